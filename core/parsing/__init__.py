"""Running a table on an input: `scanner` cuts the text into tokens, and `parser` records a `trace`."""
