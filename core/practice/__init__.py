"""Work done by hand: reading a student's `answers`, `matching` a table up to renumbering, and a
`generator`.
"""
