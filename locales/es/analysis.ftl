## The model

the-bridges = las comprobaciones del puente
the-buildings = las comprobaciones del edificio
checks-of-another-code = { $whose } son las de { $own }, con el espectro y la regla de cálculo de { $other }
drawn-section-along = { $hinge }, longitudinal
drawn-section-across = { $hinge }, transversal
part-node = el nudo `{ $id }` en { $direction }
part-link = el enlace `{ $id }` en { $direction }
part-beam = la barra `{ $id }`
finding-of-part = { $place }: { $part } { $finding }
and-more-parts = { $warning } (y { $more } más)
yields-under-gravity = plastifica solo con las cargas permanentes
never-deforms = no puede deformarse: sus dos nudos son fijos, o están unidos rígidamente
heavy-beam = { $place }: el peso de { $part } falsea el efecto P-delta en un { $percent } % de la rigidez de un modo, porque el axil se toma en su segundo extremo: divídala en barras más cortas
secants-unsettled = { $place }: la rigidez secante de los dispositivos no convergió, y los períodos de la estructura en movimiento son aproximados: indique `analysis.damping.periods` y `records.periods`

## The modal-spectral analysis and the pushover

devices-unsettled = { $place }: las propiedades lineales equivalentes de los dispositivos no convergieron, y los resultados del cálculo modal espectral son aproximados
srss-with-close-modes = `modal.combination` es "srss", que { $clause } no permite con modos tan próximos
behaviour-factor-lowered = `modal.q` es { $asked }, pero NCSP-07 §4.2.2 permite { $allowed }, que es el que se toma
pushed-frame = pórtico
pushed-deck = tablero
pushed-length = tablero de { $first } a { $last }
no-lateral-strength = sin resistencia lateral
the-collapse-limit = el límite de colapso

## The records

periods-without-structure = de { $shortest } a { $longest } s, a falta de estructura
spectrum-runs-between = `site.spectrum` va de { $first } a { $last } s
records-step-and-duration = los acelerogramas tienen un paso de { $dt } s y duran { $duration } s
fit-narrowed = { $reason }, por lo que el ajuste abarca de { $shortest } a { $longest } s, y no de { $from } a { $to } s
records-missed-fit = { $count } de los acelerogramas no alcanzaron el ajuste. El peor, { $axis } del conjunto { $set }, queda entre { $lowest } y { $highest } veces el espectro objetivo, con un error cuadrático medio del { $rms } %
records-missed-peak-too = { $warning } y una aceleración máxima de { $peak } veces la del objetivo
mean-missed-fit = la media de los acelerogramas no alcanzó el ajuste: se aparta del objetivo hasta un { $percent } %
stationary-part-short = la fase estacionaria de los acelerogramas dura { $stationary } s, menos que los { $least } s de EN 1998-1 §3.2.3.1.2
sets-raised = todos los conjuntos multiplicados por { $factor } para { $subject }
record-scaled-far = { $record } se multiplica por { $factor }: un registro más próximo al objetivo lo representaría mejor
support-records-not-written = no se escriben los acelerogramas propios de los apoyos; cada uno toma el factor de su conjunto

## The time history

damping-periods = { $first } y { $second } s
damping-periods-on-isolators = { $first } y { $second } s, para que no amortigüe los aisladores
tail-for-residual-drift = { $tail } s, para la deriva residual
step-longer-than-records = `analysis.dt` es { $dt } s, mayor que el paso de { $record_step } s de un acelerograma, y se saltan algunas de sus muestras
step-misses-fundamental = `analysis.dt` es { $dt } s, demasiado para seguir bien el período fundamental de { $period } s
step-misses-mode = `analysis.dt` es { $dt } s, demasiado para seguir el modo de { $period } s, que moviliza el { $percent } % de la masa
links-undamped = la oscilación según { $axis } tiene un { $own } % del amortiguamiento crítico, y no el { $asked } % pedido, porque los enlaces no reciben amortiguamiento proporcional a su rigidez: `damped = true` se lo da a un enlace
isolators-braked = el amortiguamiento proporcional a la masa frena la estructura aislada con un { $percent } % del crítico en su período de { $period } s, lo que oculta desplazamiento: `analysis.damping.periods = [{ $undamped }, …]` lo quita, de todos los modos
samples-only-repeat = nada varía, y las muestras que siguen a las { $distinct } primeras solo las repiten

## The response

passes-drift-limit = { $part } supera el límite de deriva de { $limit }
passes-displacement-limit = { $part } supera el límite de desplazamiento de { $limit } m
ended-in-collapse = en t = { $time } s, { $passing }
ended-without-equilibrium = en t = { $time } s, no se halló el equilibrio en { $part }, ni con pasos de dt/{ $parts }
ended-with-spurious-energy = hasta t = { $time } s, el integrador había creado energía en { $part }, cuya rigidez es excesiva para el paso
energy-misses = el balance de energía del conjunto { $set } falla en un { $percent } %: repita con un `analysis.dt` menor, y compare
slider-lands = el apoyo deslizante `{ $id }` se despega { $rise } m y cae: su axil máximo, y el rozamiento que lo acompaña, dependen de `analysis.dt` y de su `vertical_stiffness`, por lo que no sirven para dimensionar
