"""Solves systems of set inclusions. FIRST, FOLLOW and the LALR(1) lookaheads are all such systems.

A system has unknown sets F(0), F(1), … and two kinds of constraint:

    F(x) ⊇ initial[x]
    F(x) ⊇ F(y)          for every y in includes[x]

The textbook applies the constraints again and again until nothing changes, which can take one round for
every x. DeRemer and Pennello's algorithm *digraph* (1982) treats `includes` as the edges of a graph, and
follows each edge only once. A depth-first search solves the sets that x includes before it solves x. Sets
that include each other form a strongly connected component, and they all get the same value.
"""

from collections.abc import Sequence

_UNVISITED = 0


def least_solution(initial: Sequence[int], includes: Sequence[Sequence[int]]) -> list[int]:
    """Return the smallest sets that satisfy the constraints. Each set is given as the bits of an integer."""
    return _DigraphSearch(initial, includes).solve()


class _DigraphSearch:
    """The depth-first search. It does not recurse, because a large grammar would overflow the stack."""

    def __init__(self, initial: Sequence[int], includes: Sequence[Sequence[int]]) -> None:
        self._sets = list(initial)
        self._remaining_edges = [iter(edges) for edges in includes]
        # The stack holds the vertices that have been visited, but whose component is not yet complete.
        self._stack: list[int] = []
        # The depth of a vertex is its position on that stack, counted from 1.
        self._depth = [0] * len(initial)
        # The low link of a vertex is the least depth that it is known to reach. A solved vertex has a low
        # link greater than any depth. A vertex without edges is solved from the start.
        self._solved = len(initial) + 1
        self._low_link = [_UNVISITED if edges else self._solved for edges in includes]

    def solve(self) -> list[int]:
        for root, low_link in enumerate(self._low_link):
            if low_link == _UNVISITED:
                self._search_from(root)
        return self._sets

    def _search_from(self, root: int) -> None:
        """Solve `root` and every vertex that it reaches."""
        self._push(root)
        path = [root]
        while path:
            x = path[-1]
            unvisited = self._follow_edges(x)
            if unvisited is not None:
                self._push(unvisited)
                path.append(unvisited)
                continue
            path.pop()
            if self._low_link[x] == self._depth[x]:
                self._pop_component(x)
            if path:
                self._include(path[-1], x)

    def _push(self, x: int) -> None:
        self._stack.append(x)
        self._depth[x] = self._low_link[x] = len(self._stack)

    def _follow_edges(self, x: int) -> int | None:
        """Follow the remaining edges of x until one leads to an unvisited vertex, and return that vertex."""
        for y in self._remaining_edges[x]:
            if self._low_link[y] == _UNVISITED:
                return y
            self._include(x, y)
        return None

    def _include(self, x: int, y: int) -> None:
        """Apply the constraint F(x) ⊇ F(y)."""
        self._sets[x] |= self._sets[y]
        if self._low_link[y] < self._low_link[x]:
            self._low_link[x] = self._low_link[y]

    def _pop_component(self, x: int) -> None:
        """Give the value of x to x's component, which is x and everything above it on the stack."""
        while len(self._stack) >= self._depth[x]:
            member = self._stack.pop()
            self._sets[member] = self._sets[x]
            self._low_link[member] = self._solved
