"""The exercise of finding the class of the grammar: the weakest method that has no conflict on it."""

from app.present.phrases import Text, say
from app.present.worded import WordedAnalysis
from app.tabs.compare.figures import class_sentence
from app.tabs.practice.options import PracticeOptions
from app.tabs.practice.task import Blank, BlankKind, Mistake, Task, without_links
from core import Method
from core.practice.generator import GrammarClass, class_of

_CLASSES = tuple(GrammarClass)
"""The classes are in order, from the weakest method to the strongest. The last one has no method."""
_METHODS = tuple(
    Method(grammar_class) for grammar_class in _CLASSES if grammar_class is not GrammarClass.NONE
)
_LABELS = tuple(grammar_class.label for grammar_class in _CLASSES)


def class_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Ask the student to choose the class from a list."""
    prompt = "Which is the weakest method that has no conflicts on this grammar?"
    if analysis.grammar.precedence:
        prompt += " Ignore the precedence declarations."
    correct = class_of(analysis.of_grammar.construction)
    text = options.answer_at(0)
    mistakes = []
    if text != correct.label:
        mistakes.append(_class_mistake(analysis, text, correct))
    return Task(
        prompt=prompt,
        blanks=(Blank("The grammar is", BlankKind.CHOICE, _LABELS),),
        mistakes=tuple(mistakes),
    )


def _class_mistake(analysis: WordedAnalysis, text: str, correct: GrammarClass) -> Mistake:
    analyses = {method: analysis.with_method(method) for method in _METHODS}
    answer = without_links(class_sentence(analyses))
    if text not in _LABELS:
        return Mistake(
            hint="Choose a class from the list.",
            stronger_hint="Build the LR(0) states. Look for a complete item in a state with other items.",
            answer=answer,
        )
    chosen = _LABELS.index(text)
    if chosen < _CLASSES.index(correct):
        conflicting = analyses[_METHODS[chosen]]
        assert conflicting is not None  # `class_of` has built this table, so it is not too large.
        return Mistake(
            hint=f"{conflicting.method.label} has a conflict on this grammar.",
            stronger_hint=_where_the_conflict_is(conflicting),
            answer=answer,
        )
    return Mistake(
        hint=_too_strong_hint(_CLASSES[chosen]),
        stronger_hint=f"Build the {_METHODS[chosen - 1].label} table, and check each cell for a conflict.",
        answer=answer,
    )


def _too_strong_hint(chosen: GrammarClass) -> str:
    if chosen is GrammarClass.NONE:
        return "At least one of the methods has no conflicts on this grammar."
    return f"{Method(chosen).label} has no conflicts on this grammar, but it is not the weakest such method."


def _where_the_conflict_is(analysis: WordedAnalysis) -> Text:
    """Point to the first state with a conflict. Its number would not help, since the states are not shown."""
    label = analysis.method.label
    state = analysis.table.first_state_with_conflict()
    if state is None or state == 0:
        return f"Work out the {label} start state."
    prefix = analysis.words.symbols(analysis.of_method.discovery.viable_prefix(state))
    return say("Work out the {} state that the parser is in when {} is on its stack.", label, prefix)
