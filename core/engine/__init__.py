"""The constructions of `core.lr`, made fast enough for the grammars of real languages.

Read `core.lr` first. This package computes the same states and tables, and tests check that it does.
It gets its speed from four changes:

items       An item is an integer, so moving the dot is adding 1.
closure     A state stores only its kernel. States share what closure adds.
lalr1       The lookaheads of LALR(1) are solved on the LR(0) automaton, without building LR(1).
table       A row is a few sets of terminals, held as bits. A cell is written out only when it is looked at.

The other modules are `automaton`, `lr0` and `lr1` for the states, `rows` for filling the table,
`precedence` and `defaults` for changing it afterwards, and `discovery` and `numbering` for the order of
the states. Bit sets stay inside the engine: `Automaton` and `Table` give each set as a `TerminalSet`.
"""
