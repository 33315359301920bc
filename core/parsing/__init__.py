"""Running a table on an input, and keeping a record of each step.

scanner, lexicon   cut the text into tokens
table_parser       the parser of `core.lr.parser`, with what a real input and a real table need
loops              notices when the choices at conflicts make the parser reduce for ever
trials             tries a token without recording anything, to learn what is expected
trace              the record of a parse: its steps, its tree and its errors
recorder           runs a parser and writes that record
panic, repair      two ways to go on after a syntax error
run                puts these together
"""
