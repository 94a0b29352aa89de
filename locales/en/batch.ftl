## A batch's own check

batch-any-check = any check that is made

## Why a check has no fragility curve

fragility-none-fails = no sample fails
fragility-all-fail = every sample fails
fragility-no-overlap = failures and passes overlap at fewer than two intensities: add some between
fragility-not-rising = failures do not rise with the intensity

## What the estimates leave out, or rest on

batch-left-out = { $count } of { $all } samples are left out of every estimate, which may bias it: { $diverged } diverged, and { $rejected } were rejected. The intervals allow for them
batch-diverged = { $count } of { $all } samples diverged. The first is sample { $first }: { $why }
batch-rejected = { $count } of { $all } samples drew numbers that are not physical, and were rejected. The first is sample { $first }: { $why }
batch-outdated = these samples are from an earlier version of rotula, whose results differ (docs/upgrade.md). A finished batch is merged as it is, and another --out computes it anew; an unfinished one is computed anew when it is resumed
batch-check = { $kind } ({ $subject })
batch-check-and-more = { $check }, and of { $more } more checks,
batch-check-unknown = the estimate of { $checks } leaves out up to { $count } samples in which it could not be made; `rotula run --sample` says why
batch-one-record-set = every sample has the same record set, so the intervals hold for that earthquake alone: give several
batch-few-record-sets = { $all } samples reuse { $sets } record sets. The intervals allow for so few, and only more records would narrow them
batch-extrapolated = the fragility of { $checks } has its median beyond the intensities that were run, { $lowest } to { $highest }, so its { $median } is extrapolated: add stripes around it
batch-sample-warned = in sample { $first }, and in { $count } in all, { $warning }
batch-imbalanced = the energy balance of { $count } samples misses by over { $percent } %: try a smaller `analysis.dt`
batch-uneven-stripes = { $all } samples are no multiple of the { $intensities } intensities, so the highest have one fewer

## What was found in the folder

batch-piece-run-again = { $piece } was damaged, so its samples were run again
batch-piece-not-needed = { $piece } is damaged, but other pieces have its samples
batch-stale = the samples in { $folder } { $why }. They are kept in { $aside }, and are computed again
batch-stale-version = are from an earlier version of rotula, whose results differ
batch-stale-hypercube = are of a Latin hypercube for another `batch.samples`; --samples would have added to them
batch-replaced-run = the results of a run in { $folder } were replaced
