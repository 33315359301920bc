"""Settings of the Python interpreter, for a process that does nothing but LR Lab's work."""

import gc
import sys

_ALLOCATIONS_PER_COLLECTION = 200_000
_COLLECTIONS_PER_GENERATION = 10
_NO_LIMIT = 0


def tune_interpreter() -> None:
    """Make garbage collection rare, and allow integers of any size to be printed."""
    # Building a table creates millions of small objects and no cycles, so frequent collections waste time.
    gc.freeze()
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION, _COLLECTIONS_PER_GENERATION, _COLLECTIONS_PER_GENERATION)
    # The number of parse trees of an ambiguous input can have thousands of digits.
    sys.set_int_max_str_digits(_NO_LIMIT)
