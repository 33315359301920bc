"""A card shows a group of similar conflicts: where they are, what the parser can do, and what they mean."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.phrases import Text, say, series
from app.present.why import questions
from app.present.why.reason import item_in
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.conflicts.explanations import VerdictExplanation, explain_verdict
from app.tabs.conflicts.wording import conflict_noun, lookaheads_of
from core import Method, Reduce
from core.conflicts.cells import Conflict
from core.conflicts.shapes import DanglingElse, shape_of
from core.conflicts.verdicts import Finding, Verdict

_MAX_CLASSIFIED = 30
"""Only this many conflicts of a group get a verdict."""
_MAX_STATES = 6
_MAX_STACK_SYMBOLS = 30
_MAX_ACTIONS = 8
_MAX_ITEMS = 3


@dataclass(frozen=True)
class Card:
    """The first conflict of a group stands for all of them in `situation` and `options`."""

    title: Text
    situation: Text
    options: list[Text]
    """There is one for each action, and it completes the last sentence of `situation`."""
    explanations: list[VerdictExplanation]
    """This is empty if the verdicts have not been asked for yet."""


class _ExplanationKey(NamedTuple):
    """The conflicts of a card that agree in all of this share one explanation."""

    verdict: Verdict
    solved_by: Method | None
    is_dangling_else: bool


def cards(
    analysis: WordedAnalysis, groups: Sequence[Sequence[Conflict]], judged: bool, briefly: bool = False
) -> list[Card]:
    """Return a card for each group, with verdicts if `judged` is true.

    `briefly` leaves out the edits, because each of them is checked by building a table.
    """
    to_classify: list[Conflict] = []
    if judged:
        for group in groups:
            to_classify += group[:_MAX_CLASSIFIED]
    findings = {finding.conflict: finding for finding in analysis.of_conflicts.findings(to_classify)}
    return [_card(analysis, group, findings, with_edits=not briefly) for group in groups]


def _card(
    analysis: WordedAnalysis,
    group: Sequence[Conflict],
    findings: Mapping[Conflict, Finding],
    with_edits: bool,
) -> Card:
    similar_findings: dict[_ExplanationKey, list[Finding]] = {}
    for conflict in group:
        if conflict in findings:
            finding = findings[conflict]
            similar_findings.setdefault(_explanation_key(analysis, finding), []).append(finding)

    explanations = []
    for similar in similar_findings.values():
        scope: Text = ""
        if len(similar) < len(group):
            conflicts = [finding.conflict for finding in similar]
            scope = say(" ({} on {})", conflict_noun(conflicts), lookaheads_of(analysis.words, conflicts))
        explanations.append(explain_verdict(analysis, similar[0], scope, with_edits))

    first = group[0]
    return Card(
        _title(analysis.words, group), _situation(analysis, first), _options(analysis, first), explanations
    )


def _explanation_key(analysis: WordedAnalysis, finding: Finding) -> _ExplanationKey:
    """One state can have both a dangling else and a conflict of operators, which need different advice."""
    is_dangling_else = False
    if finding.verdict is Verdict.AMBIGUOUS and analysis.method.description.has_terminal_columns:
        is_dangling_else = isinstance(shape_of(analysis.table, finding.conflict), DanglingElse)
    return _ExplanationKey(finding.verdict, finding.solved_by, is_dangling_else)


def _title(words: Words, group: Sequence[Conflict]) -> Text:
    kind = "Reduce/reduce" if isinstance(group[0].actions[0], Reduce) else "Shift/reduce"
    numbers = dict.fromkeys(conflict.state for conflict in group)
    states = series([questions.askable_state(words, number) for number in numbers], most=_MAX_STATES)
    state_noun = "state" if len(numbers) == 1 else "states"
    return say(
        "{} {} in {} {} on {}", kind, conflict_noun(group), state_noun, states, lookaheads_of(words, group)
    )


def _situation(analysis: WordedAnalysis, conflict: Conflict) -> Text:
    words = analysis.words
    prefix = analysis.of_method.discovery.viable_prefix(conflict.state)
    stack: Text
    if not prefix:
        stack = "nothing"
    elif len(prefix) > _MAX_STACK_SYMBOLS:
        stack = ("… ", words.symbols(prefix[-_MAX_STACK_SYMBOLS:]))
    else:
        stack = words.symbols(prefix)
    return say(
        "With {} on the stack, the parser is in state {}. If {} comes next, it can:",
        stack,
        words.state(conflict.state),
        words.symbol(conflict.lookahead),
    )


def _options(analysis: WordedAnalysis, conflict: Conflict) -> list[Text]:
    """Return each action of a conflict, with the items that put it into the cell."""
    row = analysis.of_method.row_entries(conflict.state)
    items_of = {entry.action: entry.items for entry in row if conflict.lookahead in entry.columns}
    options = []
    for action in conflict.actions[:_MAX_ACTIONS]:
        items = [item_in(analysis, conflict.state, item) for item in items_of[action]]
        item_noun = "item" if len(items) == 1 else "items"
        in_full = analysis.words.action_in_full(action)
        options.append(say("{}, because of the {} {}", in_full, item_noun, series(items, most=_MAX_ITEMS)))
    return options
