at-line = { $file }, línea { $line }
more-warnings = hay más avisos que estos
own-default = valor por defecto de rotula
