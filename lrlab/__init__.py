"""LR Lab as a library: read a grammar, build its LR table, and parse with it.

>>> import lrlab
>>> grammar = lrlab.read_grammar("E -> E + n | n").grammar
>>> lrlab.parse(lrlab.build_table(grammar), "n + n").accepted
True

This package exports the same names as `core`, which holds the code.
"""

from lrlab._shadowing import check_not_hidden

check_not_hidden("core")

from core import *  # noqa: E402, F403 - The check must come first, and `core.__all__` lists the names.
from core import __all__ as __all__  # noqa: E402
