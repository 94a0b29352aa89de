### A table's heading parts its columns with `|`, and those that begin with `>` are set to the right.

## The page

report-seismic-actions = Seismic actions
report-verdict = Verdict
report-site = Site and seismic action
report-assumptions = Assumptions
report-samples = Samples
report-checks = Checks
report-structure = Structure and modes
report-accelerograms = Accelerograms
report-response = Response
report-requirements = The code's requirements
report-provenance = Provenance

## A run's verdict and checks

report-passed = PASSED
report-incomplete = INCOMPLETE
report-failed = FAILED
report-check-counts = Checks: { $passed } passed, { $failed } failed, { $unmade } not made.
report-one-sample = These are the peaks of one sample of a batch, and no verdict of the code. Sample: { $sample }
report-general-frame = The structure is a general frame. Its members are not checked for strength or rotation.
report-governing-checks = The governing check of each kind
report-check-passed = passed
report-check-not-made = not made
report-check-columns = Check | Clause | Subject | >Demand | >Capacity | | >Ratio | >Result
report-needs = needs { $keys }

## The code's requirements

report-replaced-stand-ins = In place of the stand-ins, it rests on the study's own: { $keys }.
report-outside = These lie outside this analysis:
report-followed = the analysis follows it
report-requirement-columns = Clause | Requirement | Status | How, or why not

## The site

report-risk-coefficient = Risk coefficient
report-basic-acceleration = Basic acceleration
report-contribution-coefficient = Contribution coefficient
report-soil-coefficient = Soil coefficient
report-earthquake = Earthquake: { $earthquake }, P_R = { $years } years.
report-design-acceleration = Design acceleration: { $ac } g.
report-own-spectrum = The spectrum is the site's own, given as a table.
report-spectrum-source = Its source: { $source }.
report-envelope-spectrum = The spectrum is the envelope of the supports' soils; the figures are the softest one's.
report-long-plateau = The plateau is held for every period beyond T_B.
report-elastic-spectrum = Elastic spectrum, 5 % damping
report-period = Period, s
report-horizontal = horizontal
report-vertical = vertical

## Assumptions, warnings and provenance

report-assumed-values = The study does not give these values. Each key would replace one.
report-assumption-columns = Key | Value | Origin
report-english-warnings = Warnings
report-warnings = Warnings
report-engineer = Engineer
report-date = Date
report-signature = Signature
report-version = Analysed with rotula { $version }.
report-study-is-stored = results.h5 holds the study's text.
report-input-columns = Input | SHA-256

## The structure

report-mass = The mass that can move is { $mass } t, which weighs { $weight } kN. The modes are those of the nonlinear model under gravity.
report-mode-columns = >Mode | >Period, s | >Damping, % | >Mass X, % | >Y, % | >Z, %
report-moving-modes = These are the main modes as the structure moves, with any devices at their secant stiffness at the design displacement. They set the spectrum, the damping and the range of the records.
report-moving-mode-columns = >Period, s | >Rayleigh, % | >Dashpots, % | >Devices, % | >Mass X, % | >Y, % | >Z, %
report-rigid-floors = rigid floors
report-beams = beams
report-supports = supports
report-nonlinear-links = nonlinear links
report-elevation = Elevation
report-plan = Plan
report-mode = Mode { $mode }, T = { $period } s
report-moment-curvature = Moment-curvature: { $section }
report-curvature = Curvature, 1/m
report-moment = Moment, kN·m
report-fibres = fibres
report-idealised = idealised

## The accelerograms

report-record-columns = >Set | Axis | Origin | >Scale | >Step, s | >Samples | >Peak, m/s² | >Spectrum over target
report-set-component = Set { $set }, { $axis }
report-time = Time, s
report-spectra = Spectra at 5 % damping, { $axis }
report-records = records
report-target = target
report-mean = mean

## The response

report-set-columns = >Set | Status | >Input energy, kN·m | >Hysteretic | >Damping | >Imbalance, %
report-histories = Histories of set { $set }
report-yes = yes
report-no = no
report-integration = Direct integration by { $method }, in steps of { $dt } s. Rayleigh damping of { $ratio } % at { $first } and { $second } s. Gravity: { $gravity }. P-delta: { $p_delta }.
report-the-mean = mean
report-the-largest = largest
report-design-values = Design values
report-design-rule = { $factor } × the { $statistic } of the peaks of { $count } sets ({ $clause }), gravity included.
report-largest-eccentricity = Each is the largest of the accidental eccentricities.
report-design-columns = The largest of each kind | >Design | >Envelope |
report-no-design-values = There are none, because a set did not finish.
report-no-histories = No displacement or link has both a peak and a history; see `output.histories`.
report-hysteresis = Hysteresis: { $spring }
report-rotation = Rotation, rad
report-deformation = Deformation, m
report-force = Force, kN
report-energy = Energy
report-input-energy = input
report-kinetic-energy = kinetic
report-strain-energy = strain
report-damping-energy = damping
report-hysteretic-energy = hysteretic
report-applicable = applicable
report-not-applicable = not applicable; it needs: { $unmet }
report-applicable-if = applicable only if: { $unmet }

## A bridge

report-bridge-behaviour = The bridge's behaviour is { $behaviour }, with q = { $x } along X and { $y } along Y.
report-beyond-overstrength = Tests of columns suggest that the hinges may reach { $ratio } times the code's overstrength moment. The checks keep the code's, so what capacity design protects should have that margin.
report-modal-analysis = Modal-spectral analysis (§4.2), on gross sections
report-factor-columns = Along | >Mass, % | >Period, s | >q of table 4.1 | >q if regular | >p | >q | >μ
report-divided-by-q = Its forces are divided by q, so those of the time history are usually well above them.
report-comparison-columns = Design value | >Modal-spectral | >Time history | | >Ratio
report-fundamental-mode = Fundamental mode (annex 2)
report-estimate-columns = Along | Model | >Period, s | >Force, kN |
report-pushover = Pushover (§4.4)
report-abutment = Abutment { $id } (§8.5, annex 6)
report-thrust-columns = Thrust | >kN/m | >Height, m
report-abutment-columns = >Earth and water, kN | >With 30 % more earth | >Inertia | >Deck | >Total
report-displacement = Displacement, m
report-shear = Shear, kN
report-a-hinge-forms = a hinge forms
report-ultimate = ultimate

## A building

report-code-applies = NCSE-02 applies
report-code-not-mandatory = NCSE-02 is not mandatory
report-code-may-apply = Whether NCSE-02 applies is not known
report-building-ductility = Ductility along X and Y: μ = { $mu }. β = ν/μ = { $beta }.
report-three-methods = The three methods (§3.7, §3.6.2, §3.6.1)
report-linear-shears = The linear methods' shears are divided by μ. The modal-spectral method and the time history include the accidental eccentricity.
report-method-columns = Storey | >Shear, kN: simplified | >modal | >history | >Drift, mm: simplified | >modal | >history
report-storey-columns = Storey | >Mass, t | >Drift at an edge, % | >Ductility demand | >Acceleration, m/s² | >Residual drift, mm | >P·d/(V·h)
report-simplified-method = Simplified method: { $applicability }. T_F = { $periods } s ({ $origin }).
report-drift-along = Storey drift along { $along }
report-storey-drift = Storey drift, %
report-height = Height, m
report-shear-along = Storey shear along { $along }
report-storey-shear = Storey shear, kN
report-simplified = simplified
report-modal-spectral = modal-spectral
report-time-history = time history

## A batch's verdict and checks

report-left-out = { $left_out } of { $samples } samples diverged or were rejected, and are left out of every estimate, which may bias it.
report-monte-carlo = A Monte Carlo batch of { $samples } time histories. It gives probabilities of failure, and no verdict of the code.
report-count-columns = >Intensity | >Finished | >Collapsed | >Diverged | >Rejected | >P(any check fails) | >95 % interval
report-checks-not-made = Checks not made, for want of data: { $unmade }
report-extrapolated = * The median lies beyond the intensities that were run, so it is extrapolated.
report-fragility-curves = Fragility curves
report-ground-factor = Factor on the ground motion
report-probability-of-failure = Probability of failure
report-convergence = Convergence of P(any check fails), ×{ $intensity }
report-interval = 95 % interval
report-estimate = estimate
report-open-interval = open
report-subject-columns = Check | Clause
report-probability-columns = >P(failure) | >95 % interval
report-fragility-columns = >Median | >95 % interval | >Dispersion
report-influence = Goes most with
report-not-made-columns = Not made | Clause | For want of

## A batch's samples

report-sampling = Sampling: { $sampling }. Parameters: { $parameters }
report-peaks-at = Peaks at an intensity of { $intensity }
report-peak-columns = The largest of each kind | >Mean | >Deviation | >Median | >95 % | | Goes most with
report-collapsed-share = A distribution that stops short of 1 leaves the rest to the samples that collapsed.
report-peak = Peak, { $units }
report-cumulative-probability = Cumulative probability

## Any table

report-more-rows = summary.json has more rows: { $more }
