"""Splits the cases of a sweep between `make test` and `make test-all`."""

import pytest


def slow(*values, id=None):
    """Return a case of a parametrized test that only `make test-all` runs."""
    return pytest.param(*values, id=id, marks=pytest.mark.slow)


def sweep(values, quick):
    """Return a case for each value. Those that are not in `quick` are marked as slow."""
    cases = []
    for value in values:
        if value in quick:
            cases.append(value)
        elif isinstance(value, tuple):
            cases.append(slow(*value))
        else:
            cases.append(slow(value))
    return cases


with_and_without_htmx = pytest.mark.parametrize(
    "htmx", [pytest.param(True, id="with htmx"), slow(False, id="without htmx")]
)
