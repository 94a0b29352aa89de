report-seismic-actions = Acciones sísmicas
report-verdict = Dictamen
report-site = Emplazamiento y acción sísmica
report-assumptions = Hipótesis
report-samples = Muestras
report-checks = Comprobaciones
report-structure = Estructura y modos
report-accelerograms = Acelerogramas
report-response = Respuesta
report-requirements = Requisitos de la norma
report-provenance = Trazabilidad

report-passed = CUMPLE
report-incomplete = INCOMPLETO
report-failed = NO CUMPLE
report-check-counts = Comprobaciones: { $passed } cumplen, { $failed } no cumplen, { $unmade } sin realizar.
report-one-sample = Son los picos de una muestra de un lote, y no un dictamen según la norma. Muestra: { $sample }
report-general-frame = La estructura es un modelo general de barras. No se comprueban la resistencia ni el giro de sus piezas.
report-governing-checks = Comprobación determinante de cada tipo
report-check-passed = cumple
report-check-not-made = sin realizar
report-check-columns = Comprobación | Apartado | Elemento | >Demanda | >Capacidad | | >Cociente | >Resultado
report-needs = falta { $keys }

report-replaced-stand-ins = En lugar de los valores supletorios, se apoya en los del estudio: { $keys }.
report-outside = Queda fuera de este cálculo:
report-followed = el cálculo lo aplica
report-requirement-columns = Apartado | Requisito | Estado | Cómo, o por qué no

report-risk-coefficient = Coeficiente de riesgo
report-basic-acceleration = Aceleración sísmica básica
report-contribution-coefficient = Coeficiente de contribución
report-soil-coefficient = Coeficiente del terreno
report-earthquake = Sismo: { $earthquake }, P_R = { $years } años.
report-design-acceleration = Aceleración de cálculo: { $ac } g.
report-own-spectrum = El espectro es el específico del emplazamiento, dado en una tabla.
report-spectrum-source = Su fuente: { $source }.
report-envelope-spectrum = El espectro es la envolvente de los terrenos de los apoyos; las cifras son las del más blando.
report-long-plateau = La meseta se mantiene para todo período mayor que T_B.
report-elastic-spectrum = Espectro elástico, 5 % de amortiguamiento
report-period = Período, s
report-horizontal = horizontal
report-vertical = vertical

report-assumed-values = El estudio no da estos valores. Cada clave sustituiría a uno.
report-assumption-columns = Clave | Valor | Origen
report-english-warnings = Avisos del programa (en inglés)
report-warnings = Avisos
report-engineer = Técnico
report-date = Fecha
report-signature = Firma
report-version = Calculado con rotula { $version }.
report-study-is-stored = results.h5 guarda el texto del estudio.
report-input-columns = Entrada | SHA-256

report-mass = La masa movilizable es de { $mass } t, con un peso de { $weight } kN. Los modos son los del modelo no lineal bajo las cargas gravitatorias.
report-mode-columns = >Modo | >Período, s | >Amortiguamiento, % | >Masa X, % | >Y, % | >Z, %
report-moving-modes = Estos son los modos principales de la estructura en movimiento, con los dispositivos con su rigidez secante para el desplazamiento de cálculo. Determinan el espectro, el amortiguamiento y el intervalo de los acelerogramas.
report-moving-mode-columns = >Período, s | >Rayleigh, % | >Radiación, % | >Dispositivos, % | >Masa X, % | >Y, % | >Z, %
report-rigid-floors = forjados rígidos
report-beams = barras
report-supports = apoyos
report-nonlinear-links = vínculos no lineales
report-elevation = Alzado
report-plan = Planta
report-mode = Modo { $mode }, T = { $period } s
report-moment-curvature = Momento-curvatura: { $section }
report-curvature = Curvatura, 1/m
report-moment = Momento, kN·m
report-fibres = fibras
report-idealised = idealizado

report-record-columns = >Conjunto | Eje | Origen | >Escala | >Paso, s | >Puntos | >Pico, m/s² | >Espectro / objetivo
report-set-component = Conjunto { $set }, { $axis }
report-time = Tiempo, s
report-spectra = Espectros con un 5 % de amortiguamiento, { $axis }
report-records = registros
report-target = objetivo
report-mean = media

report-set-columns = >Conjunto | Estado | >Energía de entrada, kN·m | >Histerética | >Amortiguamiento | >Desequilibrio, %
report-histories = Historias del conjunto { $set }
report-yes = sí
report-no = no
report-integration = Integración directa por { $method }, con paso de { $dt } s. Amortiguamiento de Rayleigh del { $ratio } % en { $first } y { $second } s. Gravedad: { $gravity }. P-delta: { $p_delta }.
report-the-mean = la media
report-the-largest = el mayor
report-design-values = Valores de cálculo
report-design-rule = { $factor } × { $statistic } de los picos de { $count } conjuntos ({ $clause }), con la gravedad incluida.
report-largest-eccentricity = Cada uno es el mayor de las excentricidades accidentales.
report-design-columns = El mayor de cada tipo | >Cálculo | >Envolvente |
report-no-design-values = No los hay, porque un conjunto no terminó.
report-no-histories = Ningún desplazamiento ni vínculo tiene pico e historia; véase `output.histories`.
report-hysteresis = Histéresis: { $spring }
report-rotation = Giro, rad
report-deformation = Deformación, m
report-force = Fuerza, kN
report-energy = Energía
report-input-energy = de entrada
report-kinetic-energy = cinética
report-strain-energy = de deformación
report-damping-energy = amortiguamiento
report-hysteretic-energy = histerética
report-applicable = aplicable
report-not-applicable = no aplicable; exige: { $unmet }
report-applicable-if = aplicable solo si: { $unmet }

report-bridge-behaviour = El comportamiento del puente es { $behaviour }, con q = { $x } según X y { $y } según Y.
report-beyond-overstrength = Los ensayos de pilas indican que las rótulas pueden alcanzar { $ratio } veces el momento de sobrerresistencia de la norma. Las comprobaciones mantienen el de la norma, por lo que conviene dar ese margen a lo protegido por capacidad.
report-modal-analysis = Cálculo modal espectral (§4.2), con secciones brutas
report-factor-columns = Según | >Masa, % | >Período, s | >q de la tabla 4.1 | >q si es regular | >p | >q | >μ
report-divided-by-q = Sus esfuerzos están divididos por q, por lo que los del cálculo temporal suelen ser bastante mayores.
report-comparison-columns = Valor de cálculo | >Modal espectral | >Temporal | | >Cociente
report-fundamental-mode = Modo fundamental (anejo 2)
report-estimate-columns = Según | Modelo | >Período, s | >Fuerza, kN |
report-pushover = Empuje incremental (§4.4)
report-abutment = Estribo { $id } (§8.5, anejo 6)
report-thrust-columns = Empuje | >kN/m | >Altura, m
report-abutment-columns = >Tierras y agua, kN | >Con un 30 % más de tierras | >Inercia | >Tablero | >Total
report-displacement = Desplazamiento, m
report-shear = Cortante, kN
report-a-hinge-forms = se forma una rótula
report-ultimate = agotamiento

report-code-applies = La NCSE-02 es de aplicación
report-code-not-mandatory = La NCSE-02 no es obligatoria
report-code-may-apply = No consta si la NCSE-02 es de aplicación
report-building-ductility = Ductilidad según X e Y: μ = { $mu }. β = ν/μ = { $beta }.
report-three-methods = Los tres métodos (§3.7, §3.6.2, §3.6.1)
report-linear-shears = Los cortantes de los métodos lineales están divididos por μ. El modal espectral y el temporal incluyen la excentricidad accidental.
report-method-columns = Planta | >Cortante, kN: simplificado | >modal | >temporal | >Deriva, mm: simplificado | >modal | >temporal
report-storey-columns = Planta | >Masa, t | >Deriva en el borde, % | >Demanda de ductilidad | >Aceleración, m/s² | >Deriva residual, mm | >P·d/(V·h)
report-simplified-method = Método simplificado: { $applicability }. T_F = { $periods } s ({ $origin }).
report-drift-along = Deriva de planta según { $along }
report-storey-drift = Deriva de planta, %
report-height = Altura, m
report-shear-along = Cortante de planta según { $along }
report-storey-shear = Cortante de planta, kN
report-simplified = simplificado
report-modal-spectral = modal espectral
report-time-history = temporal

report-left-out = { $left_out } de { $samples } muestras divergieron o se rechazaron, y quedan fuera de todas las estimaciones, lo que puede sesgarlas.
report-monte-carlo = Lote de Monte Carlo de { $samples } cálculos temporales. Da probabilidades de fallo, y no un dictamen según la norma.
report-count-columns = >Intensidad | >Terminadas | >Colapsos | >Divergencias | >Rechazadas | >P(algún fallo) | >Intervalo del 95 %
report-checks-not-made = Comprobaciones sin realizar, por falta de datos: { $unmade }
report-extrapolated = * La mediana queda fuera de las intensidades calculadas, así que es una extrapolación.
report-fragility-curves = Curvas de fragilidad
report-ground-factor = Factor sobre el sismo
report-probability-of-failure = Probabilidad de fallo
report-convergence = Convergencia de P(algún fallo), ×{ $intensity }
report-interval = intervalo del 95 %
report-estimate = estimación
report-open-interval = abierto
report-subject-columns = Comprobación | Apartado
report-probability-columns = >P(fallo) | >Intervalo del 95 %
report-fragility-columns = >Mediana | >Intervalo del 95 % | >Dispersión
report-influence = Parámetro más influyente
report-not-made-columns = Sin realizar | Apartado | Por falta de

report-sampling = Muestreo: { $sampling }. Parámetros: { $parameters }
report-peaks-at = Picos con una intensidad de { $intensity }
report-peak-columns = El mayor de cada tipo | >Media | >Desviación | >Mediana | >95 % | | Parámetro más influyente
report-collapsed-share = Si una distribución no llega a 1, el resto son las muestras que colapsaron.
report-peak = Pico, { $units }
report-cumulative-probability = Probabilidad acumulada

report-more-rows = summary.json tiene más filas: { $more }
