"""The notations of parser generators, one folder for each.

These files have a formal syntax, so reading them needs few guesses. They mix the grammar with code, which
`code` skips for all of them.
"""
