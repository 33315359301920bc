"""The fifth stage, which replaces EBNF by plain rules.

The same marks are operators in `call → id [ args ]` and terminals in `E → id [ E ]`. `evidence` finds the
`candidates`, and judges each by its own rule and by the writer's `habits`. `operators` decides from all the
evidence in the grammar, and `expansion` replaces the operators by helper rules. Before all that, `commas`
drops the commas of ISO's EBNF.
"""
