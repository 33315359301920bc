"""The chapter of Build that works out nullable, FIRST and FOLLOW, round by round."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import islice
from typing import assert_never

from app.present.phrases import Role, Span, Text, say, to
from app.present.why.reason import are_nullable
from app.present.why.sets import marked_rule
from app.present.worded import WordedAnalysis
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene, Timeline
from app.tabs.build.sets_board import listed_nonterminals, sets_so_far
from core.explain.rounds import Addition, FixedPoint, SetKind, SetStep, rounds
from core.grammar import Symbol

_STEPS_PER_SCENE = 150
_HIGHEST_PAGE = 10**6
"""An address may ask for any page, but `islice` refuses a huge count."""

_CODE = (
    "repeat, for each rule A → X₁…Xₙ:",
    "  if every Xᵢ is nullable, so is A",
    "repeat, for each A → α X β, α nullable:",
    "  add FIRST(X) to FIRST(A)",
    "put the end marker in FOLLOW(S')",
    "repeat, for each rule A → α B β:",
    "  add FIRST(β) to FOLLOW(B)",
    "  if β is nullable, add FOLLOW(A) too",
)


class _SetsLine(IntEnum):
    """These are the lines of the pseudocode. Only a method with longer lookaheads has the last one."""

    NULLABLE_LOOP = 0
    ADD_NULLABLE = 1
    FIRST_LOOP = 2
    ADD_FIRST = 3
    START_FOLLOW = 4
    FOLLOW_LOOP = 5
    ADD_FIRST_OF_BETA = 6
    INHERIT_FOLLOW = 7
    FIRST_K = 8


_QUESTIONS = {
    SetKind.NULLABLE: "Which nonterminals can derive ε?",
    SetKind.FIRST: "Which terminals can begin each nonterminal?",
    SetKind.FOLLOW: "Which terminals can follow each nonterminal?",
}


@dataclass(frozen=True)
class _StepsInScene:
    """These are the steps of one page, with those that come before it and the one that comes after it."""

    page: int
    before: Sequence[SetStep]
    shown: Sequence[SetStep]
    following: SetStep | None


def sets_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Return the page of this chapter that the options ask for, or else its last page."""
    steps = _steps_of_page(analysis, options.page or 0)
    row_keys = {name: place for place, name in enumerate(analysis.grammar.nonterminals)}
    listed = listed_nonterminals(analysis, steps.shown)
    timeline = Timeline()
    _add_rounds(timeline, analysis, steps, row_keys)

    first_k_steps = {}
    if analysis.wording.has_first_k and steps.following is None:
        for name in listed:
            first_k_steps[name] = timeline.next_step
            sentence = analysis.wording.describe_first_k(name)
            timeline.add(Frame(sentence, _SetsLine.FIRST_K, stop=True, rows=[row_keys[name]]))

    earlier = None
    if steps.before:
        earlier = to(page=steps.page - 1, step=0)
    later = None
    if steps.following is not None:
        later = to(page=steps.page + 1, step=0)
    listed_keys = {name: row_keys[name] for name in listed}
    return Scene(
        analysis=analysis,
        code=_CODE + analysis.wording.extra_sets_code,
        frames=timeline.frames,
        boards=[Board(sets_so_far(analysis, listed_keys, steps.before, steps.shown, first_k_steps))],
        earlier=earlier,
        later=later,
    )


def _steps_of_page(analysis: WordedAnalysis, wanted_page: int) -> _StepsInScene:
    """Work the sets out only as far as the first step after the wanted page."""
    end_of_wanted_page = (min(wanted_page, _HIGHEST_PAGE) + 1) * _STEPS_PER_SCENE
    steps = list(islice(rounds(analysis.grammar, analysis.sets), end_of_wanted_page + 1))
    page = min(wanted_page, (len(steps) - 1) // _STEPS_PER_SCENE)
    start = page * _STEPS_PER_SCENE
    end = start + _STEPS_PER_SCENE
    following = steps[end] if end < len(steps) else None
    return _StepsInScene(page, steps[:start], steps[start:end], following)


def _add_rounds(
    timeline: Timeline, analysis: WordedAnalysis, steps: _StepsInScene, row_keys: Mapping[Symbol, int]
) -> None:
    """Add a frame for each step. The first addition to each kind of set also asks what is being sought."""
    kinds_begun = {step.kind for step in steps.before}
    next_steps = [*steps.shown[1:], steps.following]
    for step, next_step in zip(steps.shown, next_steps, strict=True):
        if isinstance(step, FixedPoint):
            timeline.add(_fixed_point_frame(step))
            continue
        frame = _addition_frame(analysis, step)
        if step.kind not in kinds_begun:
            kinds_begun.add(step.kind)
            question = Span(Role.STRONG, _QUESTIONS[step.kind])
            frame = replace(frame, sentence=(question, " ", frame.sentence))
        ends_round = next_step is None or next_step.round != step.round
        timeline.add(replace(frame, stop=ends_round, rule=step.rule, rows=[row_keys[step.symbol]]))


def _fixed_point_frame(step: FixedPoint) -> Frame:
    fact = f"Round {step.round} adds nothing"
    match step.kind:
        case SetKind.NULLABLE:
            sentence = f"{fact}, so all the nullable nonterminals have been found."
            if step.round == 1:
                sentence = "No rule has an empty right side, so nothing is nullable."
            return Frame(sentence, _SetsLine.NULLABLE_LOOP, stop=True)
        case SetKind.FIRST:
            return Frame(f"{fact}, so the FIRST sets are complete.", _SetsLine.FIRST_LOOP, stop=True)
        case SetKind.FOLLOW:
            return Frame(f"{fact}, so the FOLLOW sets are complete.", _SetsLine.FOLLOW_LOOP, stop=True)
        case _:
            assert_never(step.kind)


def _addition_frame(analysis: WordedAnalysis, addition: Addition) -> Frame:
    if addition.rule is None:
        name = analysis.words.symbol(addition.symbol)
        fact = say("{} stands for the whole input, which is followed by the end marker.", name)
        sentence = (fact, " ", _so_add(analysis, addition))
        return Frame(sentence, _SetsLine.START_FOLLOW)
    match addition.kind:
        case SetKind.NULLABLE:
            frame = _nullable_frame(analysis, addition.rule)
        case SetKind.FIRST:
            frame = _first_frame(analysis, addition, addition.rule)
        case SetKind.FOLLOW:
            frame = _follow_frame(analysis, addition, addition.rule)
        case _:
            assert_never(addition.kind)
    return replace(frame, sentence=(f"Round {addition.round}: ", frame.sentence))


def _nullable_frame(analysis: WordedAnalysis, rule_number: int) -> Frame:
    words = analysis.words
    rule = analysis.grammar.rules[rule_number]
    sentence = say("the rule {} makes {} nullable.", words.rule(rule_number), words.symbol(rule.lhs))
    if rule.rhs:
        sentence = say("{}, so {}", are_nullable(analysis, rule.rhs), sentence)
    return Frame(sentence, _SetsLine.ADD_NULLABLE)


def _first_frame(analysis: WordedAnalysis, addition: Addition, rule_number: int) -> Frame:
    words = analysis.words
    rule = analysis.grammar.rules[rule_number]
    symbol = rule.rhs[addition.place]
    source = None
    if analysis.grammar.is_nonterminal(symbol):
        source = words.function("FIRST", symbol)
    sentence = say(
        "{} can come first in the rule {}{}. {}",
        words.symbol(symbol),
        marked_rule(analysis, rule_number, addition.place),
        _because_nullable(analysis, rule.rhs[: addition.place]),
        _so_add(analysis, addition, source),
    )
    return Frame(sentence, _SetsLine.ADD_FIRST)


def _follow_frame(analysis: WordedAnalysis, addition: Addition, rule_number: int) -> Frame:
    words = analysis.words
    rule = analysis.grammar.rules[rule_number]
    name = words.symbol(addition.symbol)
    marked = marked_rule(analysis, rule_number, addition.place)
    beta = rule.rhs[addition.place + 1 :]
    if addition.inherited:
        fact = say("{} can come last in the rule {}{}.", name, marked, _because_nullable(analysis, beta))
        outcome = _so_add(analysis, addition, words.function("FOLLOW", rule.lhs))
        return Frame((fact, " ", outcome), _SetsLine.INHERIT_FOLLOW)
    fact = say("{} is followed by {} in the rule {}.", name, words.symbols(beta), marked)
    outcome = _so_add(analysis, addition, words.function("FIRST", *beta))
    return Frame((fact, " ", outcome), _SetsLine.ADD_FIRST_OF_BETA)


def _because_nullable(analysis: WordedAnalysis, skipped: Sequence[Symbol]) -> Text:
    """Return the clause that says why some symbols may be skipped, if there are any."""
    if not skipped:
        return ""
    return say(", because {}", are_nullable(analysis, skipped))


def _so_add(analysis: WordedAnalysis, addition: Addition, source: Text | None = None) -> Text:
    """Return the sentence that adds the terminals. `source` names the set that they come from."""
    terminals = analysis.words.lookahead_set(tuple(addition.terminals))
    target = analysis.words.function(addition.kind, addition.symbol)
    if source is None:
        return say("So add {} to {}.", terminals, target)
    return say("So add {} from {} to {}.", terminals, source, target)
