"""What a conflict means. A conflict alone never proves a grammar ambiguous: two trees of one sentence do.

cells            lists the conflicts of a table, and groups those that are alike
examples         finds a sentence that needs each action of a conflict
tree_pairs       defines pairs of partial trees, and the moves by which they grow
ambiguity        searches those pairs for one sentence with two trees
proofs           turns the moves that the search has found into two derivations
matching_states  finds the states of a stronger method that stand for a state of a weaker one
verdicts         puts all of these together into a verdict on each conflict
shapes           tells a dangling else from a conflict between operators
openers          finds the terminal that plays the part of `if` in a dangling else
remedies         proposes precedence declarations for those two shapes
"""
