## What only release 1bcb3aa wrote, and its results still hold

earlier-less-if-squat = less if L/h < 3
earlier-hoop-spacing = omega_wd by eta_k and the bars; s within 6 d_b and core/5
earlier-detailed-hoops = for hoops that meet the detailing rules

## Pieces of earlier results that no whole phrase fits

earlier-storey = storey { $storey }
earlier-line = line { $line }
earlier-from-boundary = from the boundary
earlier-table = { $code } table { $table }
earlier-annex = { $code } annex { $annex }
