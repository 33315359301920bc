"""From a grammar to its LR automata and tables.

Read in this order: `items`, `closure`, `automaton`, `lr0`, `lr1`, `lalr1`, `table`, `precedence`;
then `lrk`. `core.methods` puts them side by side.
"""
