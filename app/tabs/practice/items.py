"""A closure, a GOTO, and the whole automaton state by state."""

from collections.abc import Iterator, Sequence
from itertools import islice

from app.present.phrases import Text, formula, lines, say, to
from app.present.sheets.item_sets import state_sheet
from app.present.why.states import why_item, why_lookahead
from app.present.worded import WordedAnalysis
from app.tabs.practice.options import PracticeOptions
from app.tabs.practice.task import Blank, Mistake, Task, answer_at, told, unreadable
from core import Method
from core.engine.automaton import StateItem
from core.explain.chains import item_chain
from core.grammar import EMPTY, Symbol
from core.lr.items import DOT
from core.practice.answers import UnreadableAnswerError, read_items, read_label


def _by_hand(analysis: WordedAnalysis) -> WordedAnalysis:
    """LALR(1) is built from the states of LR(1)."""
    return (
        (analysis.with_method(Method.LR1, 200) or analysis) if analysis.method is Method.LALR1 else analysis
    )


def _task(analysis: WordedAnalysis, prompt: Text) -> Task:
    grammar = analysis.grammar
    how = " Give each item its lookaheads, after a comma." if analysis.of_method.has_lookaheads else ""
    keys = (
        *grammar.nonterminals,
        "→",
        DOT,
        *grammar.terminals[: None if analysis.of_method.has_lookaheads else -1],
        *[","] * analysis.of_method.has_lookaheads,
        "\n",
    )
    return Task(
        (prompt, " One item to a line; a full stop will do for the dot.", how),
        [Blank("Items", "lines")],
        keys=keys,
    )


def closure_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    analysis = _by_hand(analysis)
    order = [n for n, state in enumerate(analysis.automaton.states) if state.closure.added] or [0]
    turn = min(options.step, len(order) - 1)
    kernel = [entry for entry in analysis.automaton.item_set(order[turn]) if entry.kernel]
    task = _task(analysis, "Give the closure of this kernel.")
    task.given = [state_sheet(analysis, "Kernel", kernel)]
    task.mistakes = item_mistakes(analysis, order[turn], answer_at(options, 0), kernel)
    task.onward = (
        to("practice", exercise="closure", step=turn + 1)
        if turn + 1 < len(order)
        else to("practice", exercise="goto")
    )
    return task


def _edges(analysis: WordedAnalysis) -> list[tuple[int, Symbol, int]]:
    states = analysis.automaton.states
    return [
        (n, x, states[n].transitions[x])
        for n in analysis.of_method.discovery.order
        for x in analysis.of_method.discovery.symbols_from(n)
    ]


def _goto_name(analysis: WordedAnalysis, source: int, symbol: Symbol) -> Text:
    return formula("GOTO(", analysis.words.state(source), ", ", analysis.words.symbol(symbol), ")")


def goto_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    analysis = _by_hand(analysis)
    # Those with the most to them come first.
    edges = sorted(_edges(analysis), key=lambda edge: not analysis.automaton.states[edge[2]].closure.added)
    if not edges:
        return closure_task(analysis, options)
    turn = min(options.step, len(edges) - 1)
    source, symbol, target = edges[turn]
    task = _task(analysis, say("Give all the items of {}.", _goto_name(analysis, source, symbol)))
    task.given = [state_sheet(analysis, f"State {source}", analysis.automaton.item_set(source))]
    task.mistakes = item_mistakes(analysis, target, answer_at(options, 0))
    task.onward = (
        to("practice", exercise="goto", step=turn + 1)
        if turn + 1 < len(edges)
        else to("practice", exercise="automaton")
    )
    return task


def automaton_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    analysis = _by_hand(analysis)
    edges, text = _edges(analysis), answer_at(options, 0)
    turn = min(options.step, len(edges))
    known = list(dict.fromkeys([0] * bool(turn) + [target for _, _, target in edges[: max(turn - 1, 0)]]))
    progress = f"Question {turn + 1} of {len(edges) + 1}. "
    source, symbol, target = edges[turn - 1] if turn else (0, "", 0)
    if turn:
        task = _task(
            analysis,
            say(
                "{}What is {}? If it is a state that you have, give its number; if not, its items.",
                progress,
                _goto_name(analysis, source, symbol),
            ),
        )
    else:
        task = _task(analysis, progress + "Give the items of the start state.")
    task.given = [
        state_sheet(analysis, f"State {n}", analysis.automaton.item_set(n))
        for n in sorted(known, key=lambda n: n != source)
    ]
    label = read_label(text)
    if not label.isdigit():
        task.mistakes = item_mistakes(analysis, target, text)
    elif target not in known or label != str(target):
        hint = (
            "Two states are the same only if all their items are"
            + ", lookaheads included" * analysis.of_method.has_lookaheads
            + "."
        )
        stronger = "Move the dots and write down the kernel first; then compare it with each state's."
        answer = (
            say("It is state {}.", str(target))
            if target in known
            else say("It is new:{}", _listing(analysis, target))
        )
        task.mistakes = [Mistake(0, hint, stronger, answer)]
    task.onward = (
        to("practice", exercise="automaton", step=turn + 1)
        if turn < len(edges)
        else to("practice", exercise="table")
    )
    return task


def _listing(analysis: WordedAnalysis, state: int) -> Text:
    return lines(map(analysis.words.state_item, analysis.automaton.item_set(state)))


def item_mistakes(
    analysis: WordedAnalysis, state: int, text: str, granted: Sequence[StateItem] = ()
) -> list[Mistake]:
    """The first few. `granted` items are given in the question, and need not be copied."""
    mistakes = list(islice(_all_mistakes(analysis, state, text, granted), 3))
    whole = (" The items are:", _listing(analysis, state))
    return [first._replace(answer=(first.answer, whole)) for first in mistakes[:1]] + mistakes[1:]


def _all_mistakes(
    analysis: WordedAnalysis, state: int, text: str, granted: Sequence[StateItem]
) -> Iterator[Mistake]:
    words, grammar, items = analysis.words, analysis.grammar, analysis.automaton.items
    right = {entry.item: entry for entry in analysis.automaton.item_set(state)}
    try:
        written = read_items(grammar, text)
    except UnreadableAnswerError as error:
        yield unreadable(0, error, "")
        return
    have = {entry.item: list(entry.lookahead) for entry in granted} | written.lookaheads
    if written.shifts_empty:
        yield Mistake(
            0,
            "ε is never shifted: it is no symbol, so the dot cannot move over it.",
            "An empty rule has just one item, A → •, which is complete at once.",
            "",
        )
    for item in (item for item in have if item not in right):
        hint = (
            "Closure adds rules only for a nonterminal that stands right after a dot."
            if not item.dot
            else "Closure moves no dot: each item that it adds has its dot at the far left."
            if granted
            else "A kernel holds only the items whose dot was before the symbol, with the dot moved over it."
        )
        yield Mistake(
            0, ("There is an item too many. ", hint), say("What calls for {}?", words.item(item)), ""
        )
    for item, entry in right.items():
        number = items.first_of_rule[item.number] + item.dot
        if item in have:
            yield from _lookahead_mistakes(analysis, state, entry, have[item])
        elif entry.kernel:
            stronger = say("One of them is for a rule of {}.", words.symbol(item.rule.lhs))
            yield Mistake(
                0,
                "The kernel lacks an item. Every item with its dot before the symbol moves on.",
                stronger,
                told(why_item(analysis, state, number)),
            )
        elif (caller := items[item_chain(analysis.automaton, state, number)[-2]]) in have:
            hint = (
                "The closure stopped early. Each item with a dot before a nonterminal, even one just "
                "added, brings in all of its rules."
            )
            yield Mistake(
                0, hint, say("Look at {}.", words.item(caller)), told(why_item(analysis, state, number))
            )


def _lookahead_mistakes(
    analysis: WordedAnalysis, state: int, entry: StateItem, written: list[Symbol]
) -> Iterator[Mistake]:
    words, item = analysis.words, entry.item
    if set(written) == set(entry.lookahead):
        return
    at = say("Look at the lookaheads of {}.", words.item(item))
    number = analysis.automaton.items.first_of_rule[item.number] + item.dot
    missing = [terminal for terminal in entry.lookahead if terminal not in written]
    calling = [
        e.item.after[1:] for e in analysis.automaton.item_set(state) if e.item.after[:1] == (item.rule.lhs,)
    ]
    if not analysis.of_method.has_lookaheads:
        hint = f"The items of {analysis.method.label} have no lookaheads."
    elif not written:
        hint = "An item has no lookaheads. Write them after a comma, as in [A → α • β, a b]."
    elif EMPTY in written:
        hint = "ε is never a lookahead. Where β can vanish, FIRST(βa) goes on to the a."
    elif not missing and set(written) <= analysis.sets.follow[item.rule.lhs]:
        hint = (
            "This looks like FOLLOW, where a lookahead is due. "
            "FOLLOW is for the whole grammar; a lookahead comes only from the items of this state."
        )
    elif entry.kernel:
        hint = "Moving the dot keeps an item's lookaheads just as they are."
    elif missing and any(
        rest and rest[0] in analysis.sets.nullable and missing[0] not in analysis.sets.first[rest[0]]
        for rest in calling
    ):
        hint = (
            "FIRST was not carried past a nullable symbol: where one can vanish, what comes after it is a "
            "lookahead too."
        )
    else:
        hint = "An item's lookaheads are FIRST(βa), from every item [A → α • B β, a] that calls for it."
    yield Mistake(0, hint, at, told(why_lookahead(analysis, state, number, missing[0])) if missing else "")
