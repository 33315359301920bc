"""The Practice tab sets exercises on the user's grammar, and marks the answers.

The answers travel in the address, like everything else, and are marked again on each request. The correct
closures, GOTOs and table entries come from the textbook code in `core.lr`.

task           the parts that every exercise has
exercises      the list of exercises
sets           nullable, FIRST and FOLLOW
items          a closure, a GOTO and the whole automaton; `item_marking` marks these
tables         the parse table; `cell_hints` names the mistake in a cell
parse_steps    the steps of a parse
grammar_class  the class of the grammar
homework       marks a table made by hand, which `pasted` and `splitting` read
"""
