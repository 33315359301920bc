"""Which tokens could really come next.

The row in which an error is found is a poor guide. LR(0), SLR(1) and LALR(1) may reduce on a token
that cannot follow, so that row can hold tokens that would fail a moment later, and those reductions
may already have thrown away a state in which other tokens were welcome.
"""

from core.grammar import Symbol, TerminalSet
from core.limits import MAX_STEPS
from core.lr.table import Table
from core.parsing.stack import LoopGuard, Stack


def expected_terminals(table: Table, stack: Stack) -> tuple[Symbol, ...]:
    """The terminals that the parser would shift or accept, given its stack just after a shift."""
    grammar = table.grammar
    row = table.rows[stack.state]
    welcome: TerminalSet = row.shifts
    for terminal in grammar.members(row.reduces & ~row.shifts):
        if _leads_to_shift(table, stack, grammar.bit[terminal]):
            welcome |= grammar.bit[terminal]
    return grammar.members(welcome)


def _leads_to_shift(table: Table, stack: Stack, lookahead: TerminalSet) -> bool:
    guard = LoopGuard()
    for _ in range(MAX_STEPS):
        row = table.rows[stack.state]
        if row.shifts & lookahead:
            return True
        number = next((rule for rule, terminals in row.reductions if terminals & lookahead), None)
        if number is None or row.errors & lookahead:
            break
        rule = table.grammar.rules[number]
        uncovered = stack.pop(len(rule.rhs))
        if guard.repeats(uncovered, rule.lhs):
            break
        stack = uncovered.push(table.goto(uncovered.state, rule.lhs), rule.lhs)
    return False
