"""The exercise in which the student is the parser, and chooses the action at each step."""

import re

from app.model.parsers import Parser
from app.present.phrases import Text, count, say
from app.present.sentences.inputs import input_for
from app.present.sentences.narration import narrate
from app.present.sheets.steps import stack_text
from app.present.sheets.tables import parse_sheet
from app.present.worded import WordedAnalysis
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.task import Blank, Mistake, Task, next_question_link, unreadable, without_links
from core import Recovery, Reduce
from core.grammar import Rule, Symbol
from core.grammar.sentences import sample_sentences
from core.notation.spelling import ARROW
from core.parsing.trace import Move, Step
from core.practice.answers import UnreadableAnswerError, read_cell, read_label
from core.practice.cells import EMPTY_CELL, WrittenCell, written_action

_ACTION_BLANK = 0
_GOTO_BLANK = 1
_MOST_SYMBOLS = 30
"""The question shows this many symbols of the stack, and as many of the input."""


def parser_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Show the table, the stack and the input, and ask what the parser does next."""
    analysis = with_sentence(analysis)
    steps = analysis.trace.steps
    number = min(options.step, len(steps) - 1)
    step = steps[number]
    mistake = _action_mistake(analysis, step, options.answer_at(_ACTION_BLANK).strip())
    if mistake is None:
        mistake = _goto_mistake(analysis, step, options.answer_at(_GOTO_BLANK))
    mistakes = () if mistake is None else (mistake,)
    return Task(
        prompt=_prompt(analysis, step, number),
        blanks=(Blank("Action"), Blank("Next state (only if the action is a reduce)")),
        mistakes=mistakes,
        given=(parse_sheet(analysis, range(analysis.table.state_count), askable=False),),
        keys=("shift", "reduce", "accept", "error", *"0123456789"),
        next_question=next_question_link(Exercise.PARSER, number, len(steps), then=Exercise.CLASS),
    )


def with_sentence(analysis: WordedAnalysis) -> WordedAnalysis:
    """Return an analysis that runs the plain LR parser on an input that suits an exercise.

    If the user's input is empty, or belongs to another grammar, a sentence of this grammar replaces it.
    """
    changes = {"parser": Parser.LR, "recovery": Recovery.NONE, "choose": ""}
    analysis = WordedAnalysis(analysis.document.model_copy(update=changes))
    if analysis.document.input and all(token.terminal for token in analysis.trace.tokens):
        return analysis
    sentences = sample_sentences(analysis.of_grammar.shortest)
    if not sentences:
        return analysis
    text = input_for(analysis.grammar, sentences[len(sentences) // 2])
    return WordedAnalysis(analysis.document.model_copy(update={"input": text}))


def _prompt(analysis: WordedAnalysis, step: Step, number: int) -> Text:
    # The stack of a reduce step is shown with its handle marked, which would give the answer away.
    step_without_action = step._replace(action=Move.REPORT)
    stack = stack_text(analysis, step_without_action, True, _MOST_SYMBOLS)
    tokens = analysis.trace.tokens[step.position : step.position + _MOST_SYMBOLS]
    return say(
        "At step {}, the stack is {} and the remaining input is {}. What does the parser do next?",
        str(number),
        stack,
        analysis.words.symbols(token.name for token in tokens),
    )


def _step_answer(analysis: WordedAnalysis, step: Step) -> Text:
    """Describe the step. At a conflict, describe only the action that yacc prefers, and offer no choice."""
    step_without_conflict = step._replace(cell=step.cell[:1])
    return without_links(narrate(analysis, step_without_conflict))


def _correct_action(step: Step) -> WrittenCell:
    if isinstance(step.action, Move):
        return EMPTY_CELL  # A syntax error is an empty cell, and `read_cell` reads "error" as one.
    return frozenset([written_action(step.action)])


def _action_mistake(analysis: WordedAnalysis, step: Step, text: str) -> Mistake | None:
    if _is_empty_reduce(analysis, step) and _looks_like_shift(text):
        hint = (
            "The parser never shifts ε, because ε is not in the input. "
            "It reduces by an empty rule instead, and pops nothing."
        )
        return _wrong_action(analysis, step, hint)
    try:
        written = read_cell(analysis.grammar, text)
    except UnreadableAnswerError as error:
        return unreadable(error, _step_answer(analysis, step), _ACTION_BLANK)
    if text and written == _correct_action(step):
        return None
    hint = "The action depends only on the state on top of the stack and on the next token."
    if len(step.cell) > 1:
        hint += " At a conflict, choose as yacc does: shift if you can, or else reduce by the earliest rule."
    return _wrong_action(analysis, step, hint)


def _looks_like_shift(text: str) -> bool:
    """A rule that is written out, such as `S -> ε`, may begin with an s too."""
    if text.lower().startswith("shift"):
        return True
    return text.lower().startswith("s") and not re.search(ARROW, text)


def _is_empty_reduce(analysis: WordedAnalysis, step: Step) -> bool:
    return isinstance(step.action, Reduce) and not analysis.grammar.rules[step.action.rule].rhs


def _wrong_action(analysis: WordedAnalysis, step: Step, hint: Text) -> Mistake:
    return Mistake(
        blank=_ACTION_BLANK,
        hint=hint,
        stronger_hint=say(
            "Look at the table in row {} and column {}.",
            analysis.words.state(step.stack.state),
            analysis.words.symbol(analysis.trace.lookahead(step)),
        ),
        answer=_step_answer(analysis, step),
    )


def _goto_mistake(analysis: WordedAnalysis, step: Step, text: str) -> Mistake | None:
    """Check the state that the parser enters after a reduce. For any other action, that blank is ignored."""
    if not isinstance(step.action, Reduce) or step.pushed is None:
        return None
    label = read_label(text)
    if label == str(step.pushed.state):
        return None
    rule = analysis.grammar.rules[step.action.rule]
    if label in _goto_targets(analysis, rule.lhs):
        diagnosis = "The action is correct, but you read GOTO in the wrong row."
    elif label:
        diagnosis = "The action is correct, but the next state is not."
    else:
        diagnosis = "The action is correct. Now give the next state."
    return Mistake(
        blank=_GOTO_BLANK,
        hint=f"{diagnosis} Use the row of the state that is on top of the stack after the handle is popped.",
        stronger_hint=_where_to_read_goto(analysis, rule),
        answer=_step_answer(analysis, step),
    )


def _where_to_read_goto(analysis: WordedAnalysis, rule: Rule) -> Text:
    column = analysis.words.symbol(rule.lhs)
    if not rule.rhs:
        return say("An empty rule pops nothing, so stay in the same row and look in the column {}.", column)
    return say("Pop {}, and then look in the column {}.", count(len(rule.rhs), "symbol"), column)


def _goto_targets(analysis: WordedAnalysis, nonterminal: Symbol) -> set[str]:
    """Return the labels of the states that appear in one column of GOTO."""
    targets = set()
    for state in range(analysis.table.state_count):
        gotos = analysis.table.gotos(state)
        if nonterminal in gotos:
            targets.add(str(gotos[nonterminal]))
    return targets
