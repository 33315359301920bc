"""The ACTION and GOTO tables. A cell is written out only when someone looks at it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from core.engine.automaton import Automaton
from core.engine.rows import Resolution, TableRow
from core.grammar import Grammar, Symbol, TerminalSet
from core.grammar.terminal_set import Alphabet
from core.lr.actions import Accept, Action, Reduce, Shift
from core.lr.precedence import Winner
from core.memo import memoized


@dataclass(frozen=True)
class Summary:
    """This is the size of a table, with its conflicts counted as Bison counts them."""

    states: int
    shift_reduce: int
    """This counts the cells that contain a shift (or accept) and a reduce."""
    reduce_reduce: int
    """A cell with n reduces counts as n − 1 conflicts."""
    resolved: int = 0
    """This counts the cells that precedence has resolved."""

    @property
    def deterministic(self) -> bool:
        """A table is deterministic if no conflict remains in it."""
        return self.shift_reduce == 0 and self.reduce_reduce == 0


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """A cell holds all of its actions, because a conflict is a result to show and not an error."""

    automaton: Automaton
    rows: tuple[TableRow, ...]

    def __repr__(self) -> str:
        conflicts = self.summary.shift_reduce + self.summary.reduce_reduce
        return f"<Table method={self.method} states={self.state_count} conflicts={conflicts}>"

    @property
    def grammar(self) -> Grammar:
        return self.automaton.grammar

    @property
    def method(self) -> str:
        """The name of the method that built the table decides which parser runs it."""
        return self.automaton.method

    @property
    def state_count(self) -> int:
        return len(self.rows)

    # Columns.

    @property
    def columns(self) -> Alphabet:
        """This contains every column of ACTION."""
        return self.automaton.alphabet

    @property
    def column_names(self) -> tuple[Symbol, ...]:
        """These are the columns of ACTION that are shown, in order."""
        return self.grammar.terminals

    @property
    def lookahead_length(self) -> int:
        """This is the number of tokens that choose a column."""
        return self.columns.string_length

    def column_for(self, symbols: Sequence[Symbol]) -> Symbol:
        """Return the column that is chosen when the input continues with `symbols`."""
        return self.columns.name_of(symbols)

    def symbols_of(self, column: Symbol) -> tuple[Symbol, ...]:
        """Return the symbols with which the input must continue for this column to be chosen."""
        return self.columns.string_of(column)

    # Cells.

    def action(self, state: int, terminal: Symbol) -> tuple[Action, ...]:
        """Return ACTION[state, terminal] in yacc's order of preference: shift, then the earliest rule."""
        row = self.rows[state]
        if row.default is not None and self.is_default(state, terminal):
            return (Reduce(row.default),)
        bit = self.columns.bit.get(terminal, 0)
        actions = []
        if row.shifts & bit:
            actions.append(self._shift_or_accept(state, terminal))
        for place, (_, lookaheads) in enumerate(row.reductions):
            if lookaheads & bit:
                actions.append(self.reduce_at(state, place))
        return tuple(actions)

    def reduce_at(self, state: int, place: int) -> Action:
        """Return the action for one of the `reductions` of a row."""
        rule, _ = self.rows[state].reductions[place]
        return self._reduce_by[rule]

    @cached_property
    def _reduce_by(self) -> tuple[Reduce, ...]:
        """A large table has a million cells that reduce, so they share one action for each rule."""
        return tuple(Reduce(number) for number in range(len(self.grammar.rules)))

    def _shift_or_accept(self, state: int, column: Symbol) -> Action:
        if self.rows[state].accepts and column == self.grammar.end:
            return Accept()
        return Shift(self.automaton.states[state].transitions[self.symbols_of(column)[0]])

    def is_default(self, state: int, terminal: Symbol) -> bool:
        """Return whether a cell is filled only by its row's default reduction."""
        row = self.rows[state]
        if row.default is None:
            return False
        return (row.shifts | row.reduces | row.errors) & self.columns.bit.get(terminal, 0) == 0

    @memoized
    def allowed_actions(self, state: int, terminal: Symbol | None) -> tuple[Action, ...]:
        """Return what a parser may do. None stands for text that is not a token of the grammar.

        This differs from `action` in two ways. `%nonassoc` forbids all of a cell's actions, and a default
        reduction applies even to an unknown token.
        """
        row = self.rows[state]
        if terminal is None:
            if row.default is None:
                return ()
            return (Reduce(row.default),)
        if row.errors and row.errors & self.columns.bit.get(terminal, 0):
            return ()
        return self.action(state, terminal)

    def goto(self, state: int, nonterminal: Symbol) -> int:
        """Return GOTO[state, nonterminal]. The state that a reduce uncovers always has this entry."""
        return self.automaton.states[state].transitions[nonterminal]

    # Rows.

    def actions(self, state: int) -> dict[Symbol, tuple[Action, ...]]:
        """Return the cells of a row of ACTION that are not empty."""
        return {column: self.action(state, column) for column in self.filled_columns(state)}

    def gotos(self, state: int) -> dict[Symbol, int]:
        """Return the cells of a row of GOTO that are not empty."""
        transitions = self.automaton.states[state].transitions
        nonterminals = self.grammar.rules_of
        return {symbol: target for symbol, target in transitions.items() if symbol in nonterminals}

    def filled_columns(self, state: int) -> TerminalSet:
        """Return the columns in which a row of ACTION is not empty."""
        row = self.rows[state]
        filled = row.shifts | row.reduces
        if row.default is not None:
            filled |= self.columns.bits_of(self.column_names) & ~row.errors
        return TerminalSet(self.columns, filled)

    def shift_columns(self, state: int) -> TerminalSet:
        """Return the columns in which a state shifts or accepts."""
        return TerminalSet(self.columns, self.rows[state].shifts)

    def conflict_columns(self, state: int) -> TerminalSet:
        """Return the columns in which a state has more than one action."""
        return TerminalSet(self.columns, self.rows[state].conflicts)

    def accepts(self, state: int) -> bool:
        """Return whether a state accepts on the end marker."""
        return self.rows[state].accepts

    def default_reduction(self, state: int) -> int | None:
        """Return the rule by which a state reduces in its empty cells, if it has one."""
        return self.rows[state].default

    def resolutions(self, state: int) -> tuple[Resolution, ...]:
        """Return the decisions that precedence has made in a row."""
        return self.rows[state].resolutions

    def removed_actions(self, state: int) -> dict[Symbol, list[Action]]:
        """Return the actions that precedence has removed from the cells of a row."""
        removed: dict[Symbol, list[Action]] = {}
        for terminal, rule, winner in self.resolutions(state):
            cell = removed.setdefault(terminal, [])
            shift = self._shift_or_accept(state, terminal)
            if winner is not Winner.SHIFT and shift not in cell:
                cell.append(shift)
            if winner is not Winner.REDUCE:
                cell.append(Reduce(rule))
        return removed

    # The whole table.

    @cached_property
    def conflict_states(self) -> tuple[int, ...]:
        """These are the states that have a conflict."""
        return tuple(state for state, row in enumerate(self.rows) if row.conflicts)

    @property
    def conflict_count(self) -> int:
        """This counts the cells that contain more than one action."""
        return sum(len(self.conflict_columns(state)) for state in self.conflict_states)

    @property
    def action_count(self) -> int:
        """This counts the cells of ACTION that are not empty."""
        return sum(len(self.filled_columns(state)) for state in range(self.state_count))

    def first_state_with_conflict(self) -> int | None:
        """Return the first state that has a conflict, or that would have one without precedence."""
        for state, row in enumerate(self.rows):
            if row.conflicts or row.resolutions:
                return state
        return None

    @cached_property
    def summary(self) -> Summary:
        """This counts the states, the conflicts and the cells that precedence has resolved."""
        shift_reduce = 0
        reduce_reduce = 0
        for state in self.conflict_states:
            row = self.rows[state]
            shift_reduce += (row.shifts & row.reduces).bit_count()
            reduce_actions = sum(lookaheads.bit_count() for _, lookaheads in row.reductions)
            reduce_reduce += reduce_actions - row.reduces.bit_count()
        resolved = 0
        for row in self.rows:
            if row.resolutions:
                resolved += len({resolution.terminal for resolution in row.resolutions})
        return Summary(self.state_count, shift_reduce, reduce_reduce, resolved)
