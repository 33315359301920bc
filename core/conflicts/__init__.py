"""What a conflict means. A conflict alone never proves a grammar ambiguous: two trees of one sentence do.

`cells` lists and groups the conflicts. `ambiguity` searches for the two trees, `examples` for an input
that needs each action, and `verdicts` puts these together. `remedies` proposes precedence.
"""
