"""The steps that close a state of a two-stack method.

Such a state derives items from its dots and from its contexts, and then keeps the relevant ones, round by
round. These steps show the rounds that `core.methods.two_stack.closure` has recorded.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum

from app.present.families.two_stack.postponing import PostponedDecision, postponed_decisions
from app.present.phrases import NEVER, Role, Span, Text, count, faint, join, say, series, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.build.closing import Addition, Closing
from app.tabs.build.scene import Frame, Timeline, state_title
from core.engine.automaton import StateItem
from core.grammar import Symbol
from core.lr.items import Item, ItemSet
from core.methods.two_stack.automaton import TwoStackAutomaton
from core.methods.two_stack.borrowing import borrowed_by
from core.methods.two_stack.closure import ClosedState

_MOST_ITEMS = 80
_MOST_CONTEXTS_IN_SENTENCE = 6
_MOST_CONTEXTS_ON_BOARD = 8
_MOST_POSTPONED = 3
_MOST_SYMBOLS = 6

_MEANING_OF_RELEVANT = say(
    "A candidate is {}, and is kept, if the state shifts its first symbol.", Span(Role.STRONG, "relevant")
)


class _TwoStackLine(IntEnum):
    """These are the lines of the two-stack methods' `closure_code` that a step can be at."""

    DERIVE = 1
    SHIFT = 2
    KEEP = 3
    BORROW = 4
    COMPETE = 5
    END_OF_LOOP = 6


def close_in_rounds(
    analysis: WordedAnalysis, number: int, _kernel: ItemSet, first_step: int
) -> Closing | None:
    """Show the recorded rounds of a state. They start from its own kernel, which has the contexts too."""
    automaton = analysis.automaton
    assert isinstance(automaton, TwoStackAutomaton)
    words = analysis.words
    state = automaton.closed_states[number]
    if not state.candidates and len(state.rounds) <= 1:
        return None
    derived = automaton.state_items(item for item in state.candidates if item not in state.kernel)

    timeline = Timeline(first_step)
    timeline.add(Frame(_describe_derived(len(derived)), _TwoStackLine.DERIVE))
    shifted = _describe_shifted(words, state)
    if derived:
        shifted = (shifted, " ", _MEANING_OF_RELEVANT)
    timeline.add(Frame(shifted, _TwoStackLine.SHIFT))
    kept_at = _add_rounds(timeline, words, automaton, state)
    timeline.add(Frame(_describe_result(words, automaton, number), _TwoStackLine.END_OF_LOOP))

    rows = _rows(words, automaton.item_set(number), derived, first_step, kept_at)
    columns = (Column("Item", "left"), Column("Status", "left"))
    sheet = Sheet(state_title(words, number), columns, tuple(rows))
    return Closing(
        frames=timeline.frames,
        sheet=sheet,
        narrow_sheet=sheet,
        additions={item: [Addition(step, ())] for item, step in kept_at.items()},
        opening="The contexts after the semicolon say what can follow each item.",
    )


def _add_rounds(
    timeline: Timeline, words: Words, automaton: TwoStackAutomaton, state: ClosedState
) -> dict[Item, int]:
    """Add a step for each item that is kept, and for each competition. Return the step of each item."""
    kept_at: dict[Item, int] = {}
    seen = set(state.kernel)
    for closure_round in state.rounds:
        new = automaton.state_items(item for item in closure_round.items if item not in seen)
        seen.update(closure_round.items)
        for entry in new[:_MOST_ITEMS]:
            kept_at.setdefault(entry.item, timeline.next_step)
            timeline.add(_kept_item_frame(words, state, entry))
        if closure_round.competing:
            timeline.add(Frame(_describe_competition(words, closure_round.competing), _TwoStackLine.COMPETE))
    return kept_at


def _describe_derived(item_count: int) -> Text:
    if item_count == 0:
        return "No nonterminal can come next, so there are no items that the state might add."
    return say(
        "Find each nonterminal that can come next: after a dot, or in the context of an item whose rule can "
        "end here. Their rules give {}, which the state may or may not keep.",
        Span(Role.STRONG, count(item_count, "candidate item")),
    )


def _describe_shifted(words: Words, state: ClosedState) -> Text:
    """Name the symbols that are shifted from the start, and not because of a competition."""
    competing: set[Symbol] = set()
    for closure_round in state.rounds:
        competing.update(closure_round.competing)
    shifted = [symbol for symbol in state.shifted if symbol not in competing]
    if not shifted:
        return "No symbol follows a dot in the kernel, so the kernel gives the state no symbol to shift."
    return say(
        "The state shifts the symbols that can come next after a dot in the kernel: {}.",
        words.lookahead_set(shifted),
    )


def _kept_item_frame(words: Words, state: ClosedState, entry: StateItem) -> Frame:
    item = entry.item
    written = words.state_item(entry, _MOST_CONTEXTS_IN_SENTENCE)
    borrowed = borrowed_by(item)
    if borrowed:
        sentence = say(
            "The item of {} is complete, and its context begins with {}, which this state shifts. So the "
            "item {} that symbol, to read it before reducing, and becomes {}.",
            words.rule(item.number),
            words.symbol(borrowed[-1]),
            Span(Role.STRONG, "borrows"),
            written,
        )
        return Frame(sentence, _TwoStackLine.BORROW, rule=item.number)
    shifted: Text
    if item.after and item.after[0] in state.shifted:
        shifted = words.symbol(item.after[0])
    else:
        # The right side is empty, or it begins with a symbol that derives only ε.
        shifted = say("its left side {}", words.symbol(item.rule.lhs))
    sentence = say("Keep {}, because this state shifts {}.", written, shifted)
    return Frame(sentence, _TwoStackLine.KEEP, rule=item.number)


def _describe_competition(words: Words, symbols: Sequence[Symbol]) -> Text:
    if len(symbols) == 1:
        symbol = words.symbol(symbols[0])
        return say("Two reductions compete on {}, so the state shifts {} too.", symbol, symbol)
    return say(
        "Two reductions compete on each symbol in {}, so the state shifts these symbols too.",
        words.lookahead_set(symbols),
    )


def _describe_result(words: Words, automaton: TwoStackAutomaton, number: int) -> Text:
    symbols_by_decision: dict[PostponedDecision, list[Text]] = {}
    for symbol, decision in postponed_decisions(automaton, number).items():
        symbols_by_decision.setdefault(decision, []).append(words.symbol(symbol))

    sentences = [say("Nothing more can be added, so state {} is closed.", words.state(number))]
    for decision, symbols in list(symbols_by_decision.items())[:_MOST_POSTPONED]:
        listed = series(symbols, most=_MOST_SYMBOLS)
        sentences.append(say("On {}, it postpones {}.", listed, decision.as_noun(words)))
    left_out = len(symbols_by_decision) - _MOST_POSTPONED
    if left_out > 0:
        sentences.append(f"It also postpones {count(left_out, 'other decision')}.")
    return join(" ", sentences)


def _rows(
    words: Words,
    items: Sequence[StateItem],
    derived: Sequence[StateItem],
    derived_at: int,
    kept_at: Mapping[Item, int],
) -> list[Row]:
    """List the kernel, then the derived items, and then the state's other items, such as extended ones."""
    rows = []
    for entry in items:
        if entry.kernel:
            rows.append(Row((_item_cell(words, entry), Cell("kernel"))))
    kept = {entry.item: entry for entry in items if not entry.kernel}
    for entry in derived[:_MOST_ITEMS]:
        step = kept_at.get(entry.item, NEVER)
        row = _added_row(words, entry, derived_at, step)
        if kept.get(entry.item, entry) != entry:
            # The state keeps this item with only some of the contexts that it has as a candidate.
            as_candidate, status = row.cells
            as_kept = _item_cell(words, kept[entry.item])
            changing = (timed(as_candidate.text, derived_at, step), timed(as_kept.text, step))
            row = row._replace(cells=(Cell(changing), status))
        rows.append(row)
    derived_items = {entry.item for entry in derived}
    for entry in items:
        if not entry.kernel and entry.item not in derived_items:
            step = kept_at.get(entry.item, NEVER)
            rows.append(_added_row(words, entry, step, step))
    return rows


def _added_row(words: Words, entry: StateItem, appears_at: int, kept_at: int) -> Row:
    """Return the row of an item that is only a candidate until it is kept."""
    kept_as = "extended" if borrowed_by(entry.item) else "relevant"
    status = (timed(faint("candidate"), appears_at, kept_at), timed(kept_as, kept_at))
    return Row((_item_cell(words, entry), Cell(status)), mark="closure", since=appears_at)


def _item_cell(words: Words, entry: StateItem) -> Cell:
    return Cell(words.state_item(entry, _MOST_CONTEXTS_ON_BOARD))
