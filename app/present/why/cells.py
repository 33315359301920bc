"""Why a cell of the table holds what it holds, or nothing."""

from app.present.phrases import Role, Span, Text, asking, formula, linked, say, series, to
from app.present.sentences.precedence import settlements
from app.present.why import questions
from app.present.why.questions import askable_state
from app.present.why.reason import Reason, abridged, goto_into, item_in
from app.present.worded import WordedAnalysis
from core import Accept, Method, Reduce, Shift
from core.explain.merging import created_conflicts
from core.grammar import Symbol
from core.lr.table import TableEntry
from core.methods.two_stack.borrowing import given_back_by
from core.methods.two_stack.table import TwoStackAutomaton


def is_goto_column(analysis: WordedAnalysis, symbol: Symbol) -> bool:
    return symbol in analysis.grammar.rules_of and not analysis.method.is_two_stack


def why_cell(analysis: WordedAnalysis, state: int, symbol: Symbol) -> Reason:
    words, table = analysis.words, analysis.table
    # In LR(k), a lone terminal is no column of ACTION; it heads one of GOTO, or of the transitions.
    is_goto = is_goto_column(analysis, symbol) or (analysis.method.k > 1 and symbol not in table.columns)
    row = analysis.of_method.row_entries(state)
    told = [
        why_entry(analysis, state, e, symbol)
        for e in row
        if symbol in e.columns or (is_goto and e.items[0].after[:1] == (symbol,))
    ]
    if isinstance(analysis.automaton, TwoStackAutomaton) and (
        waiting := analysis.automaton.postponed(state).get(symbol)
    ):
        told.append(
            say(
                "This shift puts off the reduction by {}, until what {} starts has been parsed.",
                words.rule(waiting.number),
                words.symbol(symbol),
            )
        )
    name = formula(
        "GOTO[" if is_goto else "ACTION[", askable_state(words, state), ", ", words.symbol(symbol), "]"
    )
    cell = () if is_goto else table.action(state, symbol)
    title = say("Why this in {}?" if told or cell else "Why is {} empty?", name)
    if not told:
        told = _why_empty(analysis, state, symbol, row)
    if settled := settlements(analysis, state, symbol):
        told.append(settled)
    if len(cell) > 1:
        told.append(_conflict(analysis, state, symbol))
    onward = [linked("Watch this row being filled", to("build", chapter="table", state=state))]
    return Reason(title, abridged(told), onward)


def why_entry(analysis: WordedAnalysis, state: int, entry: TableEntry, column: Symbol | None = None) -> Text:
    """The items behind an entry, and the method's rule. A reduce is told for one `column`, or for all."""
    words = analysis.words
    items = series([item_in(analysis, state, item) for item in entry.items], most=4)
    match entry.action:
        case Shift(target):
            symbol = entry.items[0].after[0]
            is_goto = is_goto_column(analysis, symbol)
            outcome = say(
                "{} to state {}",
                Span(Role.GOTO, "go") if is_goto else Span(Role.SHIFT, "shift"),
                askable_state(words, target),
            )
            after = say("after a reduce to {}, ", words.symbol(symbol)) if is_goto else ""
            if analysis.method.k > 1 and not is_goto:
                strings = series([words.symbol(string) for string in entry.columns], most=6)
                after = say("on what can come from the dot on, lookaheads included, which is {}: ", strings)
            return say(
                "The dot is before {} in {}, and {} is {}. So {}{}.",
                words.symbol(symbol),
                items,
                goto_into(analysis, state, target),
                words.state(target),
                after,
                outcome,
            )
        case Accept():
            return say(
                "{} has all of the input behind it. So on {}, {}.",
                items,
                words.symbol(analysis.grammar.end),
                Span(Role.ACCEPT, "accept"),
            )
        case Reduce(rule):
            return say(
                "{} is complete, and {}. So {} by rule {}{}.",
                items,
                _reduces_on(analysis, state, entry, column),
                Span(Role.REDUCE, "reduce"),
                words.rule_number(rule),
                ", after giving back what the item has borrowed" * bool(given_back_by(entry.action)),
            )


def _reduces_on(analysis: WordedAnalysis, state: int, entry: TableEntry, column: Symbol | None) -> Text:
    words, item = analysis.words, entry.items[0]
    if analysis.method is Method.LR0:
        return "LR(0) does not look ahead: it reduces in every column"
    if analysis.method.is_two_stack:
        names = (
            series([words.symbol(s) for s in (entry.columns if column is None else (column,))]) or "nothing"
        )
        return say("its contexts can begin with {}, on which the decision is not put off", names)
    is_slr = analysis.method is Method.SLR1
    columns = [
        asking(
            words.symbol(t),
            questions.member(analysis.grammar, "follow", item.rule.lhs, t)
            if is_slr
            else questions.lookahead(state, item, t),
        )
        for t in (entry.columns if column is None else (column,))
    ]
    source = words.function("FOLLOW", item.rule.lhs) if is_slr else "the item's lookaheads"
    return say(
        "{} reduces on {}, {} {}",
        analysis.method.label,
        source,
        "namely" if column is None else "which hold" + "s" * is_slr,
        series(columns),
    )


def _why_empty(analysis: WordedAnalysis, state: int, symbol: Symbol, row: list[TableEntry]) -> list[Text]:
    words, token = analysis.words, analysis.words.symbol(symbol)
    told = [say("No item of state {} has its dot before {}.", words.state(state), token)]
    if analysis.method.k > 1 and symbol not in analysis.grammar.rules_of:
        told = [say("No item of state {} can go on with {} from its dot.", words.state(state), token)]
    if is_goto_column(analysis, symbol):
        return [*told, say("So no reduce to {} ever uncovers this state, and the cell is never read.", token)]
    complete = [entry for entry in row if not isinstance(entry.action, Shift)]
    for entry in complete:
        item = item_in(analysis, state, entry.items[0])
        if isinstance(entry.action, Accept):
            told.append(say("{} accepts only on the end marker.", item))
        else:
            told.append(
                say("{} is complete, but {}; not {}.", item, _reduces_on(analysis, state, entry, None), token)
            )
    if not complete:
        told.append("No item is complete, so there is nothing to reduce by.")
    if (default := analysis.table.default_reduction(state)) is not None:
        return [
            *told,
            say(
                "The cell would be empty, so it takes the row's default, {}. The error is found later.",
                words.rule(default),
            ),
        ]
    return [*told, say("So {} is a syntax error here.", token)]


def _conflict(analysis: WordedAnalysis, state: int, terminal: Symbol) -> Text:
    told = say("{} the parser cannot tell which to do.", Span(Role.CONFLICT, "That is a conflict:"))
    if analysis.method is Method.LALR1 and analysis.of_method.merging:
        members = analysis.of_method.merging.members[state]
        if terminal in created_conflicts(
            analysis.of_method.table_by(Method.LR1), analysis.table, members, state
        ):
            return say(
                "{} Merging created it: the LR(1) states {} have none here.",
                told,
                series([str(m) for m in members]),
            )
    return told
