motion-artificial = artificial, semilla { $seed }
motion-channel = { $file }, canal { $channel }

motion-other-sheets = { $file }: se lee la hoja `{ $read }`, y no `{ $unread }` ni las siguientes
motion-line-is-title = esta línea de números y palabras se toma como título
motion-steps-differ = la cabecera da un paso de { $header } s, pero los tiempos distan { $times } s
motion-times-taken = { $problem }, y se toman éstos
motion-eqsig-units = el archivo tiene el formato de eqsig, por lo que se toma en m/s2, aunque no lo indica; `units` o --units fijan otras unidades

motion-once-fitted = { $record }, una vez ajustado al espectro,
motion-implausible-peak = { $record } tiene un pico inverosímil de { $peak } g: compruebe sus unidades y su escala
motion-uncorrected = { $record } es un registro sin corregir, con el error de cero y el ruido de su instrumento: { $remedy }
motion-drifts = { $record } deriva { $distance } m, lo que falsea los períodos largos: { $remedy }
motion-correction = se corrige con `records.baseline = true`, o con `high_pass_hz` en `records.filter`
