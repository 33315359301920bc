"""The LR parser loop. It is the same for every method: only the table differs."""

from itertools import islice

from core.errors import LimitError
from core.limits import MAX_STEPS
from core.lr.actions import Accept, Reduce, Shift
from core.lr.table import Table
from core.parsing.expected import expected_terminals
from core.parsing.scanner import scan
from core.parsing.stack import LoopGuard, Stack
from core.parsing.trace import Node, Outcome, ParseError, Step, Trace


def parse(table: Table, text: str) -> Trace:
    """Parse `text`. At a conflict, choose as yacc does: shift if possible, or else the earliest rule."""
    grammar, tokens = table.grammar, scan(table.grammar, text)
    steps: list[Step] = []
    nodes: list[Node] = []
    stack = after_last_shift = Stack()
    position, guard, looping = 0, LoopGuard(), False

    def finish(outcome: Outcome, *errors: ParseError) -> Trace:
        return Trace(table, tokens, tuple(steps), tuple(nodes), outcome, errors)

    while len(steps) < MAX_STEPS:
        lookahead = tokens[position].terminal
        cell = () if lookahead is None else table.action(stack.state, lookahead)
        action = None if lookahead is None or looping else table.choice(stack.state, lookahead)
        before, at = stack, position

        match action:
            case Shift(state):
                nodes.append(Node(tokens[position].name, len(steps) + 1, token=position))
                stack = after_last_shift = stack.push(state, tokens[position].name, len(nodes) - 1)
                if lookahead == grammar.end:  # A Bison file may use it in rules. It is never used up.
                    looping = guard.repeats(before, grammar.end)
                else:
                    position, guard = position + 1, LoopGuard()
            case Reduce(number):
                rule = grammar.rules[number]
                nodes.append(Node(rule.lhs, len(steps) + 1, _top_nodes(stack, len(rule.rhs))))
                uncovered = stack.pop(len(rule.rhs))
                stack = uncovered.push(table.goto(uncovered.state, rule.lhs), rule.lhs, len(nodes) - 1)
                looping = guard.repeats(uncovered, rule.lhs)
            case Accept():
                if grammar.goal != (grammar.start,):  # Rule 0 is more than `S' → S`, so it is the root.
                    nodes.append(Node(grammar.start, len(steps), _top_nodes(stack, stack.height)))
                steps.append(Step(stack, position, cell, action, None))
                return finish(Outcome.ACCEPTED)
            case None:
                steps.append(Step(stack, position, cell, None, None))
                error = ParseError(position, tokens[position], expected_terminals(table, after_last_shift))
                return finish(Outcome.LOOP if looping else Outcome.REJECTED, error)
        steps.append(Step(before, at, cell, action, stack))

    raise LimitError(
        f"The parse takes more than {MAX_STEPS:,} steps, which is the limit. Try a shorter input."
    )


def _top_nodes(stack: Stack, count: int) -> tuple[int, ...]:
    """The tree nodes of the top `count` symbols, from left to right."""
    return tuple([entry.node for entry in islice(stack.downwards(), count) if entry.node is not None][::-1])
