"""Find an input that takes the parser to a given state."""

from dataclasses import dataclass

from app.present.phrases import Link, Text, count, formula, say, to
from app.present.sentences.inputs import input_for
from app.present.worded import WordedAnalysis
from core import parse

_LONGEST_INPUT = 200


@dataclass(frozen=True)
class ReachingInput:
    """This sentence names an input that reaches a state, or says why none was found."""

    sentence: Text
    play: Link | None = None
    """This opens the input in the Parse tab."""


def reaching_input(analysis: WordedAnalysis, state: int) -> ReachingInput:
    """Parse some short inputs, because conflicts and precedence can lead the parser elsewhere."""
    texts = _inputs_to_try(analysis, state)
    for text in texts:
        step = _first_step_in_state(analysis, text, state)
        if step is not None:
            sentence = say("{} reaches this state at step {}.", _the_input(text), str(step))
            return ReachingInput(sentence, to("parse", input=text, step=step, parser="lr", recovery="none"))

    if not analysis.method.description.has_goto_table:
        return _input_with_nonterminals(analysis, state)
    if not texts:
        return ReachingInput(f"No sentence of up to {count(_LONGEST_INPUT, 'token')} has that prefix.")
    sentence = say(
        "{} could lead to this state, but a conflict or precedence makes the parser take another action.",
        _the_input(texts[0]),
    )
    return ReachingInput(sentence, to("parse", input=texts[0]))


def _inputs_to_try(analysis: WordedAnalysis, state: int) -> list[str]:
    """Return the shortest string of terminals that each promising form derives, with the shortest first."""
    shortest = analysis.of_grammar.shortest
    texts = []
    for form in sorted(analysis.wording.forms_that_may_reach(state), key=shortest.length_of):
        if shortest.length_of(form) <= _LONGEST_INPUT:
            texts.append(input_for(analysis.grammar, tuple(shortest.expand(form))))
    return texts


def _input_with_nonterminals(analysis: WordedAnalysis, state: int) -> ReachingInput:
    """Try the state's prefix itself. That is possible where nonterminals are columns of ACTION."""
    text = input_for(analysis.grammar, analysis.of_method.discovery.viable_prefix(state))
    step = _first_step_in_state(analysis, text, state)
    if step is None:
        return ReachingInput("None of the inputs that were tried reaches this state.")
    sentence = say("This parser also reads nonterminals, so the input {} reaches this state.", formula(text))
    return ReachingInput(sentence, to("parse", input=text, step=step))


def _first_step_in_state(analysis: WordedAnalysis, text: str, state: int) -> int | None:
    for number, step in enumerate(parse(analysis.table, text).steps):
        if step.stack.state == state:
            return number
    return None


def _the_input(text: str) -> Text:
    if not text:
        return "The empty input"
    return say("The input {}", formula(text))
