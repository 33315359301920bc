"""Settings of the interpreter, for a process that does nothing but LR Lab's work."""

import gc
import sys


def tune_interpreter() -> None:
    # A construction makes millions of small objects and no cycles: looking for them often only costs time.
    gc.freeze()
    gc.set_threshold(200_000, 10, 10)
    sys.set_int_max_str_digits(0)  # An input can have a number of trees with thousands of digits.
