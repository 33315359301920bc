"""This package gives reasons as data. Each is computed on demand, for only the state or symbol in question.

rounds         nullable, FIRST and FOLLOW, computed round by round as one does by hand
merging        which LR(1) states make up each LALR(1) state
chains         why an item is in a state, why it has a lookahead, and why a terminal is in a set
contexts       an input with which the parser reaches an item
follow_forms   a derivation in which a terminal comes directly after a nonterminal
"""
