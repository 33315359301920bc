"""The LR parser loop. It is the same for every method: only the table differs."""

from collections.abc import Mapping, Sequence
from enum import StrEnum

from core.engine.table import Table
from core.errors import LabError
from core.grammar import ERROR
from core.grammar.derivations import tree_of
from core.limits import MAX_ERRORS
from core.lr.actions import Accept, Action, Reduce
from core.parsing.expected import advance
from core.parsing.machine import Machine
from core.parsing.panic import ErrorRules, Synchroniser
from core.parsing.repair import repair
from core.parsing.scanner import scan
from core.parsing.stack import LoopGuard
from core.parsing.trace import Move, Outcome, Trace
from core.parsing.two_stacks import TwoStackMachine
from core.two_stack.table import TwoStackTable


class Recovery(StrEnum):
    NONE = "none"
    PANIC = "panic"
    REPAIR = "repair"


def parse(
    table: Table,
    text: str,
    recovery: Recovery | str = Recovery.NONE,
    choices: Mapping[int, int] | None = None,
    two_stacks: bool = False,
) -> Trace:
    """Parse `text`. At a conflict, choose as yacc does: shift if possible, or else the earliest rule.

    `choices` overrules that: for the number of a step, which action of its cell to take.
    `two_stacks` runs an ordinary table on the two-stack machine, where a two-stack table always runs.
    """
    recovery, k = Recovery(recovery), table.automaton.items.k
    if k > 1 and (recovery is not Recovery.NONE or two_stacks):
        raise LabError(
            f"LR({k}) runs on the plain parser, which stops at an error. Choose that, or another method."
        )
    is_own = isinstance(table, TwoStackTable)
    machine = (TwoStackMachine if two_stacks or is_own else Machine)(table, scan(table.grammar, text, is_own))
    choices = {} if recovery is Recovery.REPAIR else choices or {}
    last_choice = max(choices, default=-1)
    panic = ErrorRules(machine) if ERROR in table.grammar.bit else Synchroniser(machine)

    while not machine.is_looping:
        cell = machine.cell()
        # A repair starts from the stack as the last shift left it, so no reduction may be made in vain.
        is_fresh = (
            recovery is Recovery.REPAIR and machine.stack is machine.after_shift and not machine.ahead.height
        )
        if cell and not (is_fresh and advance(table, machine.stack, machine.lookahead) is None):
            action = cell[min(choices.get(len(machine.steps), 0), len(cell) - 1)]
            machine.act(action, cell)
            if isinstance(action, Accept):
                return machine.finish(Outcome.RECOVERED if machine.errors else Outcome.ACCEPTED)
            if len(machine.steps) <= last_choice + 1:  # A choice still to come may leave the circle.
                machine.guard, machine.is_looping = LoopGuard(), False
        elif recovery is Recovery.NONE:
            machine.report()
            return machine.finish(Outcome.REJECTED)
        elif (
            not (panic.recover() if recovery is Recovery.PANIC else repair(machine))
            or len(machine.errors) >= MAX_ERRORS
        ):
            machine.record(Move.GIVE_UP)
            return machine.finish(Outcome.REJECTED)
    machine.report(Move.LOOP)
    return machine.finish(Outcome.LOOP)


def replay(table: Table, derivation: Sequence[int]) -> tuple[list[Action], dict[int, int]]:
    """The actions that build a derivation's tree, as far as the table allows, and the `choices` made."""
    actions: list[Action] = []
    choices: dict[int, int] = {}
    branches = tree_of(table.grammar, derivation).bottom_up()
    tokens = [branch.symbol for branch in branches if branch.rule is None] + [table.grammar.end]
    states, position = [0], 0
    for branch in branches:
        if branch.rule == 0:
            break
        cell = table.action(states[-1], " ".join(tokens[position : position + table.automaton.items.k]))
        wanted = (
            [action for action in cell if action == Reduce(branch.rule)]
            if branch.rule
            else [a for a in cell if not isinstance(a, Reduce)]
        )
        if not wanted:
            return actions, choices
        if wanted[0] != cell[0]:
            choices[len(actions)] = cell.index(wanted[0])
        actions.append(wanted[0])
        del states[len(states) - len(branch.children) :]
        states.append(table.automaton.states[states[-1]].transitions[branch.symbol])
        position += branch.rule is None
    return [*actions, Accept()], choices
