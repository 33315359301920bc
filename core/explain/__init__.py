"""Reasons, as data. Each is derived when asked for, and for just the state, cell or symbol in question.

How it is built by hand: `rounds` for the sets, `closing` for CLOSURE and GOTO, `merging` for LALR(1),
and `entries` for the table.
Why it is so: `chains` for an item, a lookahead or a member of a set; `contexts` for an input that gets there.
"""
