## Keys without effect, and what nothing uses

batch-unread = [batch] no se lee: esta orden toma los valores del propio estudio
unused-node = { $place }: nada usa el nudo `{ $name }`
unused-section = { $place }: nada usa la sección `{ $name }`
unused-law = { $place }: nada usa la ley `{ $name }`
idle-key = { $place }: `{ $key }` no tiene efecto { $reason }
idle-on-frame = en el cálculo temporal de un [frame]
idle-unless-ductile = salvo que el puente sea dúctil
idle-without-piers = sin pilas
idle-without-concrete-piers = sin pilas de hormigón
idle-without-frequent = cuando no se comprueba el sismo frecuente
idle-under-frequent = con el sismo frecuente, que toma `frequent_damping`
idle-without-yielding = cuando no se prevé que plastifique ninguna pila
idle-on-elastic-pier = en una pila que no se prevé que plastifique
idle-but-on-yielding-concrete = salvo en una pila de hormigón que se prevé que plastifique
idle-but-by-concrete-hinge = salvo junto a una rótula dúctil de hormigón
idle-but-by-steel-hinge = salvo junto a una rótula de acero que se prevé que plastifique
idle-where-deck-continues = donde el tablero no termina
idle-at-fixed-abutment = en un estribo fijo que no puede moverse: indique su `foundation.stiffness`
bearing-length-raised = { $place }: `{ $key }` no tiene efecto: NCSP-07 §7.2 no toma menos de { $least } m

## The site

plateau-held-on-soft-soil = C > 1,8, por lo que la meseta se prolonga a todo período mayor que T_B = { $tb } s, como exige { $clause } a las estructuras de período fundamental más largo; la alternativa es un `site.spectrum` obtenido de un estudio del emplazamiento
plateau-declined = C > 1,8 y `site.long_plateau` es false: { $clause } sólo lo admite con un estudio del espectro propio del emplazamiento
assumed-short-plateau = no: C > 1.8, pero el período fundamental no supera T_B = { $tb } s
own-vertical-spectrum = la componente vertical de `site.spectrum`
own-spectrum-falls-below = { $spectrum } queda por debajo del espectro de { $code } para este emplazamiento: baja a { $share } veces su valor en { $period } s
own-spectrum-implausible = `site.spectrum` alcanza un máximo inverosímil de { $peak } g: revise sus `units`
assumed-vertical-share = 0.7 del horizontal
moderate-importance-taken-as-normal = NCSE-02 no exige cálculo sísmico con importancia moderada, ni da coeficiente de riesgo: se toma el de importancia normal
acceleration-below-code = la aceleración es menor de { $least } g, por lo que { $code } no exige cálculo sísmico
assumed-importance-in-construction = 1.0 durante la construcción; un número lo sustituye
assumed-spectrum-type = 1, para terremotos de magnitud mayor de 5.5
municipality-in-doubt = coteje con el BOE los valores de { $municipality }: { $doubt }
support-soils-enveloped = los C de los apoyos difieren en 0,4 o más, por lo que NCSP-07 §3.5.1.3 toma la envolvente de sus espectros y su `reaction` no interviene

## Records

scaling-replaces-scale = `records.scaling` calcula sus propios factores, que sustituyen al `scale` de cada conjunto
support-drifts = { $record } deja el terreno a { $distance } m de su posición inicial, lo que deforma la estructura de forma permanente: `records.baseline = true` lo corrige
assumed-own-treatment = { $file } está sin corregir, salvo por el tratamiento del propio estudio
origin-its-header = su cabecera

## Sections

assumed-unstiffened = chapas sin rigidizadores
assumed-cover-curve = el recubrimiento sigue la curva del anejo 3 sin confinamiento, y salta con 0.0035
origin-cover-curve = sustituye a la figura 21.3.3 de la EHE
origin-peak-strain = Collins y Mitchell (1991)
concrete-beyond-rules = la sección `{ $section }` tiene f_ck mayor de { $strength } MPa, límite de las reglas que dan sus resistencias de cálculo
assumed-effectiveness = según las ramas y la separación; 1, para cercos que cumplen las reglas de armado
effectiveness-above-derived = la sección `{ $section }` tiene `hoops.effectiveness` = { $given }, mayor que el { $derived } que dan sus ramas y su separación
assumed-legs = 2 en cada dirección: un cerco
assumed-no-ties = sin horquillas a través de la pared, por lo que no está confinada

## Frames

link-taken-as-free = { $place }: el vínculo `{ $link }` se toma libre en { $directions }; `others` lo hace explícito, o hace rígidas esas direcciones

## Bridges

isolated-taken-as-elastic = { $place }: el puente está aislado, por lo que se comprueba como esencialmente elástico, diga lo que diga `bridge.behaviour` (NCSP-07 §7.6)
skewed-line-all-guided = { $place }: todos los apoyos de esta línea esviada están guiados, lo que empotra el tablero en planta con fuerzas muy grandes
assumed-accessible = sí: las rótulas pueden inspeccionarse y repararse
origin-hinge-hardening = NCSP-07 anejo 4
assumed-rubber-bounds = { $lower } y { $upper } G
assumed-device-bounds = { $lower } y { $upper } veces las fuerzas nominales
assumed-gyration-radius = { $radius } m, el de la sección
assumed-temperature-change = { $change } K en ambos sentidos
assumed-superimposed-load = { $load } además de la masa de la sección
assumed-centroid-height = { $height } m sobre los apoyos
assumed-no-traffic = 0, como con tráfico bajo o medio
assumed-wall-friction = { $angle } grados
assumed-one-guided = un solo apoyo sujeta transversalmente cada línea
assumed-backfill-link = la junta puede cerrarse, y el relleno actúa como conector sísmico
assumed-added-mass = añade la masa de un círculo de agua del ancho del fuste, más si es rectangular
origin-added-mass = EN 1998-2 anejo F
assumed-fixed-foundation = empotrada

## Buildings

assumed-eccentricity = { $share } de la planta, en ambos sentidos
assumed-partitioned = compartimentada, con un 5 % de amortiguamiento
assumed-hysteresis = takeda, o bilineal en acero
assumed-even-stiffness = la de una rigidez repartida uniformemente en planta
assumed-no-hinges = ninguna: la sección no tiene forma, por lo que permanece elástica
assumed-building-hinges = L_p = { $length }; capacidad: { $capacity }

## What stands in where the Spanish codes are silent

laxer-than-stand-in = { $place }: `{ $key }` es menos exigente que su valor supletorio, { $usual }
assumed-fit-share = espectro medio de al menos { $share } del objetivo
assumed-fit-range = de { $shortest } a { $longest } veces el período fundamental
origin-accidental-situation = Código Estructural, situación accidental
assumed-second-order-factor = (1 + q)/2, sobre d N en flexión
second-order-factor-at-largest-q = (1 + q)/2 con el mayor q
assumed-without-p-delta = { $limit }, pues se omite P-delta
assumed-concrete-shear = cercos y bielas, sin la contribución del hormigón
assumed-steel-shear = plástico, descontada la abolladura
origin-hinge-length = EN 1998-2 anejo E
assumed-concrete-rotation = el menor de los límites por curvatura, pandeo de barras, cortante, deriva y axil
origin-concrete-rotation = EN 1998-2 anejo E; los modelos de docs/sections.md
assumed-steel-rotation = { $rotation } rad como mucho
assumed-monolithic-joint = un nudo monolítico tiene además el doble de `centroid_height` del tablero
assumed-joint-movement = la junta de calzada admite toda la anchura de la junta
assumed-confinement = omega_wd según eta_k y las barras; s no mayor de 5 a 6 d_b ni de núcleo/5; ramas a 0,2 m como máximo
