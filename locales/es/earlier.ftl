earlier-less-if-squat = menos si L/h < 3
earlier-hoop-spacing = omega_wd según eta_k y las barras; s no mayor de 6 d_b ni de núcleo/5
earlier-detailed-hoops = para cercos que cumplen las reglas de armado

earlier-storey = planta { $storey }
earlier-line = línea { $line }
earlier-from-boundary = al lindero
earlier-table = { $code } tabla { $table }
earlier-annex = { $code } anejo { $annex }
