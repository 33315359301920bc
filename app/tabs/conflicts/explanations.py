"""The verdict on a conflict in words, with the examples that support it."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.model.conflict_analysis import STAND_IN_METHOD
from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import Tree
from app.present.phrases import Link, Text, join, linked, say, to
from app.present.sentences.inputs import input_for
from app.present.sentences.verdicts import capitalised
from app.present.why.reason import Contrast
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import beyond_sentence, listed_as_subject
from app.tabs.compare.stronger import why_not_slr, why_stronger
from app.tabs.conflicts.captions import describe_trees
from app.tabs.conflicts.remedies import Edit, edits
from app.tabs.conflicts.wording import action_as_subject, dotted_sentence
from core import Method, parse
from core.conflicts.cells import Conflict
from core.conflicts.examples import Example
from core.conflicts.proofs import Proof
from core.conflicts.verdicts import Finding, Verdict
from core.grammar.derivations import sentence_of
from core.methods.parse import replay

_MAX_EXAMPLES = 4
_AMBIGUOUS = "The grammar is ambiguous"
_UNKNOWN = "The cause of the conflict was not found"
_NO_PROOF = "The search found no sentence with two trees here, but that does not prove that there is none."


@dataclass(frozen=True)
class ShownExample:
    """This is an input that needs one of the actions of a conflict."""

    caption: Text
    tree: Tree | None = None
    play: Link | None = None
    """This link opens the parse of the input at the conflict."""


@dataclass(frozen=True)
class VerdictExplanation:
    """This is the part of a card that gives one verdict."""

    verdict: Verdict
    headline: Text
    explanation: Text
    examples: Sequence[ShownExample] = ()
    drawing_note: str = ""
    """This says how to read the trees of the examples. It is left out where they are not drawn."""
    edits: Sequence[Edit] = ()
    contrasts: Sequence[Contrast] = ()
    """These set FOLLOW beside the lookaheads of the state, if FOLLOW is a cause of the conflict."""


def explain_verdict(
    analysis: WordedAnalysis, finding: Finding, scope: Text, with_edits: bool
) -> VerdictExplanation:
    """Explain a finding. `scope` follows the headline, if the finding is not true of the whole card."""
    if not analysis.method.description.has_terminal_columns:
        return _explain_beyond_lr1(analysis, finding)
    if finding.proof is not None:
        return _explain_ambiguity(analysis, finding.conflict, finding.proof, scope, with_edits)

    examples = _example_for_each_action(analysis, finding)
    if finding.solved_by is not None:
        explanation = _describe_solution(analysis, finding.conflict, finding.solved_by)
        headline = (_too_weak(analysis.method), scope)
        contrasts = why_not_slr(analysis, finding.conflict, finding.solved_by)
        return VerdictExplanation(finding.verdict, headline, explanation, examples, contrasts=contrasts)
    explanation = say(
        "{} {} The inputs below look the same up to the dot, but they need different actions there.",
        _NO_PROOF,
        _describe_failed_methods(analysis, finding),
    )
    return VerdictExplanation(finding.verdict, (_UNKNOWN, scope), explanation, examples)


def _explain_ambiguity(
    analysis: WordedAnalysis, conflict: Conflict, proof: Proof, scope: Text, with_edits: bool
) -> VerdictExplanation:
    words = analysis.words
    trees = [DerivedTree(analysis, example.derivation) for example in proof]
    examples = []
    descriptions = describe_trees(words, proof, trees)
    for example, description, tree, other_tree in zip(
        proof, descriptions, trees, reversed(trees), strict=True
    ):
        caption = say("{} gives {}", action_as_subject(words, example.action), description)
        drawing = tree.drawn(other_tree, close_up=True)
        examples.append(ShownExample(caption, drawing, _play_link(analysis, conflict, example)))

    explanation = say(
        "The sentence {} has at least two parse trees, so no amount of lookahead can choose between these "
        "actions. The dot shows where the parser meets the conflict.",
        dotted_sentence(words, proof.first),
    )
    offered: list[Edit] = []
    if with_edits:
        offered = edits(analysis, conflict, _input_of(analysis, proof.first))
    note = _drawing_note(trees, examples)
    return VerdictExplanation(Verdict.AMBIGUOUS, (_AMBIGUOUS, scope), explanation, examples, note, offered)


def _explain_beyond_lr1(analysis: WordedAnalysis, finding: Finding) -> VerdictExplanation:
    """For a method beyond LR(1), a verdict is about the whole grammar and not about one conflict."""
    if finding.proof is not None:
        return _explain_ambiguous_grammar(analysis, finding.proof)
    other_methods = dict(analysis.methods_beyond_lr1)
    del other_methods[analysis.method]
    about_others = beyond_sentence(other_methods)
    if finding.solved_by is not None:
        return VerdictExplanation(finding.verdict, _too_weak(analysis.method), about_others)
    return VerdictExplanation(finding.verdict, _UNKNOWN, (_NO_PROOF, " ", about_others))


def _explain_ambiguous_grammar(analysis: WordedAnalysis, proof: Proof) -> VerdictExplanation:
    trees = [DerivedTree(analysis, example.derivation) for example in proof]
    examples = []
    descriptions = describe_trees(analysis.words, proof, trees)
    for subject, description, tree, other_tree in zip(
        ("One choice", "The other choice"), descriptions, trees, reversed(trees), strict=True
    ):
        caption = say("{} gives {}", subject, description)
        examples.append(ShownExample(caption, tree.drawn(other_tree, close_up=True)))
    explanation = say(
        "The sentence below has at least two parse trees, so every method has conflicts. {} show where the "
        "parser must choose between the trees.",
        linked(f"The conflicts of {STAND_IN_METHOD.label}", to("conflicts", method=STAND_IN_METHOD)),
    )
    note = _drawing_note(trees, examples)
    return VerdictExplanation(Verdict.AMBIGUOUS, _AMBIGUOUS, explanation, examples, note)


def _drawing_note(trees: Sequence[DerivedTree], examples: Sequence[ShownExample]) -> str:
    if all(example.tree is None for example in examples):
        return ""
    note = "The trees differ in the marked nodes."
    if any(tree.is_large for tree in trees):
        note += " Only the part that differs is drawn, and long chains of nodes with one child are shortened."
    return note


def _too_weak(method: Method) -> str:
    return f"{capitalised(method.description.noun_phrase)} is too weak"


def _describe_solution(analysis: WordedAnalysis, conflict: Conflict, stronger: Method) -> Text:
    """Say which method does not have the conflict, and why."""
    if stronger.description.has_terminal_columns:
        return why_stronger(analysis, conflict, stronger)
    return say(
        "{} cannot choose between these actions, because even one token of lookahead is not enough. {}",
        analysis.method.label,
        beyond_sentence(analysis.methods_beyond_lr1),
    )


def _describe_failed_methods(analysis: WordedAnalysis, finding: Finding) -> Text:
    """Say which stronger methods were tested in vain, and which were not tested."""
    sentences: list[Text] = []
    stronger = analysis.of_conflicts.classifier.stronger_methods
    tested = [method for method in stronger if method not in finding.too_large]
    if tested:
        verb = "has" if len(tested) == 1 else "have"
        sentences.append(say("{} {} this conflict too.", listed_as_subject(tested), verb))
    for method in finding.too_large:
        sentences.append(f"{method.label} was not tested, because it has too many states.")
    if finding.is_ambiguous_elsewhere:
        sentences.append(
            "Another conflict shows that the grammar is ambiguous, so every method has conflicts."
        )
    else:
        sentences.append(beyond_sentence(analysis.methods_beyond_lr1))
    return join(" ", sentences)


def _example_for_each_action(analysis: WordedAnalysis, finding: Finding) -> list[ShownExample]:
    conflict = finding.conflict
    examples = analysis.of_conflicts.classifier.examples(conflict)
    token = analysis.words.symbol(conflict.lookahead)
    shown = []
    for action, example in zip(conflict.actions[:_MAX_EXAMPLES], examples[:_MAX_EXAMPLES], strict=True):
        subject = action_as_subject(analysis.words, action)
        if example is not None:
            caption = say("{} is right for the input {}", subject, dotted_sentence(analysis.words, example))
            shown.append(ShownExample(caption, play=_play_link(analysis, conflict, example)))
        elif finding.solved_by is not None:
            shown.append(ShownExample(say("{} is never right here when {} comes next.", subject, token)))
        else:
            caption = say("{} is not right here for any short input that has {} next.", subject, token)
            shown.append(ShownExample(caption))
    return shown


def _input_of(analysis: WordedAnalysis, example: Example) -> str:
    return input_for(analysis.grammar, sentence_of(analysis.grammar, example.derivation))


def _play_link(analysis: WordedAnalysis, conflict: Conflict, example: Example) -> Link:
    """Link to a parse that builds the example's tree, opened at the step that meets the conflict."""
    text = _input_of(analysis, example)
    choices = replay(analysis.table, example.derivation).choices
    conflict_step = 0
    for number, step in enumerate(parse(analysis.table, text, choices=choices).steps):
        is_at_conflict = step.stack.state == conflict.state and step.position == example.position
        if is_at_conflict and step.action == example.action:
            conflict_step = number
            break
    choose = ",".join(f"{number}:{place}" for number, place in choices.items())
    return to("parse", input=text, choose=choose, step=conflict_step, parser="lr", recovery="none")
