"""Files for lecture notes. `subjects` gathers what to show, and `files` has a format write it."""
