batch-any-check = cualquier comprobación realizada

fragility-none-fails = ninguna muestra falla
fragility-all-fail = todas las muestras fallan
fragility-no-overlap = fallos y no fallos coinciden en menos de dos intensidades: añada alguna intermedia
fragility-not-rising = los fallos no crecen con la intensidad

batch-left-out = { $count } de { $all } muestras quedan fuera de todas las estimaciones, lo que puede sesgarlas: { $diverged } divergieron y { $rejected } se rechazaron. Los intervalos las tienen en cuenta
batch-diverged = { $count } de { $all } muestras divergieron. La primera es la muestra { $first }: { $why }
batch-rejected = { $count } de { $all } muestras tomaron valores sin sentido físico, y se rechazaron. La primera es la muestra { $first }: { $why }
batch-outdated = estas muestras son de una versión anterior de rotula, cuyos resultados difieren (docs/upgrade.md). Un lote terminado se reúne tal cual, y con otro --out se calcula de nuevo; uno sin terminar se calcula de nuevo al reanudarlo
batch-check = { $kind } ({ $subject })
batch-check-and-more = { $check }, y la de { $more } comprobaciones más,
batch-check-unknown = la estimación de { $checks } omite hasta { $count } muestras en las que no pudo realizarse; `rotula run --sample` indica el motivo
batch-one-record-set = todas las muestras tienen el mismo conjunto de registros, así que los intervalos sólo valen para ese sismo: indique varios
batch-few-record-sets = { $all } muestras reutilizan { $sets } conjuntos de registros. Los intervalos tienen en cuenta que son tan pocos, y sólo se estrecharían con más registros
batch-extrapolated = la fragilidad de { $checks } tiene su mediana fuera de las intensidades calculadas, de { $lowest } a { $highest }, así que su valor de { $median } es una extrapolación: añada intensidades a su alrededor
batch-sample-warned = en la muestra { $first }, y en { $count } en total, { $warning }
batch-imbalanced = el balance de energía de { $count } muestras tiene un error de más del { $percent } %: pruebe con un `analysis.dt` menor
batch-uneven-stripes = { $all } muestras no son múltiplo de las { $intensities } intensidades, así que las más altas tienen una menos

batch-piece-run-again = { $piece } estaba dañado, así que sus muestras se calcularon de nuevo
batch-piece-not-needed = { $piece } está dañado, pero otros fragmentos tienen sus muestras
batch-stale = las muestras de { $folder } { $why }. Se conservan en { $aside }, y se calculan de nuevo
batch-stale-version = son de una versión anterior de rotula, cuyos resultados difieren
batch-stale-hypercube = son de un hipercubo latino para otro `batch.samples`; con --samples se habrían ampliado
batch-replaced-run = se sustituyeron los resultados de un cálculo en { $folder }
