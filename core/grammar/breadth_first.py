"""A breadth-first search that returns the chain of steps by which it found its goal."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

_Link = TypeVar("_Link", bound=Hashable)


def shortest_chain(
    starts: Iterable[_Link], successors: Callable[[_Link], Iterable[_Link]], is_goal: Callable[[_Link], bool]
) -> tuple[_Link, ...]:
    """Return a shortest chain from one of the `starts` to a goal. It is empty if no goal can be reached."""
    came_from: dict[_Link, _Link | None] = dict.fromkeys(starts)
    queue = list(came_from)
    for link in queue:  # The list grows as links are found.
        if is_goal(link):
            return _chain_to(link, came_from)
        for successor in successors(link):
            if successor not in came_from:
                came_from[successor] = link
                queue.append(successor)
    return ()


def _chain_to(goal: _Link, came_from: dict[_Link, _Link | None]) -> tuple[_Link, ...]:
    chain = []
    link: _Link | None = goal
    while link is not None:
        chain.append(link)
        link = came_from[link]
    return tuple(reversed(chain))
