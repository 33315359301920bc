"""The parse table, the transition table and the item sets, for any choice of states."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import cache

from app.present.phrases import Role, Span, Text, faint, join, lines, linked, plain, to
from app.present.sentences.precedence import settlements
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.two_stacks import extra_rows, part_name
from app.present.why import questions
from app.present.worded import WordedAnalysis
from core import Shift
from core.grammar import Symbol
from core.lr.actions import Action
from core.methods.two_stack.table import TwoStackAutomaton

_EMPTY = Cell()
_ALL_COLUMNS = 60
"""A table with more symbols than this leaves out the columns that are empty in the rows shown."""


def action_key(terminal: Symbol) -> str:
    return f"action {terminal}"


def goto_key(symbol: Symbol) -> str:
    return f"goto {symbol}"


def column_key(analysis: WordedAnalysis, lookahead: Symbol) -> str:
    """The two-stack machine finds a nonterminal of an ordinary table under GOTO."""
    in_goto = lookahead in analysis.grammar.rules_of and not analysis.method.is_two_stack
    return goto_key(lookahead) if in_goto else action_key(lookahead)


def states_per_page(analysis: WordedAnalysis) -> int:
    """As many as make a page of some thousands of cells."""
    symbols = len(analysis.table.column_names) + len(analysis.grammar.nonterminals)
    return min(200, 6_000 // symbols) if symbols <= _ALL_COLUMNS else 30 if symbols <= 250 else 10


def table_symbols(
    analysis: WordedAnalysis, states: Iterable[int], only: Container[Symbol] | None = None
) -> tuple[list[Symbol], list[Symbol]]:
    """The columns of ACTION and of GOTO. A wide table has those in use, or else `only` those given."""
    # Rule 0's left side is never pushed, so it has no column.
    terminals, nonterminals = (
        list(analysis.table.column_names),
        [] if analysis.method.is_two_stack else list(analysis.grammar.nonterminals[1:]),
    )
    if len(terminals) + len(nonterminals) > _ALL_COLUMNS:
        if only is None:
            rows = [
                (analysis.table.actions(state), analysis.automaton.states[state].transitions)
                for state in states
            ]
            only = {symbol for row in rows for cells in row for symbol in cells}
        terminals, nonterminals = [t for t in terminals if t in only], [n for n in nonterminals if n in only]
    firsts = dict.fromkeys(analysis.table.symbols_of(terminal)[0] for terminal in terminals)
    shifted = [symbol for symbol in firsts if symbol != analysis.grammar.end]
    return terminals, shifted * _targets_in_goto(analysis) + nonterminals


def _targets_in_goto(analysis: WordedAnalysis) -> bool:
    return analysis.document.targets == "goto" and not analysis.method.is_two_stack


def table_columns(
    analysis: WordedAnalysis, terminals: Iterable[Symbol], gotos: Iterable[Symbol]
) -> tuple[Column, ...]:
    def group(column: Symbol) -> str:
        return (
            "Nonterminals"
            if column in analysis.grammar.rules_of
            else "Terminals"
            if analysis.method.is_two_stack
            else "ACTION"
        )

    return (
        *(Column(analysis.words.symbol(t), group=group(t), key=action_key(t)) for t in terminals),
        *(Column(analysis.words.symbol(x), group="GOTO", key=goto_key(x)) for x in gotos),
    )


def parse_sheet(
    analysis: WordedAnalysis,
    states: Sequence[int],
    kernels: bool = False,
    only: Container[Symbol] | None = None,
    askable: bool = True,
) -> Sheet:
    terminals, gotos = table_symbols(analysis, states, only)
    rows = []
    for state in states:
        cells = [Cell(analysis.words.state(state), link=questions.state(state) if askable else None)]
        if kernels:
            kernel = (entry for entry in analysis.automaton.item_set(state) if entry.kernel)
            cells.append(
                Cell(lines(questions.askable_item(analysis.words, state, entry) for entry in kernel))
            )
        rows.append(Row((*cells, *table_cells(analysis, state, terminals, gotos, askable)), state))
    columns = (
        Column("State"),
        *[Column("Kernel items", "left")] * kernels,
        *table_columns(analysis, terminals, gotos),
    )
    return Sheet(f"{analysis.method.label} parse table", columns, tuple(rows))


def table_cells(
    analysis: WordedAnalysis,
    state: int,
    terminals: Sequence[Symbol],
    gotos: Sequence[Symbol],
    askable: bool = True,
) -> list[Cell]:
    """Like cells are one object unless they are `askable`: a file may have millions, most of them empty."""
    table, transitions = analysis.table, analysis.automaton.states[state].transitions
    actions, losers = table.actions(state), table.removed_actions(state)

    @cache
    def unsettled(cell: tuple[Action, ...], is_default: bool) -> Cell:
        return Cell(cell_text(analysis, cell), "default" if is_default else "conflict" * (len(cell) > 1))

    def under_action(terminal: Symbol) -> Cell:
        cell = actions.get(terminal, ())
        if terminal not in losers:
            return unsettled(cell, table.is_default(state, terminal))
        mark, hint = "conflict" if len(cell) > 1 else "settled", plain(settlements(analysis, state, terminal))
        return Cell(cell_text(analysis, cell, losers[terminal]), mark, hint=hint)

    def under_goto(symbol: Symbol) -> Cell:
        is_open = (
            symbol in analysis.grammar.rules_of
            or analysis.method.k > 1
            or any(isinstance(a, Shift) for a in actions.get(symbol, ()))
        )
        return Cell(edge_text(analysis, symbol, transitions)) if is_open else _EMPTY

    cells = [under_action(t) if t in actions or t in losers else _EMPTY for t in terminals]
    cells += [under_goto(x) if x in transitions else _EMPTY for x in gotos]
    if not askable:
        return cells
    return [
        Cell(cell.text, cell.mark, questions.cell(state, symbol), cell.hint)
        for cell, symbol in zip(cells, (*terminals, *gotos), strict=True)
    ]


def cell_text(analysis: WordedAnalysis, cell: Iterable[Action], lost: Iterable[Action] = ()) -> Text:
    with_target = not _targets_in_goto(analysis)
    text = join("/", (analysis.words.action(action, with_target) for action in cell))
    struck = [Span(Role.LOST, analysis.words.action(action, with_target)) for action in lost]
    return join(" ", [*[text] * bool(text), *struck]) if struck else text


def edge_text(analysis: WordedAnalysis, symbol: Symbol, transitions: Mapping[Symbol, int]) -> Text:
    if symbol not in transitions:
        return ""
    return Span(
        Role.GOTO if symbol in analysis.grammar.rules_of else Role.SHIFT,
        analysis.words.state(transitions[symbol]),
    )


def transitions_sheet(analysis: WordedAnalysis, states: Sequence[int]) -> Sheet:
    """GOTO(I, X) for terminals and nonterminals alike: the automaton's edges."""
    words, is_nonterminal = analysis.words, analysis.grammar.rules_of.__contains__
    edges = [analysis.automaton.states[state].transitions for state in states]
    in_use = {symbol for row in edges for symbol in row}
    everything = analysis.grammar.terminals + analysis.grammar.nonterminals[1:]
    symbols = [
        x
        for x in everything
        if x in in_use or (len(everything) <= _ALL_COLUMNS and x != analysis.grammar.end)
    ]
    rows = (
        Row(
            (
                Cell(words.state(state), link=questions.state(state)),
                *(
                    Cell(edge_text(analysis, x, row), link=questions.cell(state, x) if x in row else None)
                    for x in symbols
                ),
            ),
            state,
        )
        for state, row in zip(states, edges, strict=True)
    )
    columns = (
        Column(words.symbol(x), group="Nonterminals" if is_nonterminal(x) else "Terminals") for x in symbols
    )
    return Sheet("Transitions", (Column("State"), *columns), tuple(rows))


def items_sheet(analysis: WordedAnalysis, states: Iterable[int], most_lookaheads: int | None = 12) -> Sheet:
    """One row for each item, under the number of its state."""
    automaton, words = analysis.automaton, analysis.words
    has_lookaheads = analysis.of_method.has_lookaheads
    rows = []
    for state in states:
        transitions = automaton.states[state].transitions
        head = Cell(
            words.state(state),
            "conflict" if analysis.table.conflict_columns(state) else "",
            questions.state(state),
        )
        for place, entry in enumerate(automaton.item_set(state)):
            then: Text = ""
            if entry.item.after and (symbol := entry.item.after[0]) in transitions:
                target = linked(
                    words.state(transitions[symbol]), to(state=transitions[symbol], page=None, find="")
                )
                then = ("on ", words.symbol(symbol), " to ", target)
            cells = (
                Cell() if place else head,
                Cell(part_name(entry) if analysis.method.is_two_stack or entry.kernel else faint("closure")),
                Cell(words.item(entry.item), link=questions.item(state, entry.item)),
                *[Cell(questions.askable_lookaheads(words, state, entry, most_lookaheads))] * has_lookaheads,
                Cell(then),
            )
            rows.append(Row(cells, state, "first" if not place else "" if entry.kernel else "closure"))
        rows += extra_rows(analysis, automaton, state) if isinstance(automaton, TwoStackAutomaton) else ()
    columns = (
        Column("State"),
        Column("Part", "left"),
        Column("Item", "left"),
        *[Column("Contexts" if analysis.method.is_two_stack else "Lookaheads", "left")] * has_lookaheads,
        Column("GOTO", "left"),
    )
    return Sheet(f"{analysis.method.label} item sets", columns, tuple(rows))
