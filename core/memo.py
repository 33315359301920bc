"""A cache for methods whose results depend only on their arguments."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, TypeVarTuple

_Self = TypeVar("_Self")
_Arguments = TypeVarTuple("_Arguments")
_Result = TypeVar("_Result")


def memoized(method: Callable[[_Self, *_Arguments], _Result]) -> Callable[[_Self, *_Arguments], _Result]:
    """Remember the results of a method in its object.

    `functools.cache` would keep every object alive for ever. This cache is freed and pickled with its object.
    """
    attribute = f"_results_of_{method.__name__}"

    @wraps(method)
    def remembering(self: _Self, *arguments: *_Arguments) -> _Result:
        try:
            results: dict[tuple[*_Arguments], _Result] = getattr(self, attribute)
        except AttributeError:
            results = vars(self)[attribute] = {}
        result = results.get(arguments)
        if result is None:
            result = results[arguments] = method(self, *arguments)
        return result

    return remembering
