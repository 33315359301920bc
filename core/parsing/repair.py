"""Repair: try every insertion, deletion and replacement of one token, and take the one that gets furthest."""

from dataclasses import replace

from core.grammar import Symbol
from core.parsing.expected import advance
from core.parsing.machine import Machine
from core.parsing.stack import Stack
from core.parsing.trace import Move, Repair

_TRIAL_TOKENS = 20_000
"""Shared among the candidates at one error. Those that are still going when it runs out are equal."""


def repair(machine: Machine) -> bool:
    """Returns whether the parser can go on."""
    machine.report()
    error = machine.errors[-1]
    terminals = [terminal for terminal in error.expected if terminal != machine.grammar.end]
    edits: list[tuple[bool, Symbol | None]] = [(False, terminal) for terminal in terminals]
    if not machine.at_end:
        edits = [(True, None), *edits, *((True, terminal) for terminal in terminals)]
    horizon = error.position + max(10, _TRIAL_TOKENS // (len(edits) + 1) // len(machine.errors))
    tried = [
        Repair(deletes, inserts, _reach(machine, deletes, inserts, horizon)) for deletes, inserts in edits
    ]
    # An insertion after which the same token still does not fit has mended nothing.
    ranked = sorted((edit for edit in tried if edit.reach > error.position), key=lambda edit: -edit.reach)
    if not ranked:
        return False
    machine.errors[-1] = replace(error, repairs=tuple(ranked))
    machine.record(Move.MEND)
    machine.position += ranked[0].deletes
    machine.inserted = ranked[0].inserts
    return True


def _reach(machine: Machine, deletes: bool, inserts: Symbol | None, horizon: int) -> int:
    stack: Stack | None = advance(machine.table, machine.stack, inserts) if inserts else machine.stack
    position = machine.position + deletes
    while stack and position < min(horizon, len(machine.tokens)):
        stack = advance(machine.table, stack, machine.tokens[position].terminal)
        position += stack is not None
    return position
