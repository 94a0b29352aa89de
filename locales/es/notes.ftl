at-line = { $file }, línea { $line }
more-warnings = hay más avisos que estos
