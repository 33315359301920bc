"""Which tokens could really come next.

The row in which an error is found is a poor guide. LR(0), SLR(1) and LALR(1) may reduce on a token
that cannot follow, so that row can hold tokens that would fail a moment later, and those reductions
may already have thrown away a state in which other tokens were welcome.
"""

from collections.abc import Sequence

from core.engine.table import Table
from core.grammar import ERROR, Symbol
from core.limits import MAX_STEPS
from core.lr.actions import Accept, Reduce, Shift
from core.parsing.scanner import Token
from core.parsing.stack import LoopGuard, Stack, give_back
from core.two_stack.table import TwoStackTable


def expected_terminals(table: Table, stack: Stack) -> tuple[Symbol, ...]:
    """The terminals that the parser would shift or accept, given its stack just after a shift."""
    row = table.rows[stack.state]
    candidates = [t for t in table.columns.members(row.shifts | row.reduces) if t in table.grammar.bit]
    return tuple(t for t in candidates if t != ERROR and advance(table, stack, t) is not None)


def advance(table: Table, stack: Stack, terminal: Symbol | None) -> Stack | None:
    """The stack once `terminal` has been shifted or accepted, by yacc's choices; None if it never is."""
    if terminal is None or terminal not in table.columns.bit:
        return None
    if isinstance(table, TwoStackTable):
        return _advance_on_two_stacks(table, stack, terminal)
    bit, guard = table.grammar.bit[terminal], LoopGuard()
    for _ in range(MAX_STEPS):
        row = table.rows[stack.state]
        if row.shifts & bit:
            if row.accepts and terminal == table.grammar.end:
                return stack
            onto, symbol = stack, terminal
        else:
            number = next((rule for rule, terminals in row.reductions if terminals & bit), None)
            if number is None or row.errors & bit:
                break
            rule = table.grammar.rules[number]
            onto, symbol = stack.pop(len(rule.rhs)), rule.lhs
        stack = onto.push(table.automaton.states[onto.state].transitions[symbol], symbol)
        if symbol == terminal != table.grammar.end:
            return stack
        if guard.repeats(onto, symbol):
            break
    return None


def _advance_on_two_stacks(table: Table, left: Stack, token: Symbol) -> Stack | None:
    right = Stack()
    for _ in range(MAX_STEPS if table.summary.deterministic else patience(table, left)):
        match table.actions_open(left.state, right.symbol or token)[:1]:
            case (Shift(state),) if right.symbol:
                left, right = left.push(state, right.symbol), right.pop(1)
            case (Shift(state),):
                return left.push(state, token)
            case (Reduce(number, back),):
                rule = table.grammar.rules[number]
                left, right = give_back(left, right, back)
                left, right = left.pop(len(rule.rhs)), right.push(0, rule.lhs)
            case (Accept(),):
                return left
            case _:
                break
    return None


def patience(table: Table, stack: Stack) -> int:
    """On two stacks, so many steps without reading a token are taken for a loop of choices at conflicts."""
    return 8 * (stack.height + 4) * (len(table.grammar.nonterminals) + 2)


def mismatch(
    table: Table, state: int, tokens: Sequence[Token], position: int
) -> tuple[int, tuple[Symbol, ...]]:
    """LR(k) sees an error coming: the first token of its window that no column goes on with, and what
    could.
    """
    row = table.rows[state]
    columns = [table.columns.spelled(name) for name in table.columns.members(row.shifts | row.reduces)]
    ahead = 0
    while ahead + 1 < table.automaton.items.k and position + ahead + 1 < len(tokens):
        fitting = [
            column for column in columns if column[ahead : ahead + 1] == (tokens[position + ahead].terminal,)
        ]
        if not fitting:
            break
        columns, ahead = fitting, ahead + 1
    could = {column[ahead] for column in columns if len(column) > ahead}
    return position + ahead, tuple(t for t in table.grammar.terminals if t in could and t != ERROR)
