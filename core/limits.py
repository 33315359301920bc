"""The limits on the size of a grammar, an input and the work done on them.

Unless a limit says otherwise, exceeding it raises a `LimitError` whose message states the limit.
"""

MAX_TEXT_BYTES = 1_000_000
"""The text of a grammar or an input may be at most this long."""

MAX_RULES = 10_000
"""A grammar may have at most this many rules."""

MAX_LINES = 50_000
"""The text of a grammar may have at most this many lines."""

MAX_SYMBOLS = 200_000
"""All the rules of a grammar together may have at most this many symbols."""

MAX_TOKENS = 20_000
"""An input may have at most this many tokens."""

MAX_STATES = 25_000
"""An LR automaton may have at most this many states."""

MAX_TWO_STACK_STATES = 5_000
"""A two-stack automaton may have at most this many states, which are much larger than LR states."""

MAX_COLUMNS = 20_000
"""An LR(k) table may have at most this many different lookahead strings."""

STEPS_PER_STATE = 200
"""LR(k) and the two-stack methods may take this many steps for each state that they are allowed to build."""

MAX_STEPS = 500_000
"""A parse may take at most this many steps.

The limit on tokens is not enough, because empty rules can make a tree exponentially larger than its input.
"""

MAX_ANSWER_ENTRIES = 10_000_000
"""An answer of the API may have at most this many entries.

Written out in full, the lookaheads of a large table would take gigabytes.
"""

MAX_ERRORS = 100
"""Error recovery stops after this many syntax errors. No exception is raised."""

MAX_FOREST = 1_000_000
"""All the nodes of a GLR parse forest together may have at most this many ways to be derived."""

SEARCH_BUDGET = 400_000
"""The search for an ambiguity tries at most this many pairs of partial trees, and then stops quietly.

All the conflicts that are examined together share this number.
"""

MAX_SECONDS = 20
"""The server allows this much time for one request, unless its settings say otherwise."""

MAX_MEGABYTES = 2_000
"""The server allows this much memory for one request, unless its settings say otherwise."""
