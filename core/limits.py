"""How large a job may be. Past one of these comes a `LimitError` that names it."""

MAX_TEXT_BYTES = 1_000_000
MAX_RULES = 10_000
MAX_LINES = 50_000
MAX_SYMBOLS = 200_000
MAX_TOKENS = 20_000
MAX_STATES = 25_000
MAX_NODES = 5_000
"""Of a two-stack automaton, whose nodes are much larger than states."""
MAX_COLUMNS = 20_000
"""Lookahead strings of LR(k)."""
STEPS_PER_STATE = 200
"""LR(k) and the two-stack methods may take this many steps for each state that they are allowed."""
# Empty rules can make a tree exponentially larger than its input, so tokens alone do not bound a parse.
MAX_STEPS = 500_000
# Written out in full, the lookaheads of a large table run to gigabytes.
MAX_ANSWER_ENTRIES = 10_000_000
MAX_ERRORS = 100
"""After so many syntax errors, recovery gives up."""
MAX_FOREST = 1_000_000
"""Ways of deriving, summed over the nodes of GLR's shared forest."""
SEARCH_BUDGET = 400_000
"""Pairs of partial trees that may be tried in search of ambiguity, for all the conflicts asked about."""

# For one request to the server, unless its settings say otherwise.
MAX_SECONDS = 20
MAX_MEGABYTES = 2_000
