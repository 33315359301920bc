"""The options of the Sets tab."""

from app.model.options import SearchOptions


class SetsOptions(SearchOptions):
    """`find` keeps the nonterminals whose names match it."""
