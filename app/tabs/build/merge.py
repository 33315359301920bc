"""The chapter of Build that merges the LR(1) states with the same core, by `core.lr.lalr1`."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum

from app.model.method_analysis import QUICK_STATES
from app.present.drawings.plan import neighbourhood, whole
from app.present.phrases import Role, Span, Text, count, linked, plain, say, series, to
from app.present.worded import WordedAnalysis
from app.tabs.build.merge_boards import group_sheet, result_sheet
from app.tabs.build.merge_pictures import MOST_MEMBERS, HalfMerged
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Frame, Picture, Scene, Timeline, choose_states, whole_if_small
from core import Method
from core.explain.merging import Merging, created_conflicts
from core.grammar import TerminalSet

_GROUPS_PER_SCENE = 12
_MOST_STATES_MERGED_IN_PLACE = 30
"""Up to this many LR(1) states, the whole automaton is drawn again after each group."""
_MOST_NAMED_FORKS = 4
_STEP_OF_RESULT_AFTER_ONE_GROUP = 2

_CODE = (
    "build the LR(1) states",
    "for each core:",
    "  find the states that have it",
    "  merge them, joining their lookaheads,\n  and redirect their transitions",
    "the result is the LALR(1) automaton",
)


class _MergeLine(IntEnum):
    """These are the lines of the pseudocode that a step can be at."""

    BUILD_LR1 = 0
    FIND_STATES = 2
    MERGE = 3
    RESULT = 4


def merge_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Merge some of the groups of states. A state that shares its core with no other is left out."""
    canonical = analysis.with_method(Method.LR1, QUICK_STATES)
    merging = analysis.of_method.merging
    if canonical is None or merging is None:
        return _too_many_states_scene(analysis)
    order = [state for state, members in enumerate(merging.members) if len(members) > 1]
    chosen = choose_states(order, options.state, _GROUPS_PER_SCENE)
    done = tuple(state for state in order if state < chosen.numbers[0])

    steps = _MergeSteps(HalfMerged(analysis, canonical, merging, done))
    if chosen.earlier is None:
        steps.add_start()
    for state in chosen.numbers:
        steps.add_group(state)
    remark: Text = chosen.remark
    if chosen.later is None:
        steps.add_result()
    else:
        steps.note_groups_left(len(order) - len(done) - len(chosen.numbers))
        end = to(state=order[-1], step=_STEP_OF_RESULT_AFTER_ONE_GROUP, why=None)
        remark = say("{} {}.", remark, linked(f"Skip to the {analysis.method.label} automaton", end))
    return Scene(
        analysis=analysis,
        code=_CODE,
        frames=steps.timeline.frames,
        boards=steps.timeline.boards,
        pictures=steps.wholes or steps.close_ups,
        close_ups=steps.close_ups if steps.wholes else (),
        remark=remark,
        earlier=chosen.earlier,
        later=chosen.later,
    )


class _MergeSteps:
    """This collects the steps of a scene, with close-ups. A small automaton is also drawn whole."""

    def __init__(self, automaton: HalfMerged) -> None:
        self.timeline = Timeline()
        self.wholes: list[Picture] = []
        self.close_ups: list[Picture] = []
        self._automaton = automaton
        if len(automaton.stand_ins) <= _MOST_STATES_MERGED_IN_PLACE:
            self.wholes.append(automaton.whole())

    def add_start(self) -> None:
        """Add the step that shows the LR(1) automaton."""
        automaton = self._automaton
        picture = automaton.whole() if whole_if_small(automaton.canonical) else automaton.close_up(0)
        self._show(self.close_ups, picture)
        self.timeline.add(Frame(_describe_cores(automaton.merging), _MergeLine.BUILD_LR1, stop=True))

    def add_group(self, state: int) -> None:
        """Add the two steps that merge one group, and a board that compares the lookaheads of its states."""
        before = self._automaton
        after = self._automaton = before.with_merged(state)
        canonical = before.canonical
        members = before.merging.members[state]
        timeline = self.timeline

        start = timeline.next_step
        listed = series([canonical.words.state(member) for member in members])
        sentence = say("States {} have the same core, so they differ only in their lookaheads.", listed)
        self._show(self.close_ups, before.close_up(state))
        # The view follows the last of the lit states, and the others will come to the first member.
        timeline.add(Frame(sentence, _MergeLine.FIND_STATES, states=members[::-1]))

        merged_at = timeline.next_step
        self._show(self.close_ups, after.close_up(state), after.stand_ins)
        if self.wholes:
            self._show(self.wholes, after.whole(), after.stand_ins)
        name = after.named.words.state(members[0])
        created = created_conflicts(canonical.table, before.analysis.table, members, state)
        sentence = (_describe_merge(after, state, name, created), _describe_forks(after, state))
        timeline.add(Frame(sentence, _MergeLine.MERGE, stop=True, states=members[:1]))
        timeline.add_board(group_sheet(canonical, members, name, created, merged_at), since=start)

    def note_groups_left(self, number: int) -> None:
        """Keep the last step of a scene from being taken for the end of the chapter."""
        last = self.timeline.frames[-1]
        groups = count(number, "more group of states is", "more groups of states are")
        self.timeline.frames[-1] = replace(last, sentence=(last.sentence, f" {groups} still to be merged."))

    def add_result(self) -> None:
        """Add the step that shows the finished automaton, with the names that its table has."""
        analysis = self._automaton.analysis
        merging = self._automaton.merging
        picture = _finished_picture(analysis)
        self._show(self.close_ups, picture)
        if self.wholes:
            self._show(self.wholes, picture, merging.merged_into)

        canonical = self._automaton.canonical
        conflicted = []
        for state in self._automaton.done:
            if created_conflicts(canonical.table, analysis.table, merging.members[state], state):
                conflicted.append(state)
        start = self.timeline.next_step
        sentence = _describe_result(analysis, merging, conflicted)
        self.timeline.add(Frame(sentence, _MergeLine.RESULT, stop=True, states=conflicted[::-1]))
        self.timeline.add_board(result_sheet(analysis, canonical, merging), since=start)

    def _show(self, pictures: list[Picture], picture: Picture, becomes: Sequence[int] | None = None) -> None:
        """Show a picture from the next step on. `becomes` says what has become of each LR(1) state."""
        step = self.timeline.next_step
        if pictures:
            pictures[-1] = replace(pictures[-1], until=step)
        if becomes is not None:
            picture = replace(picture, becomes={state: becomes[state] for state in pictures[-1].plan.states})
        pictures.append(replace(picture, since=step))


def _finished_picture(analysis: WordedAnalysis) -> Picture:
    title = f"{analysis.method.label} automaton: {count(analysis.table.state_count, 'state')}"
    return Picture(title, analysis, whole(analysis) or neighbourhood(analysis, 0))


def _too_many_states_scene(analysis: WordedAnalysis) -> Scene:
    sentence = (
        f"LR(1) has more than {QUICK_STATES:,} states for this grammar, which is too many to show. "
        "Like Bison, LR Lab finds the same lookaheads without building those states. It passes the "
        "lookaheads along the transitions of the LR(0) automaton."
    )
    frames = [Frame(sentence, _MergeLine.RESULT, stop=True)]
    return Scene(analysis=analysis, code=_CODE, frames=frames, pictures=[_finished_picture(analysis)])


def _describe_cores(merging: Merging) -> Text:
    states = count(len(merging.merged_into), "state")
    cores = count(len(merging.members), "core", "different cores")
    return f"The core of a state is its items without their lookaheads. LR(1) has {states}, with {cores}."


def _describe_merge(automaton: HalfMerged, state: int, name: Text, created: TerminalSet) -> Text:
    words = automaton.canonical.words
    # The members have no boxes any more, so their numbers are plain text.
    members = [plain(words.state(member)) for member in automaton.merging.members[state]]
    sentence = say(
        "States {} merge into state {}, which gets all their lookaheads and transitions.",
        series(members, most=MOST_MEMBERS),
        name,
    )
    if not created:
        return sentence
    return say(
        "{} {} on {}, where none of the LR(1) states had one.",
        sentence,
        Span(Role.CONFLICT, "Merging creates a conflict"),
        words.lookahead_set(tuple(created)),
    )


def _describe_forks(automaton: HalfMerged, state: int) -> Text:
    """Explain why a merged state has several transitions on one symbol, if it does."""
    forks = automaton.forks(state)
    if not forks:
        return ""
    words = automaton.named.words
    first, *others = forks
    sentence = say(
        " For now, {} leads from it to states {}, but these have the same core and will merge too.",
        words.symbol(first),
        series([words.state(target) for target in forks[first]], most=_MOST_NAMED_FORKS),
    )
    if not others:
        return sentence
    symbols = series([words.symbol(symbol) for symbol in others], most=_MOST_NAMED_FORKS)
    return say("{} The same holds for {}.", sentence, symbols)


def _describe_result(analysis: WordedAnalysis, merging: Merging, conflicted: Sequence[int]) -> Text:
    label = analysis.method.label
    states = count(len(merging.members), "state")
    if len(merging.members) == len(merging.merged_into):
        return (
            f"No two states have the same core, so {label} has the same {states} as LR(1) for this grammar."
        )
    sentence = f"This is the {label} automaton. It has {states}, just as LR(0) does"
    if analysis.document.merged:
        sentence += "."
    else:
        sentence += ", and they now have the numbers that the table uses."
    if not conflicted:
        return sentence
    return say(
        "{} {} in {} {}.",
        sentence,
        Span(Role.CONFLICT, "Merging has created conflicts"),
        "state" if len(conflicted) == 1 else "states",
        series([analysis.words.state(state) for state in conflicted], most=MOST_MEMBERS),
    )
