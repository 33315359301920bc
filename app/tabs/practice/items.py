"""The exercises on item sets: a closure, a GOTO, and the whole automaton state by state.

The engine's automaton supplies the states that are shown, and their numbers. The correct answer is worked out
from what is shown, by `closure`, `goto` and `start_state` of `core.lr`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from app.present.phrases import Link, Text, formula, join, say
from app.present.sheet import Sheet
from app.present.sheets.item_sets import state_sheet
from app.present.worded import WordedAnalysis
from app.tabs.practice.item_marking import ItemQuestion, item_list, item_mistakes, state_items
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.task import Blank, BlankKind, Mistake, Task, given_items, next_question_link
from core import Method
from core.grammar import Symbol
from core.lr.closure import closure
from core.lr.collection import start_state
from core.lr.goto import goto
from core.lr.items import DOT
from core.practice.answers import read_label

_MOST_UNMERGED_STATES = 200


class _AskedTransition(NamedTuple):
    """A question asks for GOTO(source, symbol), which is the state `target`."""

    source: int
    symbol: Symbol
    target: int


def closure_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Ask for the closure of each kernel to which closure adds something."""
    analysis = _before_merging(analysis)
    automaton = analysis.automaton
    states = [state for state in range(len(automaton.states)) if _has_closure_items(analysis, state)]
    if not states:
        states = [0]
    number = min(options.step, len(states) - 1)
    kernel = automaton.kernel(states[number])
    question = ItemQuestion(analysis, closure(kernel, automaton.item_kind), is_kernel_given=True)
    return _item_task(
        analysis,
        prompt="Give the closure of this kernel.",
        given=[given_items(analysis, "Kernel", state_items(kernel))],
        mistakes=item_mistakes(question, options.answer_at(0)),
        next_question=next_question_link(Exercise.CLOSURE, number, len(states), then=Exercise.GOTO),
    )


def goto_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Ask for the items of each GOTO. Those that need a closure come first, because they teach more."""
    analysis = _before_merging(analysis)
    transitions = _transitions(analysis)
    if not transitions:
        return closure_task(analysis, options)
    transitions.sort(key=lambda transition: not _has_closure_items(analysis, transition.target))
    number = min(options.step, len(transitions) - 1)
    transition = transitions[number]
    return _item_task(
        analysis,
        prompt=(say("Give all the items of {}.", _goto_name(analysis, transition)), _merging_note(analysis)),
        given=[_source_sheet(analysis, transition)],
        mistakes=item_mistakes(_goto_question(analysis, transition), options.answer_at(0)),
        next_question=next_question_link(Exercise.GOTO, number, len(transitions), then=Exercise.AUTOMATON),
    )


def automaton_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Ask for the start state, and then for each GOTO in the order in which the construction finds them."""
    analysis = _before_merging(analysis)
    transitions = _transitions(analysis)
    question_count = len(transitions) + 1
    number = min(options.step, question_count - 1)
    text = options.answer_at(0)
    if number == 0:
        prompt: Text = "Give the items of the start state."
        given = []
        question = ItemQuestion(analysis, start_state(analysis.automaton.item_kind))
        mistakes = _state_mistakes(question, text, known_number=None)
    else:
        *earlier, transition = transitions[:number]
        known_states = _states_found_by(earlier)
        prompt = say(
            "What is {}? If it is one of the states below, give its number. Otherwise give its items.{}",
            _goto_name(analysis, transition),
            _merging_note(analysis),
        )
        given = _known_state_sheets(analysis, transition, known_states)
        known_number = transition.target if transition.target in known_states else None
        mistakes = _state_mistakes(_goto_question(analysis, transition), text, known_number)
    return _item_task(
        analysis,
        prompt=(f"Question {number + 1} of {question_count}. ", prompt),
        given=given,
        mistakes=mistakes,
        next_question=next_question_link(Exercise.AUTOMATON, number, question_count, then=Exercise.TABLE),
    )


def _before_merging(analysis: WordedAnalysis) -> WordedAnalysis:
    """Replace a method that merges states by LR(1), because by hand one builds those states first.

    If LR(1) has too many states, the merged states are used after all.
    """
    if not analysis.method.description.is_merged:
        return analysis
    canonical = analysis.with_method(Method.LR1, _MOST_UNMERGED_STATES)
    if canonical is None:
        return analysis
    return canonical


def _merging_note(analysis: WordedAnalysis) -> str:
    """Return the sentences that a question on GOTO needs if its states are merged."""
    if not analysis.method.description.is_merged:
        return ""
    return (
        f" This exercise shows merged {analysis.method.label} states, because LR(1) has too many states. "
        "Give only the lookaheads that come from the state in the question. Merging may add more later."
    )


def _has_closure_items(analysis: WordedAnalysis, state: int) -> bool:
    return bool(analysis.automaton.states[state].closure.added)


def _transitions(analysis: WordedAnalysis) -> list[_AskedTransition]:
    """Return all the transitions, in the order in which the construction finds them."""
    discovery = analysis.of_method.discovery
    transitions = []
    for source in discovery.order:
        targets = analysis.automaton.states[source].transitions
        for symbol in discovery.symbols_from(source):
            transitions.append(_AskedTransition(source, symbol, targets[symbol]))
    return transitions


def _states_found_by(transitions: Sequence[_AskedTransition]) -> list[int]:
    """Return the start state and the targets of these transitions, each once."""
    targets = [transition.target for transition in transitions]
    return list(dict.fromkeys([0, *targets]))


def _goto_question(analysis: WordedAnalysis, transition: _AskedTransition) -> ItemQuestion:
    """Work out GOTO from the source state.

    A merged target state also has lookaheads from other states. The student cannot know those, so they are
    not part of the answer.
    """
    kind = analysis.automaton.item_kind
    source = closure(analysis.automaton.kernel(transition.source), kind)
    return ItemQuestion(analysis, goto(source, transition.symbol, kind), goto_symbol=transition.symbol)


def _goto_name(analysis: WordedAnalysis, transition: _AskedTransition) -> Text:
    words = analysis.words
    return formula("GOTO(", words.state(transition.source), ", ", words.symbol(transition.symbol), ")")


def _source_sheet(analysis: WordedAnalysis, transition: _AskedTransition) -> Sheet:
    return given_items(analysis, f"State {transition.source}", analysis.automaton.item_set(transition.source))


def _known_state_sheets(
    analysis: WordedAnalysis, transition: _AskedTransition, known_states: Sequence[int]
) -> list[Sheet]:
    """Return a sheet for each state found so far. The state in the question comes first."""
    sheets = [_source_sheet(analysis, transition)]
    for state in known_states:
        if state != transition.source:
            sheets.append(state_sheet(analysis, f"State {state}", analysis.automaton.item_set(state)))
    return sheets


def _state_mistakes(question: ItemQuestion, text: str, known_number: int | None) -> list[Mistake]:
    """Mark an answer that is a list of items or a state's number. A new state has no `known_number`."""
    label = read_label(text)
    if not label.isdigit():
        return item_mistakes(question, text)
    if known_number is None:
        answer = say("It is a new state, with these items:{}", item_list(question))
    elif label != str(known_number):
        answer = f"It is state {known_number}."
    else:
        return []
    return [
        Mistake(
            hint=(f"It is not state {label}. ", _same_state_rule(question.analysis)),
            stronger_hint="Write down the kernel first. Then compare it with the kernel of each state.",
            answer=answer,
        )
    ]


def _same_state_rule(analysis: WordedAnalysis) -> str:
    """Return the sentence that says when two item sets are one state."""
    method = analysis.method
    if method.description.is_merged:
        return f"{method.label} merges two states only if they have the same items, apart from lookaheads."
    if method.description.has_lookaheads:
        return "Two states are the same only if they contain the same items with the same lookaheads."
    return "Two states are the same only if they contain the same items."


def _item_task(
    analysis: WordedAnalysis,
    *,
    prompt: Text,
    given: Sequence[Sheet],
    mistakes: Sequence[Mistake],
    next_question: Link,
) -> Task:
    """Return a task whose one blank takes a list of items, and say in its prompt how to write them."""
    grammar = analysis.grammar
    sentences = [prompt, "Write one item on each line. You can type a full stop for the dot."]
    keys = [*grammar.nonterminals, "→", DOT]
    if analysis.method.description.has_lookaheads:
        sentences.append("After each item, write a comma and then its lookaheads.")
        keys += [*grammar.terminals, ","]
    else:
        keys += [terminal for terminal in grammar.terminals if terminal != grammar.end]
    return Task(
        prompt=join(" ", sentences),
        blanks=(Blank("Items", BlankKind.LINES),),
        mistakes=tuple(mistakes),
        given=tuple(given),
        keys=(*keys, "\n"),
        next_question=next_question,
    )
