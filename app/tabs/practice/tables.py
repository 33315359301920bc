"""Filling the table, being the parser, and naming the grammar's class."""

from app.present.phrases import Text, formula, plain, say, to
from app.present.sentences.narration import narrate
from app.present.sheets import tables
from app.present.sheets.item_sets import state_sheet
from app.present.sheets.steps import stack_text
from app.present.why.cells import why_cell
from app.present.worded import WordedAnalysis
from app.tabs.compare.figures import class_sentence
from app.tabs.practice.options import PracticeOptions
from app.tabs.practice.task import Blank, Mistake, Task, answer_at, told, unlinked, unreadable
from core import Recovery, Reduce
from core.grammar import Symbol
from core.grammar.sentences import sample_sentences
from core.methods.registry import CLASSIC
from core.parsing.trace import Move
from core.practice.answers import UnreadableAnswerError, read_cell, read_label
from core.practice.cells import WrittenCell
from core.practice.generator import GrammarClass, class_of
from core.practice.matching import grid_of


def cell_hint(
    analysis: WordedAnalysis, state: int, column: Symbol, written: WrittenCell, right: WrittenCell
) -> Text:
    """Names the mistake, and no more."""
    grammar = analysis.grammar
    extra = [int(value) for kind, value in written - right if kind == "r" and value.isdigit()]
    complete = {entry.item.number for entry in analysis.automaton.item_set(state) if not entry.item.after}
    kinds, right_kinds = ({kind for kind, _ in cell} for cell in (written, right))
    if column in grammar.rules_of:
        return (
            "GOTO has an entry just where an item's dot is before the nonterminal: the state that moving "
            "it leads to."
        )
    if extra and extra[0] in complete:
        in_follow = column in analysis.sets.follow[grammar.rules[extra[0]].lhs]
        if in_follow and analysis.of_method.has_lookaheads:
            return (
                f"FOLLOW was used where a lookahead is due: {analysis.method.label} reduces only on the "
                "item's own lookaheads."
            )
        return f"The item is complete, but {analysis.method.label} does not reduce on every token."
    if extra:
        return "A state reduces only by a rule whose item is complete in it."
    if "s" in kinds - right_kinds:
        is_empty_rule = any(not grammar.rules[number].rhs for number in complete)
        return (
            "A state shifts only a token that stands right after a dot."
            + " ε is never shifted: an empty rule is reduced at once." * is_empty_rule
        )
    if "s" in kinds and kinds == right_kinds and len(written) == len(right):
        return "A shift is right, but not to that state. Move the dots, and find the state with that kernel."
    if "acc" in kinds ^ right_kinds:
        return "The parser accepts only where rule 0 is complete, and only on the end marker."
    return (
        "An action is missing. Each item with a dot before this token shifts it, and each complete item "
        "may reduce."
    )


def table_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    words, right = analysis.words, grid_of(analysis.table)
    columns, states = (
        (*analysis.grammar.terminals, *analysis.grammar.nonterminals[1:]),
        range(analysis.table.state_count),
    )
    blanks = [Blank(f"State {state}, {column}", "cell") for state in states for column in columns]
    task = Task(
        f"Fill the {analysis.method.label} table from these states. "
        "Write s5, r2, acc, or a number under a nonterminal; s5/r2 for a conflict.",
        blanks,
    )
    task.grid = ([words.symbol(column) for column in columns], [words.state(state) for state in states])
    task.given = [
        state_sheet(analysis, f"State {state}", analysis.automaton.item_set(state)) for state in states
    ]
    task.keys, task.onward = ("s", "r", "acc", *"0123456789/"), to("practice", exercise="parser")
    for place, (state, column) in enumerate((state, column) for state in states for column in columns):
        cell = right[str(state)].get(column, frozenset())
        try:
            written = read_cell(analysis.grammar, answer_at(options, place))
        except UnreadableAnswerError as error:
            task.mistakes.append(unreadable(place, error, told(why_cell(analysis, state, column))))
            continue
        if written != cell:
            stronger = say(
                "Go through the items of state {}, asking what each says about {}.",
                words.state(state),
                words.symbol(column),
            )
            task.mistakes.append(
                Mistake(
                    place,
                    cell_hint(analysis, state, column, written, cell),
                    stronger,
                    told(why_cell(analysis, state, column)),
                )
            )
    return task


def with_sentence(analysis: WordedAnalysis) -> WordedAnalysis:
    """For exercises on a parse: an input that belongs to another grammar, or none, gives way to a
    sentence.
    """
    analysis = WordedAnalysis(
        analysis.document.model_copy(update={"parser": "lr", "recovery": Recovery.NONE, "choose": ""})
    )
    sentences = sample_sentences(analysis.of_grammar.shortest)
    if not sentences or (analysis.document.input and all(token.terminal for token in analysis.trace.tokens)):
        return analysis
    return WordedAnalysis(
        analysis.document.model_copy(update={"input": " ".join(sentences[len(sentences) // 2])})
    )


def parser_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    analysis = with_sentence(analysis)
    words, trace, grammar = analysis.words, analysis.trace, analysis.grammar
    turn = min(options.step, len(trace.steps) - 1)
    step = trace.steps[turn]
    # Without its action, a step shows no handle.
    stack = stack_text(analysis, step._replace(action=Move.REPORT), True, 30)
    rest = words.symbols(token.name for token in trace.tokens[step.position :][:30])
    task = Task(
        say("Step {}. The stack is {}, and the input {}. What does the parser do?", str(turn), stack, rest),
        [Blank("Action"), Blank("After a reduce: the state to go to")],
    )
    task.given = [tables.parse_sheet(analysis, range(analysis.table.state_count), askable=False)]
    task.keys = ("shift", "reduce", "accept", "error", *"0123456789")
    task.onward = (
        to("practice", exercise="parser", step=turn + 1)
        if turn + 1 < len(trace.steps)
        else to("practice", exercise="class")
    )

    state, column = words.state(step.stack.state), words.symbol(trace.lookahead(step))
    answer = unlinked(narrate(analysis, step._replace(cell=step.cell[:1])))
    look = say("Read the table in row {}, under {}.", state, column)
    right = frozenset() if isinstance(step.action, Move) else read_cell(grammar, str(step.action))
    text = answer_at(options, 0).strip()
    is_empty_reduce = isinstance(step.action, Reduce) and not grammar.rules[step.action.rule].rhs
    try:
        if is_empty_reduce and text.lower().startswith("s"):
            task.mistakes = [
                Mistake(
                    0,
                    "ε is never shifted: it is not in the input. An empty rule is reduced, and pops nothing.",
                    look,
                    answer,
                )
            ]
        elif not text or read_cell(grammar, text) != right:
            hint = "The action depends on just two things: the state on top of the stack, and the next token."
            task.mistakes = [
                Mistake(
                    0,
                    hint
                    + " At a conflict, choose as yacc does: shift, or else reduce by the earliest rule."
                    * (len(step.cell) > 1),
                    look,
                    answer,
                )
            ]
    except UnreadableAnswerError as error:
        task.mistakes = [unreadable(0, error, answer)]
    if not task.mistakes and isinstance(step.action, Reduce) and step.pushed and step.pushed.below:
        lhs, written = grammar.rules[step.action.rule].lhs, read_label(answer_at(options, 1))
        if written != str(step.pushed.state):
            elsewhere = {
                str(analysis.table.gotos(number).get(lhs)) for number in range(analysis.table.state_count)
            }
            hint = (
                "GOTO was taken from the wrong state. " * (written in elsewhere)
                + "It is read in the state that popping the handle uncovers."
            )
            stronger = say(
                "Pop {} first; then read {}.",
                f"{len(grammar.rules[step.action.rule].rhs)} of the stack's symbols",
                formula("GOTO on ", words.symbol(lhs)),
            )
            task.mistakes = [Mistake(1, hint, stronger, answer)]
    return task


def class_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    kinds = list(GrammarClass)
    task = Task(
        "Which is the weakest method that has no conflict on this grammar, leaving any precedence aside?",
        [Blank("The grammar is", "choice", [k.label for k in kinds])],
    )
    right = kinds.index(class_of(analysis.of_grammar.construction))
    chosen = next((n for n, kind in enumerate(kinds) if kind.label == answer_at(options, 0)), None)
    if chosen != right:
        answer = unlinked(class_sentence({method: analysis.with_method(method) for method in CLASSIC}))
        hint, stronger = (
            "Choose one.",
            "Build the LR(0) states, and look for a complete item that has company.",
        )
        if chosen is not None and chosen < right:
            hint = f"{CLASSIC[chosen].label} has a conflict on this grammar."
            table = analysis.of_method.table_by(CLASSIC[chosen])
            torn = analysis.with_method(CLASSIC[chosen]) or analysis
            prefix = torn.of_method.discovery.viable_prefix(table.first_state_with_conflict() or 0)
            stronger = f"Work out its state for the viable prefix {plain(analysis.words.symbols(prefix))}."
        elif chosen is not None:
            hint, stronger = (
                "A weaker method already has no conflict.",
                f"Try {CLASSIC[chosen - 1].label} again, cell by cell.",
            )
        task.mistakes = [Mistake(0, hint, stronger, answer)]
    return task
