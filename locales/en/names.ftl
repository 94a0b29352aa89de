## Kinds of check

name-kind-abutment = abutment
name-kind-any = any
name-kind-axial = axial
name-kind-backfill = backfill
name-kind-bearing-displacement = bearing displacement
name-kind-bearing-force = bearing force
name-kind-bounds = bounds
name-kind-buckling = buckling
name-kind-cap = cap
name-kind-clause = clause
name-kind-code = code
name-kind-collapse = collapse
name-kind-compactness = compactness
name-kind-confinement = confinement
name-kind-connection = connection
name-kind-damping = damping
name-kind-detailing = detailing
name-kind-device-displacement = device displacement
name-kind-device-force = device force
name-kind-drift = drift
name-kind-ductility = ductility
name-kind-eccentricity = eccentricity
name-kind-elastic-deck = elastic deck
name-kind-elastic-pier = elastic pier
name-kind-flexure = flexure
name-kind-foundation = foundation
name-kind-frequent-yield = frequent yield
name-kind-hinge-rotation = hinge rotation
name-kind-importance = importance
name-kind-joint-movement = joint movement
name-kind-joint-shear = joint shear
name-kind-joint-stress = joint stress
name-kind-joint-width = joint width
name-kind-limit = limit
name-kind-link-slack = link slack
name-kind-long-plateau = long plateau
name-kind-masonry-height = masonry height
name-kind-mass-distribution = mass distribution
name-kind-members = members
name-kind-mesh = mesh
name-kind-modal-combination = modal combination
name-kind-modal-mass = modal mass
name-kind-pushover = pushover
name-kind-record-count = record count
name-kind-record-duration = record duration
name-kind-record-fit = record fit
name-kind-redundancy = redundancy
name-kind-return-period = return period
name-kind-seat-length = seat length
name-kind-second-order = second order
name-kind-separation = separation
name-kind-shear = shear
name-kind-sliding = sliding
name-kind-soil-interaction = soil interaction
name-kind-spatial-variability = spatial variability
name-kind-spectrum = spectrum
name-kind-steel-ductility = steel ductility
name-kind-storey-shear = storey shear
name-kind-strong-column = strong column
name-kind-time-step = time step
name-kind-torsion = torsion
name-kind-ultimate = ultimate
name-kind-uplift = uplift

## What became of a requirement, and of a time history

name-status-checked = checked
name-status-not-applicable = not applicable
name-status-not-made = not made
name-status-outside = outside
name-status-ok = ok
name-status-collapsed = collapsed
name-status-diverged = diverged
name-status-rejected = rejected

## Where a figure comes from

name-basis-time-history = time history
name-basis-modal-spectral = modal spectral
name-basis-pushover = pushover
name-basis-rigid-deck = rigid deck
name-basis-flexible-deck = flexible deck
name-basis-single-pier = single pier
name-basis-formula = formula
name-basis-model = model

## The properties that govern

name-bound-nominal = nominal
name-bound-lower = lower
name-bound-upper = upper
name-bound-links-alone = links alone

## Units that are words

name-units-years = years
name-units-lines = lines
name-units-sets = sets
name-units-storeys = storeys

## Choices of the study

name-earthquake-ultimate = ultimate
name-earthquake-frequent = frequent
name-earthquake-construction = construction
name-behaviour-ductile = ductile
name-behaviour-limited = limited
name-behaviour-elastic = elastic
name-sampling-plain = plain
name-sampling-latin-hypercube = latin hypercube

## Within a citation

name-citation-to = to
name-citation-and = and
name-citation-table = table
name-citation-annex = annex
