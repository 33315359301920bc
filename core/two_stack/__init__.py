"""The two-stack parser, whose lookahead may be a nonterminal. See `docs/beyond-lr1.md`.

After Michael Oudshoorn, "A Drop-in Replacement for LR(1) Table-Driven Parsing" (2021). Read `symbols`,
`contexts`, `closure` and `table`; the machine is `core.parsing.two_stacks`. Marks such as [R1] point to
the five places, listed in the docs, where we depart from the paper.

Sets are dicts throughout, so that their order does not depend on a hash.
"""
