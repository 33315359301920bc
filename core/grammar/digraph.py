"""Solves systems of set inclusions. FIRST, FOLLOW and the LALR(1) lookaheads are all such systems."""

from collections.abc import Iterator, Sequence


def least_solution(initial: Sequence[int], includes: Sequence[Sequence[int]]) -> list[int]:
    """The least bit sets with F(x) ⊇ initial[x], and F(x) ⊇ F(y) for every y in includes[x].

    Repeating "until nothing changes" would do, but can take a round for every x. This is DeRemer and
    Pennello's *digraph* (1982), which crosses each edge once: a depth-first search solves what x
    includes before x, and sets that include each other in a cycle all get the same value.
    """
    sets = list(initial)
    solved = len(sets) + 1
    # 0 until x is visited; then the lowest place in `unsolved` that x is known to reach; then `solved`.
    reach = [0 if edges else solved for edges in includes]
    unsolved: list[int] = []
    path: list[tuple[int, int, Iterator[int]]] = []

    def visit(x: int) -> None:
        unsolved.append(x)
        reach[x] = len(unsolved)
        path.append((x, len(unsolved), iter(includes[x])))

    def include(x: int, y: int) -> None:
        sets[x] |= sets[y]
        if reach[y] < reach[x]:
            reach[x] = reach[y]

    for root in range(len(sets)):
        if not reach[root]:
            visit(root)
        while path:
            x, place, edges = path[-1]
            for y in edges:
                if not reach[y]:
                    visit(y)
                    break
                include(x, y)
            else:
                path.pop()
                if reach[x] == place:  # Nothing above x leads back below it: its cycle is complete.
                    while len(unsolved) >= place:
                        member = unsolved.pop()
                        sets[member], reach[member] = sets[x], solved
                if path:
                    include(path[-1][0], x)
    return sets
