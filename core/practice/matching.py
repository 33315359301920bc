"""Matches a table made by hand to the right one, whatever numbers its states have.

Following edges from state 0 would let one wrong shift put every later row in the wrong place. So each
row is first likened to each state, by its own cells and by those a few edges on; the likest are paired;
and pairs are then swapped for as long as that leaves fewer cells wrong.
"""

from collections.abc import Mapping
from typing import TypeAlias

from core.engine.table import Table
from core.grammar import Symbol
from core.lr.actions import Reduce, Shift

Cell: TypeAlias = frozenset[tuple[str, str]]
"""As `answers.read_cell` gives it."""
Grid: TypeAlias = Mapping[str, Mapping[Symbol, Cell]]
"""Rows by their labels, without their empty cells."""

_DEPTH, _FADING = 6, 0.5
_NOTHING: Cell = frozenset()


def grid_of(table: Table) -> Grid:
    grid = {}
    for state in range(len(table.rows)):
        row = {
            column: frozenset(
                ("s", str(a.state))
                if isinstance(a, Shift)
                else ("r", str(a.rule))
                if isinstance(a, Reduce)
                else ("acc", "")
                for a in cell
            )
            for column, cell in table.actions(state).items()
        }
        grid[str(state)] = row | {
            name: frozenset([("s", str(target))]) for name, target in table.gotos(state).items()
        }
    return grid


def relabelled(cell: Cell, names: Mapping[str, str]) -> Cell:
    return frozenset((kind, names.get(value, "?") if kind == "s" else value) for kind, value in cell)


def wrong_cells(theirs: Grid, ours: Grid, labels: Mapping[str, str]) -> list[tuple[str, Symbol]]:
    """As (our state, column).

    `labels` gives each of our states its row; a shift to a missing row is let be.
    """
    wrong = []
    for state, label in labels.items():
        for column in dict.fromkeys([*ours[state], *theirs[label]]):
            expected, written = (
                relabelled(ours[state].get(column, _NOTHING), labels),
                theirs[label].get(column, _NOTHING),
            )
            if expected != frozenset((k, v if k != "s" or v in theirs else "?") for k, v in written):
                wrong.append((state, column))
    return wrong


def match_states(theirs: Grid, ours: Grid) -> dict[str, str]:
    """For each of our states that has a row, that row's label."""
    distance = _distances(theirs, ours)
    labels: dict[str, str] = {}
    states: dict[str, str] = {}
    while len(labels) < min(len(theirs), len(ours)):
        state, label = min(
            ((s, t) for s in ours if s not in labels for t in theirs if t not in states),
            key=lambda pair: (distance[pair], pair[0] != pair[1]),
        )
        labels[state], states[label] = label, state
        # Rows that are alike are told apart by the edges that join them to rows already placed.
        for pair in _joined(theirs, ours, state, label):
            distance[pair] -= 1

    wrong = wrong_cells(theirs, ours, labels)
    for _ in range(len(ours)):
        suspects = [
            s for state, column in wrong[:8] for s in (state, _target(ours[state], column)) if s in labels
        ]
        trials = (
            _swapped(labels, str(state), label) for state in dict.fromkeys(suspects) for label in theirs
        )
        better = min(trials, key=lambda trial: len(wrong_cells(theirs, ours, trial)), default=labels)
        if len(wrong_cells(theirs, ours, better)) >= len(wrong):
            break
        labels, wrong = better, wrong_cells(theirs, ours, better)
    return {state: labels[state] for state in ours if state in labels}


def _swapped(labels: Mapping[str, str], state: str, label: str) -> dict[str, str]:
    return {s: label if s == state else labels[state] if own == label else own for s, own in labels.items()}


def _target(row: Mapping[Symbol, Cell], column: Symbol) -> str | None:
    return min((value for kind, value in row.get(column, ()) if kind == "s"), default=None)


def _joined(theirs: Grid, ours: Grid, state: str, label: str) -> list[tuple[str, str]]:
    """The pairs that an edge to or from this pair speaks for."""
    onward = ((_target(ours[state], column), _target(theirs[label], column)) for column in ours[state])
    pairs = [(s, t) for s, t in onward if s and t and t in theirs]
    ours_in = [(s, column) for s, row in ours.items() for column in row if _target(row, column) == state]
    return pairs + [
        (s, t) for s, column in ours_in for t, row in theirs.items() if _target(row, column) == label
    ]


def _distances(theirs: Grid, ours: Grid) -> dict[tuple[str, str], float]:
    def shape(row: Mapping[Symbol, Cell]) -> set[tuple[Symbol, str, str]]:
        return {
            (column, kind, "" if kind == "s" else value)
            for column, cell in row.items()
            for kind, value in cell
        }

    shapes = {label: shape(row) for label, row in theirs.items()}
    own, onward = {}, {}
    for state, row in ours.items():
        ours_shape, edges = (
            shape(row),
            [(column, target) for column in row if (target := _target(row, column))],
        )
        for label, other in theirs.items():
            own[state, label] = float(len(ours_shape ^ shapes[label]))
            onward[state, label] = [
                (target, t) for column, target in edges if (t := _target(other, column)) and t in theirs
            ]
    distance = own
    for _ in range(_DEPTH):
        distance = {
            pair: own[pair] + _FADING * sum(distance[p] for p in onward[pair]) / max(len(onward[pair]), 1)
            for pair in own
        }
    return distance
