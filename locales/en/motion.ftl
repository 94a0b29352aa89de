## Where a record comes from

motion-artificial = artificial, seed { $seed }
motion-channel = { $file }, channel { $channel }

## Warnings of a record's file

motion-other-sheets = { $file }: the sheet `{ $read }` is read, and not `{ $unread }` or any later one
motion-line-is-title = this line of numbers and words is taken as a title
motion-steps-differ = the header gives a time step of { $header } s, but the times are { $times } s apart
motion-times-taken = { $problem }, and those are taken
motion-eqsig-units = the file is laid out as eqsig's, so it is taken in m/s2, which it does not state; `units` or --units says otherwise

## Warnings of a record

motion-once-fitted = { $record }, once brought to the spectrum,
motion-implausible-peak = { $record } has an implausible peak of { $peak } g: check its units and scale
motion-uncorrected = { $record } is an uncorrected record, with its instrument's offset and noise: { $remedy }
motion-drifts = { $record } drifts by { $distance } m, which misleads long periods: { $remedy }
motion-correction = `records.baseline = true`, or `records.filter` with `high_pass_hz`, corrects it
