"""The parsing methods. Each is described once, and other code asks its description.

description    what must be said about a method
registry       `Method`, which lists the descriptions
construction   builds a method's table for a grammar
parse          runs a table on the parser that its method names

classic        LR(0), SLR(1), LALR(1) and LR(1)
lrk/           canonical LR(2) and LR(3)
two_stack/     the two-stack parser and its four constructions
glr/           GLR, which runs a classic table but takes every action of a conflict
"""
