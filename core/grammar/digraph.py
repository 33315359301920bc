"""This module solves systems of set inclusions, such as FIRST, FOLLOW and the LALR(1) lookaheads.

A system has unknown sets F(0), F(1), … and two kinds of constraint:

    F(x) ⊇ initial[x]
    F(x) ⊇ F(y)          for every y in includes[x]

The textbook applies the constraints again and again until nothing changes, which can take one round for
every x. DeRemer and Pennello's algorithm *digraph* (1982) treats `includes` as the edges of a graph, and
follows each edge only once. A depth-first search solves the sets that x includes before it solves x. Sets
that include each other form a strongly connected component, and they all get the same value.
"""

from collections.abc import Iterator, Sequence

_UNVISITED = 0


def least_solution(initial: Sequence[int], includes: Sequence[Sequence[int]]) -> list[int]:
    """Return the smallest sets that satisfy the constraints. Each set is given as the bits of an integer."""
    sets = list(initial)
    # The stack holds the vertices that have been visited, but whose component is not yet complete.
    # The depth of a vertex is its position on this stack, counted from 1.
    stack: list[int] = []
    # The low link of a vertex is the least depth that it is known to reach. A solved vertex has a low link
    # greater than any depth. A vertex without edges is solved from the start.
    solved = len(sets) + 1
    low_link = [_UNVISITED if edges else solved for edges in includes]
    # The search does not recurse, because a large grammar would overflow Python's stack. Instead, the path
    # holds each vertex that is being searched, with its depth and its remaining edges.
    path: list[tuple[int, int, Iterator[int]]] = []

    def visit(x: int) -> None:
        stack.append(x)
        depth = len(stack)
        low_link[x] = depth
        path.append((x, depth, iter(includes[x])))

    def include(x: int, y: int) -> None:
        """Apply the constraint F(x) ⊇ F(y)."""
        sets[x] |= sets[y]
        if low_link[y] < low_link[x]:
            low_link[x] = low_link[y]

    for root in range(len(sets)):
        if low_link[root] == _UNVISITED:
            visit(root)
        while path:
            x, depth, remaining_edges = path[-1]
            for y in remaining_edges:
                if low_link[y] == _UNVISITED:
                    visit(y)
                    break
                include(x, y)
            else:  # Every edge of x has been followed, so the search returns to the vertex before x.
                path.pop()
                if low_link[x] == depth:
                    # No edge leads below x on the stack, so x and everything above it form a component.
                    while len(stack) >= depth:
                        member = stack.pop()
                        sets[member] = sets[x]
                        low_link[member] = solved
                if path:
                    parent, _, _ = path[-1]
                    include(parent, x)
    return sets
