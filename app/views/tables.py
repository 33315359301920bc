"""The parse table, the transition table and the item sets, for any choice of states."""

from collections.abc import Container, Iterable, Mapping, Sequence

from app.views.lab import Lab
from app.views.phrases import Role, Span, Text, faint, join, lines, linked, plain, to
from app.views.precedence import settlements
from app.views.sheet import Cell, Column, Row, Sheet
from core.grammar import Symbol
from core.lr.actions import Action

_ALL_COLUMNS = 60
"""A table with more symbols than this leaves out the columns that are empty in the rows shown."""
_MOST_LOOKAHEADS = 12


def action_key(terminal: Symbol) -> str:
    return f"action {terminal}"


def goto_key(symbol: Symbol) -> str:
    return f"goto {symbol}"


def states_per_page(lab: Lab) -> int:
    """As many as make a page of some thousands of cells."""
    symbols = len(lab.grammar.terminals) + len(lab.grammar.nonterminals)
    return 200 if symbols <= _ALL_COLUMNS else 50 if symbols <= 250 else 10


def parse_sheet(
    lab: Lab, states: Sequence[int], kernels: bool = False, only: Container[Symbol] | None = None
) -> Sheet:
    """ACTION and GOTO. A wide table shows the columns that are in use, or else `only` those given."""
    table, words = lab.table, lab.words
    actions = [table.actions(state) for state in states]
    gotos = [table.gotos(state) for state in states]
    losers = [table.losers(state) for state in states]
    terminals, nonterminals = _columns(lab, [*actions, *losers, *gotos], only)
    columns = (
        Column("State"),
        *[Column("Kernel items", "left")] * kernels,
        *(Column(words.symbol(t), group="ACTION", key=action_key(t)) for t in terminals),
        *(Column(words.symbol(n), group="GOTO", key=goto_key(n)) for n in nonterminals),
    )
    rows = []
    for state, action, lost, goto in zip(states, actions, losers, gotos, strict=True):
        cells = [Cell(words.state(state), link=to("automaton", state=state))]
        if kernels:
            kernel = (entry for entry in table.automaton.item_set(state) if entry.kernel)
            cells.append(Cell(lines(words.state_item(entry, _MOST_LOOKAHEADS) for entry in kernel)))
        cells += (_action_cell(lab, state, t, action.get(t, ()), lost.get(t, ())) for t in terminals)
        cells += (Cell(words.goto(goto[n])) if n in goto else Cell() for n in nonterminals)
        rows.append(Row(tuple(cells), state))
    return Sheet(f"{lab.method.label} parse table", columns, tuple(rows))


def _action_cell(
    lab: Lab, state: int, terminal: Symbol, cell: Sequence[Action], lost: Sequence[Action]
) -> Cell:
    text, mark = join("/", map(lab.words.action, cell)), "conflict" if len(cell) > 1 else ""
    if not lost:
        return Cell(text, mark)
    struck = join(" ", (Span(Role.LOST, lab.words.action(action)) for action in lost))
    return Cell(
        (text, " " if cell else "", struck), mark or "settled", hint=plain(settlements(lab, state, terminal))
    )


def transitions_sheet(lab: Lab, states: Sequence[int]) -> Sheet:
    """GOTO(I, X) for terminals and nonterminals alike: the automaton's edges."""
    words = lab.words
    edges = [lab.table.automaton.states[state].transitions for state in states]
    terminals, nonterminals = _columns(lab, edges, None)
    symbols = [t for t in terminals if t != lab.grammar.end or any(t in row for row in edges)] + nonterminals

    def cell(symbol: Symbol, target: int | None) -> Cell:
        if target is None:
            return Cell()
        role = Role.GOTO if symbol in lab.grammar.rules_of else Role.SHIFT
        return Cell(Span(role, words.state(target)), link=to("automaton", state=target))

    def column(symbol: Symbol) -> Column:
        return Column(words.symbol(symbol), group="Nonterminals" if symbol in nonterminals else "Terminals")

    rows = (
        Row((Cell(words.state(state)), *(cell(x, row.get(x)) for x in symbols)), state)
        for state, row in zip(states, edges, strict=True)
    )
    return Sheet("Transitions", (Column("State"), *map(column, symbols)), tuple(rows))


def items_sheet(lab: Lab, states: Iterable[int]) -> Sheet:
    """One row for each item, under the number of its state."""
    automaton, words = lab.table.automaton, lab.words
    has_lookaheads = bool(automaton.states[0].lookaheads)
    rows = []
    for state in states:
        transitions = automaton.states[state].transitions
        for place, entry in enumerate(automaton.item_set(state)):
            following = entry.item.after[0] if entry.item.after else None
            then: Text = ""
            if following is not None and following in transitions:
                target = transitions[following]
                then = (
                    "on ",
                    words.symbol(following),
                    " to ",
                    linked(words.state(target), to(state=target, page=None)),
                )
            cells = (
                Cell(
                    "" if place else words.state(state),
                    "conflict" if not place and lab.table.rows[state].conflicts else "",
                ),
                Cell("kernel" if entry.kernel else faint("closure")),
                Cell(words.item(entry.item)),
                *[Cell(words.lookaheads(entry.lookahead, _MOST_LOOKAHEADS))] * has_lookaheads,
                Cell(then),
            )
            rows.append(Row(cells, state, "first" if not place else "" if entry.kernel else "closure"))
    columns = (
        Column("State"),
        Column("Part", "left"),
        Column("Item", "left"),
        *[Column("Lookaheads", "left")] * has_lookaheads,
        Column("GOTO", "left"),
    )
    return Sheet(f"{lab.method.label} item sets", columns, tuple(rows))


def _columns(
    lab: Lab, rows: Sequence[Mapping[Symbol, object]], only: Container[Symbol] | None
) -> tuple[list[Symbol], list[Symbol]]:
    # Rule 0's left side is never pushed, so it has no column.
    terminals, nonterminals = list(lab.grammar.terminals), list(lab.grammar.nonterminals[1:])
    if len(terminals) + len(nonterminals) <= _ALL_COLUMNS:
        return terminals, nonterminals
    wanted = {symbol for row in rows for symbol in row} if only is None else only
    return [t for t in terminals if t in wanted], [n for n in nonterminals if n in wanted]
