"""The third stage rewrites the ways in which some courses write alternatives.

`slashes` reads `a / b` as `a | b`. `opening_bars` drops a bar before the first alternative. `empty_words`
finds other names for ε, and `ranges` writes out `0 | 1 | … | 9` and `a-z`.
"""
