"""Which tokens could really come next.

The row in which an error is found is a poor guide. LR(0), SLR(1) and LALR(1) may reduce on a token
that cannot follow, so that row can hold tokens that would fail a moment later, and those reductions
may already have thrown away a state in which other tokens were welcome.
"""

from core.grammar import ERROR, Symbol
from core.limits import MAX_STEPS
from core.lr.table import Table
from core.parsing.stack import LoopGuard, Stack


def expected_terminals(table: Table, stack: Stack) -> tuple[Symbol, ...]:
    """The terminals that the parser would shift or accept, given its stack just after a shift."""
    row = table.rows[stack.state]
    candidates = table.grammar.members(row.shifts | row.reduces)
    return tuple(t for t in candidates if t != ERROR and advance(table, stack, t) is not None)


def advance(table: Table, stack: Stack, terminal: Symbol | None) -> Stack | None:
    """The stack once `terminal` has been shifted or accepted, by yacc's choices; None if it never is."""
    if terminal is None:
        return None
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
