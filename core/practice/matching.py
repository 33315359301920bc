"""This module matches a student's table to the correct table, however the student has numbered the states.

Here a *state* is a row of the correct table, and a *label* names a row of the student's table.

It would be simplest to follow the transitions from state 0 in both tables, but then one wrong shift would put
every later row in the wrong place. So the matching has three steps:

1. Measure the distance between each state and each row, from their own cells and from the cells of the rows
   that are a few transitions further on.
2. Pair the states with the rows, the closest first.
3. Swap the labels of two states for as long as that leaves fewer cells wrong.
"""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple, TypeAlias

from core.grammar import Symbol
from core.practice.cells import EMPTY_CELL, SHIFT, Grid, GridRow, WrittenAction, WrittenCell

_Transitions: TypeAlias = Mapping[str, Mapping[Symbol, str]]
"""Each row and column maps to the row to which the shift or the GOTO entry in that cell leads."""
_StateAndLabel: TypeAlias = tuple[str, str]

_NO_ROW = "?"
"""This replaces the target of a shift if the student's table has no row for that target."""
_COMPARISON_DEPTH = 6
"""The distance between two rows takes in the rows that are up to this many transitions further on."""
_SUCCESSOR_WEIGHT = 0.5
"""With each transition, the weight of a difference is multiplied by this factor."""
_CELLS_PER_SWAP = 8
"""Only the states that are involved in this many wrong cells are tried for a swap, to save time."""


class WrongCell(NamedTuple):
    """The student got this cell wrong. Its place is given in terms of the correct table."""

    state: str
    column: Symbol


def relabelled(cell: WrittenCell, labels: Mapping[str, str]) -> WrittenCell:
    """Return the cell with the target of each shift replaced by its label, or by "?" if it has none."""
    actions = set()
    for action in cell:
        if action.kind == SHIFT:
            actions.add(WrittenAction(SHIFT, labels.get(action.target, _NO_ROW)))
        else:
            actions.add(action)
    return frozenset(actions)


def wrong_cells(student: Grid, correct: Grid, labels: Mapping[str, str]) -> list[WrongCell]:
    """Return the cells in which the two tables differ, when `labels` gives each state its row.

    A shift to a state that the student left out is not counted, if it also leads to no row in their table.
    """
    existing_rows = {label: label for label in student}
    wrong = []
    for state, label in labels.items():
        correct_row = correct[state]
        student_row = student[label]
        for column in dict.fromkeys([*correct_row, *student_row]):
            expected = relabelled(correct_row.get(column, EMPTY_CELL), labels)
            written = relabelled(student_row.get(column, EMPTY_CELL), existing_rows)
            if written != expected:
                wrong.append(WrongCell(state, column))
    return wrong


def match_states(student: Grid, correct: Grid) -> dict[str, str]:
    """Return the label of the student's row for each state that has a row."""
    labels = _pair_closest_first(student, correct)
    labels = _improve_by_swapping(student, correct, labels)
    return {state: labels[state] for state in correct if state in labels}


def _distances(student: Grid, correct: Grid) -> dict[_StateAndLabel, float]:
    """Measure how much each state differs from each row of the student's table."""
    student_transitions = _transitions(student)
    correct_transitions = _transitions(correct)
    student_shapes = {label: _shape(row) for label, row in student.items()}
    differences: dict[_StateAndLabel, float] = {}
    successors: dict[_StateAndLabel, list[_StateAndLabel]] = {}
    for state, row in correct.items():
        shape = _shape(row)
        for label in student:
            differences[state, label] = len(shape ^ student_shapes[label])
            successors[state, label] = _successor_pairs(
                correct_transitions[state], student_transitions[label], student
            )

    distances = differences
    for _ in range(_COMPARISON_DEPTH):
        previous = distances
        distances = dict(differences)
        for pair, next_pairs in successors.items():
            if next_pairs:
                total = sum(previous[next_pair] for next_pair in next_pairs)
                distances[pair] += _SUCCESSOR_WEIGHT * total / len(next_pairs)
    return distances


def _shape(row: GridRow) -> set[tuple[Symbol, WrittenAction]]:
    """Return the actions of a row with their columns, but without the targets of the shifts."""
    shape = set()
    for column, cell in row.items():
        for action in cell:
            if action.kind == SHIFT:
                shape.add((column, WrittenAction(SHIFT)))
            else:
                shape.add((column, action))
    return shape


def _transitions(grid: Grid) -> _Transitions:
    """Return the transitions of a table. If a student wrote several shifts in a cell, only one counts."""
    transitions: dict[str, dict[Symbol, str]] = {}
    for label, row in grid.items():
        transitions[label] = {}
        for column, cell in row.items():
            targets = [action.target for action in cell if action.kind == SHIFT]
            if targets:
                transitions[label][column] = min(targets)
    return transitions


def _successor_pairs(
    from_state: Mapping[Symbol, str], from_row: Mapping[Symbol, str], student: Grid
) -> list[_StateAndLabel]:
    """Given the transitions of a state and of a row, pair the targets that they reach on the same symbol."""
    pairs = []
    for column, next_state in from_state.items():
        if column in from_row and from_row[column] in student:
            pairs.append((next_state, from_row[column]))
    return pairs


def _predecessor_pairs(
    state: str, label: str, correct: _Transitions, student: _Transitions
) -> list[_StateAndLabel]:
    """Return the pairs of a state and a row that lead to `state` and to `label` on the same symbol."""
    pairs = []
    for previous_state, targets in correct.items():
        columns = [column for column, target in targets.items() if target == state]
        for column in columns:
            for previous_label, student_targets in student.items():
                if student_targets.get(column) == label:
                    pairs.append((previous_state, previous_label))
    return pairs


def _pair_closest_first(student: Grid, correct: Grid) -> dict[str, str]:
    """Pair the closest state and row again and again, until either the states or the rows run out."""
    student_transitions = _transitions(student)
    correct_transitions = _transitions(correct)
    distances = _distances(student, correct)
    free_states = list(correct)
    free_labels = list(student)
    labels = {}

    def rank(pair: _StateAndLabel) -> tuple[float, bool]:
        """Among equally close pairs, prefer one in which the student's label is the state's own number."""
        state, label = pair
        return distances[pair], state != label

    while free_states and free_labels:
        state, label = min(product(free_states, free_labels), key=rank)
        labels[state] = label
        free_states.remove(state)
        free_labels.remove(label)
        # Rows that look alike are told apart by their transitions from and to the rows already paired.
        neighbours = _successor_pairs(correct_transitions[state], student_transitions[label], student)
        neighbours += _predecessor_pairs(state, label, correct_transitions, student_transitions)
        for pair in neighbours:
            distances[pair] -= 1
    return labels


def _improve_by_swapping(student: Grid, correct: Grid, labels: dict[str, str]) -> dict[str, str]:
    """Make the best swap again and again, until no swap reduces the number of wrong cells."""
    correct_transitions = _transitions(correct)
    wrong = wrong_cells(student, correct, labels)
    for _ in range(len(correct)):
        best_labels = labels
        for state in _suspect_states(wrong, correct_transitions, labels):
            for label in student:
                trial = _swapped(labels, state, label)
                wrong_in_trial = wrong_cells(student, correct, trial)
                if len(wrong_in_trial) < len(wrong):
                    best_labels = trial
                    wrong = wrong_in_trial
        if best_labels is labels:
            break
        labels = best_labels
    return labels


def _suspect_states(wrong: list[WrongCell], correct: _Transitions, labels: Mapping[str, str]) -> list[str]:
    """Return the states that may have the wrong row: those that contain a wrong cell, and their targets."""
    suspects = []
    for cell in wrong[:_CELLS_PER_SWAP]:
        suspects.append(cell.state)
        if cell.column in correct[cell.state]:
            suspects.append(correct[cell.state][cell.column])
    return [state for state in dict.fromkeys(suspects) if state in labels]


def _swapped(labels: Mapping[str, str], state: str, label: str) -> dict[str, str]:
    """Give `label` to `state`. If another state had that label, it gets the old label of `state`."""
    swapped = dict(labels)
    for other_state, other_label in labels.items():
        if other_label == label:
            swapped[other_state] = labels[state]
    swapped[state] = label
    return swapped
