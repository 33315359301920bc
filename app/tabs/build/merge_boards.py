"""The boards of the Merge chapter."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from app.present.phrases import Role, Span, Text, faint, plain, series, timed, width
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.build.merge_pictures import MOST_MEMBERS
from core.explain.merging import Merging
from core.grammar import TerminalSet
from core.lr.closure import closure
from core.lr.lalr1 import merge_states

_MOST_ROWS = 24
_MOST_LOOKAHEADS = 12
_MOST_COLUMNS = 35
"""If a row would have more characters, the states are listed under each other."""
_MOST_ITEMS_IF_TALL = 3
_MOST_MERGED_STATES = 100


class _CoreItem(NamedTuple):
    """This is an item of the core, with its lookaheads in each member and in the merged state."""

    item: Text
    in_members: Sequence[Text]
    in_merged: Text
    mark: str

    @property
    def texts(self) -> tuple[Text, ...]:
        return (self.item, *self.in_members, self.in_merged)


def group_sheet(
    canonical: WordedAnalysis, members: Sequence[int], name: Text, conflicts: TerminalSet, merged_at: int
) -> Sheet:
    """List the items of the core, with their lookaheads in the first few members and in the merged state.

    Merging creates a conflict on each of the terminals `conflicts`.
    """
    words = canonical.words
    kind = canonical.automaton.item_kind
    kernels = [canonical.automaton.kernel(member) for member in members]
    shown_states = [closure(kernel, kind) for kernel in kernels[:MOST_MEMBERS]]
    # Closing the merged kernel gives the same as merging the closed states, and a group may have hundreds.
    merged_kernel = merge_states(kernels)
    merged_state = closure(merged_kernel, kind)

    entries = []
    for item, merged_lookaheads in islice(merged_state.items(), _MOST_ROWS):
        in_members = [_lookaheads(words, state[item]) for state in shown_states]
        merged = _lookaheads(words, merged_lookaheads)
        if not item.after and merged_lookaheads & conflicts:
            merged = Span(Role.CLASH, merged)
        mark = "" if item in merged_kernel else "closure"
        entries.append(_CoreItem(words.item(item), in_members, timed(merged, merged_at), mark))

    title = f"{len(members)} states with the same core"
    if len(members) > MOST_MEMBERS:
        title += f", of which {MOST_MEMBERS} are shown"
    member_names = [words.state(member) for member in members[:MOST_MEMBERS]]
    if max(width(entry.texts) for entry in entries) > _MOST_COLUMNS:
        return _tall_sheet(title, entries, member_names)
    return _wide_sheet(title, entries, member_names, name)


def _wide_sheet(title: str, entries: Sequence[_CoreItem], members: Sequence[Text], merged: Text) -> Sheet:
    """Give each item a row, and each state a column."""
    columns = [Column("Core", "left")]
    columns += [Column(member, "left", "States") for member in members]
    columns.append(Column(merged, "left", "Merged"))
    rows = [Row(tuple(map(Cell, entry.texts)), mark=entry.mark) for entry in entries]
    return Sheet(title, tuple(columns), tuple(rows))


def _tall_sheet(title: str, entries: Sequence[_CoreItem], members: Sequence[Text]) -> Sheet:
    """Under each of the first items, give each state a row."""
    rows = []
    for entry in entries[:_MOST_ITEMS_IF_TALL]:
        rows.append(Row((Cell("Core"), Cell(entry.item)), mark="first"))
        for member, lookaheads in zip(members, entry.in_members, strict=True):
            rows.append(Row((Cell(member), Cell(lookaheads))))
        rows.append(Row((Cell("Merged"), Cell(entry.in_merged))))
    if len(entries) > _MOST_ITEMS_IF_TALL:
        rows.append(Row((Cell(), Cell(faint("The other items are merged in the same way."))), mark="first"))
    return Sheet(title, (Column("State", "left"), Column("Item and lookaheads", "wrap")), tuple(rows))


def _lookaheads(words: Words, lookaheads: TerminalSet) -> Text:
    return words.lookaheads_of_item(tuple(lookaheads), _MOST_LOOKAHEADS)


def result_sheet(analysis: WordedAnalysis, canonical: WordedAnalysis, merging: Merging) -> Sheet:
    """List the merged states with their members. The key of a row is its state."""
    rows = []
    for state, members in enumerate(merging.members[:_MOST_MERGED_STATES]):
        # These are plain text, or pointing at one would light the merged state that has the same number.
        names = series([plain(canonical.words.state(member)) for member in members], most=MOST_MEMBERS)
        mark = "conflict" if analysis.table.conflict_columns(state) else ""
        rows.append(Row((Cell(analysis.words.state(state), mark), Cell(names)), state))
    left_out = len(merging.members) - len(rows)
    if left_out:
        rows.append(Row((Cell(), Cell(faint(f"and {left_out:,} more states")))))
    columns = (Column(analysis.method.label), Column(canonical.method.label, "left"))
    return Sheet("Where each state comes from", columns, tuple(rows))
