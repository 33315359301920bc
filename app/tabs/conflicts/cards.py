"""Each group of like conflicts: where it is, and what it means."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import Tree
from app.present.phrases import Link, Role, Span, Text, asking, formula, join, say, series, to
from app.present.sentences.inputs import as_input
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why import questions
from app.present.why.reason import item_in
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import beyond_sentence
from app.tabs.conflicts.remedies import Edit, edits
from core import Method, Reduce, Shift, parse
from core.conflicts.cells import Conflict, conflicts_of
from core.conflicts.examples import Example
from core.conflicts.verdicts import Finding, Verdict
from core.grammar.derivations import sentence_of
from core.lr.actions import Action
from core.methods.parse import replay
from core.methods.registry import BEYOND, CLASSIC

_MOST_ACTIONS, _MOST_JUDGED = 4, 30
_UNDECIDED = "Undecided: no ambiguity found, and no method that works"


@dataclass(frozen=True)
class Specimen:
    """An input that calls for one of the actions."""

    caption: Text
    tree: Tree | None = None
    play: Link | None = None


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    headline: Text
    explanation: Text
    specimens: list[Specimen]
    edits: list[Edit] = field(default_factory=list)


@dataclass(frozen=True)
class Card:
    title: Text
    situation: Text
    options: list[Text]
    judgements: list[Judgement]


def cards(
    analysis: WordedAnalysis, groups: Sequence[Sequence[Conflict]], judged: bool, briefly: bool = False
) -> list[Card]:
    """`briefly` leaves out the edits, each of which costs a table."""
    asked = [conflict for group in groups for conflict in group[:_MOST_JUDGED]] if judged else []
    findings = {finding.conflict: finding for finding in analysis.of_conflicts.findings(asked)}
    return [
        _card(analysis, group, [findings[c] for c in group if c in findings], briefly) for group in groups
    ]


def conflicts_sheet(analysis: WordedAnalysis) -> Sheet:
    words, rows = analysis.words, []
    for finding in analysis.of_conflicts.findings(conflicts_of(analysis.table)):
        state, lookahead, actions = finding.conflict
        verdict = (
            f"method too weak: {finding.solved_by.label} works here"
            if finding.solved_by
            else finding.verdict.value
        )
        texts = (words.state(state), words.symbol(lookahead), join("/", map(words.action, actions)), verdict)
        rows.append(
            Row((*map(Cell, texts), Cell(_dotted(analysis, finding.proof[0]) if finding.proof else "")))
        )
    rows = rows or [Row((Cell(), Cell(), Cell(), Cell("no conflicts"), Cell()))]
    heads = (
        Column("State"),
        Column("Lookahead"),
        Column("Actions"),
        Column("Verdict", "left"),
        Column("Example", "left"),
    )
    return Sheet(f"{analysis.method.label} conflicts", heads, tuple(rows))


def _card(
    analysis: WordedAnalysis, group: Sequence[Conflict], findings: Sequence[Finding], briefly: bool
) -> Card:
    words, first = analysis.words, group[0]
    states = [questions.askable_state(words, state) for state in dict.fromkeys(c.state for c in group)]
    kind = "Reduce/reduce" if isinstance(first.actions[0], Reduce) else "Shift/reduce"
    title = say(
        "{} in state{} {} on {}",
        kind,
        "s" * (len(states) > 1),
        series(states, most=6),
        _lookaheads(analysis, group),
    )
    prefix = analysis.of_method.discovery.viable_prefix(first.state)
    stack = ("… " * (len(prefix) > 30), words.symbols(prefix[-30:])) if prefix else "nothing"
    situation = say("With {} on the stack and {} next, the parser can:", stack, words.symbol(first.lookahead))
    row = analysis.of_method.row_entries(first.state)
    behind = {entry.action: entry.items for entry in row if first.lookahead in entry.columns}
    options = [
        say(
            "{}, for {}",
            words.action_in_full(action),
            series([item_in(analysis, first.state, item) for item in behind[action]], most=3),
        )
        for action in first.actions[: 2 * _MOST_ACTIONS]
    ]
    alike: dict[object, list[Finding]] = {}
    for finding in findings:
        alike.setdefault((finding.verdict, finding.solved_by), []).append(finding)
    return Card(
        title,
        situation,
        options,
        [_judgement(analysis, same, len(same) < len(group), briefly) for same in alike.values()],
    )


def _lookaheads(analysis: WordedAnalysis, conflicts: Sequence[Conflict]) -> Text:
    firsts = {conflict.lookahead: conflict for conflict in reversed(conflicts)}
    order = dict.fromkeys(conflict.lookahead for conflict in conflicts)
    return series(
        [asking(analysis.words.symbol(t), questions.cell(firsts[t].state, t)) for t in order], most=8
    )


def _judgement(
    analysis: WordedAnalysis, findings: Sequence[Finding], is_partial: bool, briefly: bool
) -> Judgement:
    finding, conflict = findings[0], findings[0].conflict
    scope = (" on ", _lookaheads(analysis, [f.conflict for f in findings])) if is_partial else ""
    if analysis.method not in CLASSIC:
        return _whole_judgement(analysis, finding)
    if finding.proof:
        trees = [DerivedTree(analysis, example.derivation) for example in finding.proof]
        specimens = [
            Specimen(
                say("{} gives {}", _doing(analysis, example.action), tree.bracketed(other)),
                tree.drawn(other, close_up=True),
                _play(analysis, conflict, example),
            )
            for example, tree, other in zip(finding.proof, trees, trees[::-1], strict=True)
        ]
        explanation = say(
            "{} has two trees. No method and no lookahead can choose between them.",
            _dotted(analysis, finding.proof[0]),
        )
        if any(tree.is_large for tree in trees):
            explanation = (explanation, " Only the part that differs is drawn, without its long chains.")
        sentence = as_input(sentence_of(analysis.grammar, finding.proof[0].derivation))
        return Judgement(
            finding.verdict,
            ("The grammar is ambiguous", scope),
            explanation,
            specimens,
            [] if briefly else list(edits(analysis, conflict, sentence)),
        )

    specimens = [
        Specimen(
            say("{} is right for {}", _doing(analysis, action), _dotted(analysis, example)),
            None,
            _play(analysis, conflict, example),
        )
        if example
        else Specimen(
            say(
                "{} is right for no {}input here.",
                _doing(analysis, action),
                "" if finding.solved_by else "short ",
            )
        )
        for action, example in zip(
            conflict.actions[:_MOST_ACTIONS], analysis.of_conflicts.judge.examples(conflict), strict=False
        )
    ]
    if finding.solved_by:
        headline = (f"{analysis.method.label} is too weak", scope)
        return Judgement(
            finding.verdict, headline, _weakness(analysis, conflict, finding.solved_by), specimens
        )
    explanation = (
        "The search found no sentence with two trees, which does not prove that there is none. "
        "These inputs look alike up to the dot, and need different actions there."
    )
    return Judgement(finding.verdict, (_UNDECIDED, scope), explanation, specimens)


def _whole_judgement(analysis: WordedAnalysis, finding: Finding) -> Judgement:
    if finding.proof:
        trees = [DerivedTree(analysis, example.derivation) for example in finding.proof]
        specimens = [
            Specimen(tree.bracketed(other), tree.drawn(other, close_up=True))
            for tree, other in (trees, trees[::-1])
        ]
        more = Span(Role.LINK, "the conflicts of LALR(1)", to("conflicts", method=Method.LALR1))
        explanation = say(
            "This sentence has two trees, so every method has conflicts. See {} for where they part.", more
        )
        return Judgement(finding.verdict, "The grammar is ambiguous", explanation, specimens)
    headline = f"{analysis.method.label} is too weak" if finding.solved_by else _UNDECIDED
    return Judgement(
        finding.verdict, headline[0].upper() + headline[1:], beyond_sentence(analysis.methods_beyond_lr1), []
    )


def _doing(analysis: WordedAnalysis, action: Action) -> Text:
    if isinstance(action, Reduce):
        return (Span(Role.REDUCE, "Reducing"), " by ", analysis.words.rule(action.rule))
    return Span(Role.SHIFT, "Shifting") if isinstance(action, Shift) else Span(Role.ACCEPT, "Accepting")


def _dotted(analysis: WordedAnalysis, example: Example) -> Text:
    parts: list[Text] = [analysis.words.symbol(t) for t in sentence_of(analysis.grammar, example.derivation)]
    parts.insert(example.position, Span(Role.DOT, "•"))
    return formula(join(" ", parts))


def _play(analysis: WordedAnalysis, conflict: Conflict, example: Example) -> Link:
    text = as_input(sentence_of(analysis.grammar, example.derivation))
    choices = replay(analysis.table, example.derivation).choices
    wanted = (conflict.state, example.position, example.action)
    steps = parse(analysis.table, text, choices=choices).steps
    step = next((n for n, s in enumerate(steps) if (s.stack.state, s.position, s.action) == wanted), 0)
    written = ",".join(f"{number}:{place}" for number, place in choices.items())
    return to("parse", input=text, choose=written, step=step, parser="lr", recovery="none")


def _weakness(analysis: WordedAnalysis, conflict: Conflict, method: Method) -> Text:
    words, token = analysis.words, analysis.words.symbol(conflict.lookahead)
    better = Span(Role.LINK, method.label, to("table", method=method))
    if method in BEYOND:
        return say(
            "One token does not tell these inputs apart. {}", beyond_sentence(analysis.methods_beyond_lr1)
        )
    if method is Method.LR1:
        members = series(
            [str(member) for member in analysis.of_conflicts.judge.members(conflict.state)], most=6
        )
        return say(
            "{} has no such conflict. It keeps apart its states {}, which know how they were reached; "
            "having one state for them has joined their lookaheads.",
            better,
            members,
        )
    left = analysis.of_method.table_by(method).action(conflict.state, conflict.lookahead)
    needless = next(
        action for action in conflict.actions if isinstance(action, Reduce) and action not in left
    )
    lhs = analysis.grammar.rules[needless.rule].lhs
    follow = words.function("FOLLOW", lhs)
    if conflict.lookahead not in analysis.sets.follow[lhs]:
        return say(
            "{} has no such conflict. LR(0) reduces whatever comes next, but {} is not in {}.",
            better,
            token,
            follow,
        )
    holds = asking(
        say("{} holds {}", follow, token),
        questions.member(analysis.grammar, "follow", lhs, conflict.lookahead),
    )
    return say(
        "{} has no such conflict. {}, because it can follow {} somewhere in the grammar; but it cannot here.",
        better,
        holds,
        words.symbol(lhs),
    )
