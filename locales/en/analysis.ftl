## The model

the-bridges = the bridge's checks
the-buildings = the building's checks
checks-of-another-code = { $whose } are those of { $own }, under the spectrum and the design rule of { $other }
drawn-section-along = { $hinge }, longitudinal
drawn-section-across = { $hinge }, transverse
part-node = node `{ $id }` in { $direction }
part-link = link `{ $id }` in { $direction }
part-beam = beam `{ $id }`
finding-of-part = { $place }: { $part } { $finding }
and-more-parts = { $warning } (and { $more } more)
yields-under-gravity = yields under the permanent loads alone
never-deforms = can never deform: its nodes are both fixed, or rigidly tied
heavy-beam = { $place }: the weight of { $part } misplaces P-delta by { $percent } % of a mode's stiffness, since the axial force is taken at its second end: divide it into shorter beams
secants-unsettled = { $place }: the devices' secant stiffness did not settle, so the periods of the structure as it moves are rough: give `analysis.damping.periods` and `records.periods`

## The modal-spectral analysis and the pushover

devices-unsettled = { $place }: the devices' equivalent linear properties did not settle, so the modal-spectral results are rough
srss-with-close-modes = `modal.combination` is "srss", which { $clause } does not allow with modes as close as these
behaviour-factor-lowered = `modal.q` is { $asked }, but NCSP-07 §4.2.2 allows { $allowed } there, which is taken
pushed-frame = frame
pushed-deck = deck
pushed-length = deck from { $first } to { $last }
no-lateral-strength = no lateral strength
the-collapse-limit = the collapse limit

## The records

periods-without-structure = { $shortest } to { $longest } s, for want of a structure
spectrum-runs-between = `site.spectrum` runs from { $first } to { $last } s
records-step-and-duration = records have a step of { $dt } s and last { $duration } s
fit-narrowed = { $reason }, so the fit covers { $shortest } to { $longest } s and not { $from } to { $to } s
records-missed-fit = { $count } of the records did not reach the fit. The worst, { $axis } of set { $set }, lies from { $lowest } to { $highest } times the target, with an RMS misfit of { $rms } %
records-missed-peak-too = { $warning } and a peak acceleration of { $peak } times the target's
mean-missed-fit = the records' mean did not reach the fit: it misses the target by up to { $percent } %
stationary-part-short = the records' stationary part lasts { $stationary } s, less than the { $least } s of EN 1998-1 §3.2.3.1.2
sets-raised = every set raised by { $factor } for { $subject }
record-scaled-far = { $record } is scaled by { $factor }: a record nearer the target would stand for it better
support-records-not-written = the supports' own records are not written; each takes the factor of its set

## The time history

damping-periods = { $first } and { $second } s
damping-periods-on-isolators = { $first } and { $second } s, so that the isolators get none
tail-for-residual-drift = { $tail } s, for the residual drift
step-longer-than-records = `analysis.dt` is { $dt } s, longer than a record's step of { $record_step } s, so some of its samples are passed over
step-misses-fundamental = `analysis.dt` is { $dt } s, too long to follow the fundamental period of { $period } s closely
step-misses-mode = `analysis.dt` is { $dt } s, too long to follow the mode of { $period } s, which has { $percent } % of the mass
links-undamped = the sway along { $axis } gets { $own } % of critical damping, and not the { $asked } % asked, since links take no damping in proportion to their stiffness: `damped = true` on a link gives it that
isolators-braked = damping in proportion to mass brakes the isolated structure by { $percent } % of critical at its period of { $period } s, which hides displacement: `analysis.damping.periods = [{ $undamped }, …]` takes it away, from every mode
samples-only-repeat = nothing varies, so the samples after the first { $distinct } only repeat them

## The response

passes-drift-limit = { $part } passes the drift limit of { $limit }
passes-displacement-limit = { $part } passes the displacement limit of { $limit } m
ended-in-collapse = at t = { $time } s, { $passing }
ended-without-equilibrium = at t = { $time } s, no equilibrium was found at { $part }, even in steps of dt/{ $parts }
ended-with-spurious-energy = by t = { $time } s, the integrator had created energy at { $part }, which is too stiff for the step
energy-misses = the energy balance of set { $set } misses by { $percent } %: run again with a smaller `analysis.dt`, and compare
slider-lands = the slider `{ $id }` lifts off by { $rise } m and lands: its peak axial force, and the friction that goes with it, depend on `analysis.dt` and on its `vertical_stiffness`, so do not design with them
