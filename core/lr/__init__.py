"""LR parsing as a textbook chapter. Each module has a definition, a small example, and then the code.

Read the modules in this order:

items        an item is a rule with a dot, and a state is a set of items
closure      CLOSURE(I)
goto         GOTO(I, X)
collection   the canonical collection: all the states, and the transitions between them
actions      shift, reduce and accept
table        how the items of a state fill its row of ACTION and GOTO
lr0          LR(0) reduces on every terminal
slr1         SLR(1) reduces on FOLLOW
lr1          LR(1) gives each item lookaheads, and reduces on those
lalr1        LALR(1) merges the LR(1) states that have the same core
stack        the parser's stack
parser       the loop that shifts and reduces
precedence   how `%left` and `%right` resolve a conflict

>>> from core import compute_sets, read_grammar
>>> from core.lr import slr1
>>> from core.lr.parser import Parser
>>> grammar = read_grammar("E -> E + n | n").grammar
>>> table = slr1.build_table(compute_sets(grammar))
>>> print(*Parser(table, ["n", "+", "n", "$"]).run())
s2 r2 s3 s4 r1 acc

The app runs this code: the Build and Practice tabs take their closures, GOTOs, merges and table entries
from it, and every parser except GLR goes through its loop. It is too slow to build the whole table of a
programming language, so `core.engine` does that. Tests check that the two give the same states and cells.

There are two differences. The tables here are as they stand before `precedence` is applied. And the engine
lists the items of an LR(1) state in the order of its LR(0) core, which now and then changes a state's number.
"""
