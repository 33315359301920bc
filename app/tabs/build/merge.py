"""The chapter of Build that merges the LR(1) states with the same core, by `core.lr.lalr1`."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import islice

from app.model.method_analysis import QUICK_STATES
from app.present.drawings import diagram
from app.present.phrases import Role, Span, Text, count, say, series, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis, merged_names
from app.present.words import Words
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Frame, Scene, Timeline, choose_states
from core import Method
from core.explain.merging import Merging, created_conflicts
from core.grammar import TerminalSet
from core.lr.closure import closure
from core.lr.lalr1 import merge_states

_GROUPS_PER_SCENE = 20
_MOST_MEMBERS = 6
_MOST_ROWS = 24
_MOST_LOOKAHEADS = 6

_CODE = (
    "build the LR(1) states",
    "for each core:",
    "  find the states that have it",
    "  merge them, joining their lookaheads",
    "redirect transitions to merged states",
)


class _MergeLine(IntEnum):
    """These are the lines of the pseudocode that a step can be at."""

    BUILD_LR1 = 0
    FIND_STATES = 2
    MERGE = 3
    REDIRECT = 4


@dataclass(frozen=True)
class _CoreGroup:
    """The LR(1) states `members` have the same core, and become the merged `state`."""

    state: int
    name: str
    """The merged state is named after its members, as in the Dragon Book."""
    members: tuple[int, ...]


def merge_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Merge some of the groups of states. A state that shares its core with no other is left out."""
    canonical = analysis.with_method(Method.LR1, QUICK_STATES)
    merging = analysis.of_method.merging
    if canonical is None or merging is None:
        return _too_many_states_scene(analysis)
    order = [state for state, members in enumerate(merging.members) if len(members) > 1]
    chosen = choose_states(order, options.state, _GROUPS_PER_SCENE)
    names = merged_names(merging)

    timeline = Timeline()
    if chosen.earlier is None:
        timeline.add(Frame(_describe_cores(merging), _MergeLine.BUILD_LR1, stop=True))
    for state in chosen.numbers:
        _add_group(timeline, analysis, canonical, _CoreGroup(state, names[state], merging.members[state]))
    if chosen.later is None:
        timeline.add(Frame(_describe_result(analysis, merging), _MergeLine.REDIRECT, stop=True))
    return Scene(
        analysis=canonical,
        code=_CODE,
        frames=timeline.frames,
        boards=timeline.boards,
        plan=diagram.whole(canonical),
        earlier=chosen.earlier,
        later=chosen.later,
    )


def _too_many_states_scene(analysis: WordedAnalysis) -> Scene:
    sentence = (
        f"LR(1) has more than {QUICK_STATES:,} states for this grammar, which is too many to show. "
        "Like Bison, LR Lab finds the same lookaheads without building those states. It passes the "
        "lookaheads along the transitions of the LR(0) automaton."
    )
    return Scene(analysis=analysis, code=_CODE, frames=[Frame(sentence, _MergeLine.BUILD_LR1, stop=True)])


def _describe_cores(merging: Merging) -> Text:
    states = count(len(merging.merged_into), "state")
    cores = count(len(merging.members), "core", "different cores")
    return f"The core of a state is its items without their lookaheads. LR(1) has {states}, with {cores}."


def _describe_result(analysis: WordedAnalysis, merging: Merging) -> Text:
    label = analysis.method.label
    if len(merging.members) == len(merging.merged_into):
        return f"No two states have the same core, so {label} is the same as LR(1) for this grammar."
    states = count(len(merging.members), "state")
    return f"The transitions now connect the merged states. {label} has {states}, just as LR(0) does."


def _add_group(
    timeline: Timeline, analysis: WordedAnalysis, canonical: WordedAnalysis, group: _CoreGroup
) -> None:
    """Add the two steps that merge one group, and a board that compares the lookaheads of its states."""
    start = timeline.next_step
    members = series([canonical.words.state(member) for member in group.members])
    sentence = say("States {} have the same core, so they differ only in their lookaheads.", members)
    timeline.add(Frame(sentence, _MergeLine.FIND_STATES, states=group.members))

    merged_at = timeline.next_step
    sentence = _describe_merge(analysis, canonical, group)
    timeline.add(Frame(sentence, _MergeLine.MERGE, stop=True, states=group.members))
    timeline.add_board(_group_sheet(canonical, group, merged_at), since=start)


def _describe_merge(analysis: WordedAnalysis, canonical: WordedAnalysis, group: _CoreGroup) -> Text:
    merged_state = _item_set_name(group.name)
    if not analysis.document.merged:
        # The table numbers its states instead of naming them after their members.
        merged_state = (merged_state, f", which is state {group.state} of the {analysis.method.label} table")
    sentence = say("They merge into {}. Each item keeps all its lookaheads.", merged_state)

    created = created_conflicts(canonical.table, analysis.table, group.members, group.state)
    if not created:
        return sentence
    return say(
        "{} {} on {}, where none of the LR(1) states had one.",
        sentence,
        Span(Role.CONFLICT, "Merging creates a conflict"),
        canonical.words.lookahead_set(tuple(created)),
    )


def _group_sheet(canonical: WordedAnalysis, group: _CoreGroup, merged_at: int) -> Sheet:
    """List the items of the core, with their lookaheads in the first few members and in the merged state."""
    words = canonical.words
    kind = canonical.automaton.item_kind
    kernels = [canonical.automaton.kernel(member) for member in group.members]
    shown_states = [closure(kernel, kind) for kernel in kernels[:_MOST_MEMBERS]]
    # Closing the merged kernel gives the same as merging the closed states, and a group may have hundreds.
    merged_kernel = merge_states(kernels)
    merged_state = closure(merged_kernel, kind)

    rows = []
    for item, merged_lookaheads in islice(merged_state.items(), _MOST_ROWS):
        cells = [Cell(words.item(item))]
        for state in shown_states:
            cells.append(Cell(_lookaheads(words, state[item])))
        cells.append(Cell(timed(_lookaheads(words, merged_lookaheads), merged_at)))
        mark = "" if item in merged_kernel else "closure"
        rows.append(Row(tuple(cells), mark=mark))

    title = f"{len(group.members)} states with the same core"
    if len(group.members) > _MOST_MEMBERS:
        title += f", of which {_MOST_MEMBERS} are shown"
    return Sheet(title, _columns(words, group.members[:_MOST_MEMBERS], group.name), tuple(rows))


def _columns(words: Words, members: Sequence[int], merged_name: str) -> tuple[Column, ...]:
    columns = [Column("Core", "left")]
    for member in members:
        columns.append(Column(_item_set_name(words.state(member)), "left", "LR(1) lookaheads"))
    columns.append(Column(_item_set_name(merged_name), "left", "Merged"))
    return tuple(columns)


def _lookaheads(words: Words, lookaheads: TerminalSet) -> Text:
    return words.lookaheads(tuple(lookaheads), _MOST_LOOKAHEADS)


def _item_set_name(subscript: Text) -> Text:
    """Write a state as the textbook does, such as I₃₆."""
    return ("I", Span(Role.SUBSCRIPT, subscript))
