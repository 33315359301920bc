"""The stages that all notations share, and the values that pass between them.

Before a notation reads a text, `source` wraps it so that errors can name a line and a column, and
`containers` removes what surrounds it. The notation then returns a `draft`. `assembly` makes a grammar from
the draft with the help of `naming` and `augmentation`, and `warnings` and `missing_rules` check the grammar.
"""
