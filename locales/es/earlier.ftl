earlier-less-if-squat = menos si L/h < 3
earlier-hoop-spacing = s no mayor de 6 d_b ni de núcleo/5
