"""Lists of items: one item set on its own, or the item sets of many states."""

from collections.abc import Iterable, Sequence

from app.present.phrases import Text, faint, linked, to
from app.present.sentences.verdicts import capitalised
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why import questions
from app.present.worded import WordedAnalysis
from app.present.words import MOST_MEMBERS
from core.engine.automaton import StateItem
from core.grammar import TerminalSet
from core.lr.items import Item

_MOST_ITEMS = 1_000
_MOST_LOOKAHEADS = 8
"""An item shows this many lookaheads where they have no column of their own."""


def item_text(analysis: WordedAnalysis, item: Item, lookaheads: TerminalSet) -> Text:
    """Write an item with the first few of its lookaheads."""
    return analysis.words.state_item(StateItem(item, tuple(lookaheads), kernel=False), _MOST_LOOKAHEADS)


def state_sheet(
    analysis: WordedAnalysis, title: str, entries: Sequence[StateItem], most: int = _MOST_ITEMS
) -> Sheet:
    """List one set of items, which need not be a state. The key of a row is the place of its item."""
    rows = []
    for place, entry in enumerate(entries[:most]):
        cell = Cell(analysis.words.state_item(entry, _MOST_LOOKAHEADS))
        rows.append(Row((cell,), place, _mark_of(entry)))
    if len(entries) > most:
        more = Cell(faint(f"and {len(entries) - most:,} more"))
        rows.append(Row((more,), mark="closure"))
    return Sheet(title, (Column("Items", "left"),), tuple(rows))


def items_sheet(
    analysis: WordedAnalysis, states: Iterable[int], most_lookaheads: int | None = MOST_MEMBERS
) -> Sheet:
    """List the items of some states, with one row for each item."""
    columns = [Column("State"), Column("Part", "left"), Column("Item", "left")]
    if analysis.method.description.has_lookaheads:
        columns.append(Column(analysis.wording.lookaheads_heading, "left"))
    columns.append(Column("GOTO", "left"))

    rows = []
    for state in states:
        for place, entry in enumerate(analysis.automaton.item_set(state)):
            cells = _item_cells(analysis, state, entry, most_lookaheads)
            if place == 0:
                rows.append(Row((_state_cell(analysis, state), *cells), state, "first"))
            else:
                rows.append(Row((Cell(), *cells), state, _mark_of(entry)))
        rows += analysis.wording.extra_item_rows(state)
    return Sheet(f"{capitalised(analysis.method.label)} item sets", tuple(columns), tuple(rows))


def _mark_of(entry: StateItem) -> str:
    return "" if entry.kernel else "closure"


def _state_cell(analysis: WordedAnalysis, state: int) -> Cell:
    mark = "conflict" if analysis.table.conflict_columns(state) else ""
    return Cell(analysis.words.state(state), mark, questions.state(state))


def _item_cells(
    analysis: WordedAnalysis, state: int, entry: StateItem, most_lookaheads: int | None
) -> list[Cell]:
    words = analysis.words
    cells = [
        Cell(analysis.wording.part_name(entry)),
        Cell(words.item(entry.item), link=questions.item(state, entry.item)),
    ]
    if analysis.method.description.has_lookaheads:
        cells.append(Cell(questions.askable_lookaheads(words, state, entry, most_lookaheads)))
    cells.append(Cell(_transition_of(analysis, state, entry.item)))
    return cells


def _transition_of(analysis: WordedAnalysis, state: int, item: Item) -> Text:
    """Write the transition that moves the dot of an item, if there is one."""
    if not item.after:
        return ""
    symbol = item.after[0]
    target = analysis.automaton.states[state].transitions.get(symbol)
    if target is None:
        return ""  # The end marker in the user's own rule 0 is never shifted.
    words = analysis.words
    return (
        "on ",
        words.symbol(symbol),
        " to ",
        linked(words.state(target), to(state=target, page=None, find="")),
    )
