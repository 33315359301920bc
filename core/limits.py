"""The limits on the size of a grammar, an input and the work done on them.

Unless a limit says otherwise, exceeding it raises a `LimitError` whose message states the limit.
"""

MAX_TEXT_BYTES = 1_000_000
"""The greatest length of the text of a grammar or an input."""

MAX_RULES = 10_000
"""The greatest number of rules in a grammar."""

MAX_LINES = 50_000
"""The greatest number of lines in the text of a grammar."""

MAX_SYMBOLS = 200_000
"""The greatest number of symbols in all the rules of a grammar together."""

MAX_TOKENS = 20_000
"""The greatest number of tokens in an input."""

MAX_STATES = 25_000
"""The greatest number of states in an LR automaton."""

MAX_TWO_STACK_STATES = 5_000
"""The greatest number of states in a two-stack automaton, whose states are much larger than LR states."""

MAX_COLUMNS = 20_000
"""The greatest number of different lookahead strings in an LR(k) table."""

STEPS_PER_STATE = 200
"""LR(k) and the two-stack methods may take this many steps for each state that they are allowed to build."""

MAX_STEPS = 500_000
"""The greatest number of steps in a parse.

The limit on tokens is not enough, because empty rules can make a tree exponentially larger than its input.
"""

MAX_ANSWER_ENTRIES = 10_000_000
"""The greatest number of entries in an answer of the API.

Written out in full, the lookaheads of a large table would take gigabytes.
"""

MAX_ERRORS = 100
"""Error recovery stops after this many syntax errors. No exception is raised."""

MAX_FOREST = 1_000_000
"""The greatest number of ways to derive a node, summed over all the nodes of a GLR parse forest."""

SEARCH_BUDGET = 400_000
"""The search for an ambiguity tries at most this many pairs of partial trees, and then stops quietly.

All the conflicts that are examined together share this number.
"""

MAX_SECONDS = 20
"""The time that the server allows for one request, unless its settings say otherwise."""

MAX_MEGABYTES = 2_000
"""The memory that the server allows for one request, unless its settings say otherwise."""
