"""Running a table on an input.

`scanner` cuts the text into tokens. `parser` drives a `machine`, which records a `trace`; after a syntax
error, `panic` or `repair` can set it going again. `glr` follows every action of a conflict at once,
and gives a `forest`.
"""
