## What any stage may note

at-line = { $file }, line { $line }
more-warnings = there are more warnings than these
own-default = rotula's default
