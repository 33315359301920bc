"""Why a cell of the table holds what it holds, or nothing."""

from app.model.analysis import Lab
from app.present.phrases import Role, Span, Text, asking, formula, linked, say, series, to
from app.present.sentences.precedence import settlements
from app.present.why import questions
from app.present.why.questions import askable_state
from app.present.why.reason import Reason, abridged, goto_into, item_in
from core import Accept, Method, Reduce, Shift
from core.explain.entries import Entry, entries
from core.explain.merging import created_conflicts
from core.grammar import Symbol
from core.two_stack.table import TwoStackAutomaton


def is_goto_column(lab: Lab, symbol: Symbol) -> bool:
    return symbol in lab.grammar.rules_of and not lab.method.is_two_stack


def why_cell(lab: Lab, state: int, symbol: Symbol) -> Reason:
    words, table = lab.words, lab.table
    # In LR(k), a lone terminal is no column of ACTION; it heads one of GOTO, or of the transitions.
    is_goto = is_goto_column(lab, symbol) or (lab.method.k > 1 and symbol not in table.columns.bit)
    row = list(entries(lab.automaton, lab.sets, lab.method, state))
    told = [
        why_entry(lab, state, e, symbol)
        for e in row
        if symbol in e.columns or (is_goto and e.items[0].after[:1] == (symbol,))
    ]
    if isinstance(lab.automaton, TwoStackAutomaton) and (waiting := lab.automaton.put_off(state).get(symbol)):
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
        told = _why_empty(lab, state, symbol, row)
    if settled := settlements(lab, state, symbol):
        told.append(settled)
    if len(cell) > 1:
        told.append(_conflict(lab, state, symbol))
    onward = [linked("Watch this row being filled", to("build", chapter="table", state=state))]
    return Reason(title, abridged(told), onward)


def why_entry(lab: Lab, state: int, entry: Entry, column: Symbol | None = None) -> Text:
    """The items behind an entry, and the method's rule. A reduce is told for one `column`, or for all."""
    words = lab.words
    items = series([item_in(lab, state, item) for item in entry.items], most=4)
    match entry.action:
        case Shift(target):
            symbol = entry.items[0].after[0]
            is_goto = is_goto_column(lab, symbol)
            outcome = say(
                "{} to state {}",
                Span(Role.GOTO, "go") if is_goto else Span(Role.SHIFT, "shift"),
                askable_state(words, target),
            )
            after = say("after a reduce to {}, ", words.symbol(symbol)) if is_goto else ""
            if lab.method.k > 1 and not is_goto:
                strings = series([words.symbol(string) for string in entry.columns], most=6)
                after = say("on what can come from the dot on, lookaheads included, which is {}: ", strings)
            return say(
                "The dot is before {} in {}, and {} is {}. So {}{}.",
                words.symbol(symbol),
                items,
                goto_into(lab, state, target),
                words.state(target),
                after,
                outcome,
            )
        case Accept():
            return say(
                "{} has all of the input behind it. So on {}, {}.",
                items,
                words.symbol(lab.grammar.end),
                Span(Role.ACCEPT, "accept"),
            )
        case Reduce(rule, back):
            return say(
                "{} is complete, and {}. So {} by rule {}{}.",
                items,
                _reduces_on(lab, state, entry, column),
                Span(Role.REDUCE, "reduce"),
                words.rule_number(rule),
                ", after giving back what the item has borrowed" * bool(back),
            )


def _reduces_on(lab: Lab, state: int, entry: Entry, column: Symbol | None) -> Text:
    words, item = lab.words, entry.items[0]
    if lab.method is Method.LR0:
        return "LR(0) does not look ahead: it reduces in every column"
    if lab.method.is_two_stack:
        names = (
            series([words.symbol(s) for s in (entry.columns if column is None else (column,))]) or "nothing"
        )
        return say("its contexts can begin with {}, on which the decision is not put off", names)
    is_slr = lab.method is Method.SLR1
    columns = [
        asking(
            words.symbol(t),
            questions.member(lab.grammar, "follow", item.rule.lhs, t)
            if is_slr
            else questions.lookahead(state, item, t),
        )
        for t in (entry.columns if column is None else (column,))
    ]
    source = words.function("FOLLOW", item.rule.lhs) if is_slr else "the item's lookaheads"
    return say(
        "{} reduces on {}, {} {}",
        lab.method.label,
        source,
        "namely" if column is None else "which hold" + "s" * is_slr,
        series(columns),
    )


def _why_empty(lab: Lab, state: int, symbol: Symbol, row: list[Entry]) -> list[Text]:
    words, token = lab.words, lab.words.symbol(symbol)
    told = [say("No item of state {} has its dot before {}.", words.state(state), token)]
    if lab.method.k > 1 and symbol not in lab.grammar.rules_of:
        told = [say("No item of state {} can go on with {} from its dot.", words.state(state), token)]
    if is_goto_column(lab, symbol):
        return [*told, say("So no reduce to {} ever uncovers this state, and the cell is never read.", token)]
    complete = [entry for entry in row if not isinstance(entry.action, Shift)]
    for entry in complete:
        item = item_in(lab, state, entry.items[0])
        if isinstance(entry.action, Accept):
            told.append(say("{} accepts only on the end marker.", item))
        else:
            told.append(
                say("{} is complete, but {}; not {}.", item, _reduces_on(lab, state, entry, None), token)
            )
    if not complete:
        told.append("No item is complete, so there is nothing to reduce by.")
    if (default := lab.table.rows[state].default) is not None:
        return [
            *told,
            say(
                "The cell would be empty, so it takes the row's default, {}. The error is found later.",
                words.rule(default),
            ),
        ]
    return [*told, say("So {} is a syntax error here.", token)]


def _conflict(lab: Lab, state: int, terminal: Symbol) -> Text:
    told = say("{} the parser cannot tell which to do.", Span(Role.CONFLICT, "That is a conflict:"))
    if lab.method is Method.LALR1 and lab.merging:
        members = lab.merging.members[state]
        if created_conflicts(lab.table_by(Method.LR1), lab.table, members, state) & lab.grammar.bit[terminal]:
            return say(
                "{} Merging created it: the LR(1) states {} have none here.",
                told,
                series([str(m) for m in members]),
            )
    return told
