## Keys without effect, and what nothing uses

batch-unread = [batch] is not read: this command takes the study's own values
unused-node = { $place }: nothing uses the node `{ $name }`
unused-section = { $place }: nothing uses the section `{ $name }`
unused-law = { $place }: nothing uses the law `{ $name }`
idle-key = { $place }: `{ $key }` has no effect { $reason }
idle-on-frame = on the time history of a [frame]
idle-unless-ductile = unless the bridge is ductile
idle-without-piers = without piers
idle-without-concrete-piers = without concrete piers
idle-without-frequent = where the frequent earthquake is not checked
idle-under-frequent = under the frequent earthquake, which takes `frequent_damping`
idle-without-yielding = where no pier is meant to yield
idle-on-elastic-pier = on a pier that is not meant to yield
idle-but-on-yielding-concrete = except on a concrete pier that is meant to yield
idle-but-by-concrete-hinge = except next to a ductile concrete hinge
idle-but-by-steel-hinge = except next to a steel hinge that is meant to yield
idle-where-deck-continues = where the deck does not end
idle-at-fixed-abutment = at a fixed abutment that cannot move: give it `foundation.stiffness`
bearing-length-raised = { $place }: `{ $key }` has no effect: NCSP-07 §7.2 takes no less than { $least } m

## The site

plateau-held-on-soft-soil = C > 1.8, so the plateau is held for every period beyond T_B = { $tb } s, as { $clause } asks of structures with a longer fundamental period; the way out is a `site.spectrum` from a study of the site
plateau-declined = C > 1.8 and `site.long_plateau` is false: { $clause } allows that only with a study of the site's own spectrum
assumed-short-plateau = false: C > 1.8, but the fundamental period is within T_B = { $tb } s
own-vertical-spectrum = the vertical of `site.spectrum`
own-spectrum-falls-below = { $spectrum } falls below that of { $code } for this site: to { $share } of it at { $period } s
own-spectrum-implausible = `site.spectrum` peaks at an implausible { $peak } g: check its `units`
assumed-vertical-share = 0.7 of the horizontal
moderate-importance-taken-as-normal = NCSE-02 asks for no seismic design at moderate importance, and gives no risk coefficient: the normal one is taken
acceleration-below-code = the acceleration is below { $least } g, where { $code } asks for no seismic design
assumed-importance-in-construction = 1.0 during construction; a number replaces it
assumed-spectrum-type = 1, for earthquakes above magnitude 5.5
municipality-in-doubt = check the values of { $municipality } against the BOE: { $doubt }
support-soils-enveloped = the supports' C differ by 0.4 or more, so NCSP-07 §3.5.1.3 takes the envelope of their spectra and their `reaction` plays no part

## Records

scaling-replaces-scale = `records.scaling` finds its own factors, which replace each set's `scale`
support-drifts = { $record } leaves the ground { $distance } m from where it began, which strains the structure for good: `records.baseline = true` removes that
assumed-own-treatment = { $file } is uncorrected, but for the study's own treatment
origin-its-header = its header

## Sections

assumed-unstiffened = plates without stiffeners
assumed-cover-curve = cover follows annex 3's curve without confinement, and spalls at 0.0035
origin-cover-curve = stands in for EHE figure 21.3.3
origin-peak-strain = Collins and Mitchell (1991)
concrete-beyond-rules = section `{ $section }` has f_ck above { $strength } MPa, where the rules for its design resistances end
assumed-effectiveness = from the legs and the spacing; 1, for hoops that meet the detailing rules
effectiveness-above-derived = section `{ $section }` has `hoops.effectiveness` = { $given }, above the { $derived } that its legs and spacing give
assumed-legs = 2 each way: one hoop
assumed-no-ties = no ties across the wall, so it is not confined

## Frames

link-taken-as-free = { $place }: link `{ $link }` is taken as free in { $directions }; `others` says so, or makes them rigid

## Bridges

isolated-taken-as-elastic = { $place }: the bridge is isolated, so it is checked as essentially elastic, whatever `bridge.behaviour` says (NCSP-07 §7.6)
skewed-line-all-guided = { $place }: every bearing of this skewed line is guided, which clamps the deck in plan with very large forces
assumed-accessible = true: the hinges can be inspected and repaired
origin-hinge-hardening = NCSP-07 annex 4
assumed-rubber-bounds = { $lower } and { $upper } G
assumed-device-bounds = { $lower } and { $upper } times the nominal forces
assumed-gyration-radius = { $radius } m, that of the section
assumed-temperature-change = { $change } K either way
assumed-superimposed-load = { $load } beyond the section's mass
assumed-centroid-height = { $height } m above the bearings
assumed-no-traffic = 0, as for low or medium traffic
assumed-wall-friction = { $angle } degrees
assumed-one-guided = one bearing holds each line across the deck
assumed-backfill-link = the joint may close, and the backfill acts as a seismic link
assumed-added-mass = adds the mass of a circle of water as wide as the column, more for a rectangle
origin-added-mass = EN 1998-2 annex F
assumed-fixed-foundation = fixed

## Buildings

assumed-eccentricity = { $share } of the plan, each way
assumed-partitioned = partitioned, with 5 % damping
assumed-hysteresis = takeda, or bilinear for steel
assumed-even-stiffness = that of a stiffness spread evenly over the plan
assumed-no-hinges = none: the section has no shape, so it stays elastic
assumed-building-hinges = L_p = { $length }; capacity { $capacity }

## What stands in where the Spanish codes are silent

laxer-than-stand-in = { $place }: `{ $key }` is laxer than its stand-in, { $usual }
assumed-fit-share = mean spectrum at least { $share } of the target
assumed-fit-range = { $shortest } to { $longest } times the fundamental period
origin-accidental-situation = Código Estructural, accidental situation
assumed-second-order-factor = (1 + q)/2, on d N in flexure
second-order-factor-at-largest-q = (1 + q)/2 at the largest q
assumed-without-p-delta = { $limit }, since P-delta is left out
assumed-concrete-shear = hoops and struts, without the concrete's share
assumed-steel-shear = plastic, less what buckles
origin-hinge-length = EN 1998-2 annex E
assumed-concrete-rotation = the least of the limits by curvature, bar buckling, shear, drift and axial force
origin-concrete-rotation = EN 1998-2 annex E; the models of docs/sections.md
assumed-steel-rotation = at most { $rotation } rad
assumed-monolithic-joint = a monolithic joint also has twice the deck's `centroid_height`
assumed-joint-movement = the road joint takes the joint's whole width
assumed-confinement = omega_wd by eta_k and the bars; s within 5 to 6 d_b and core/5; legs within 0.2 m
