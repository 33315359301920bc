"""Canonical LR(k) is the construction of LR(1), with strings of k terminals as lookaheads.

Only two rules change:

    closure    [A → α • B β, w] adds [B → • γ, v] for each v in FIRSTₖ(βw).
    shift      [A → α • a β, w] shifts on each string in FIRSTₖ(aβw), and not on `a` alone.

`S → A b c | B b d`, `A → a`, `B → a` is LR(2) but not LR(1). After `a`, the next token is always `b`, but
the next two tell the rules apart:

    A → a •, b c
    B → a •, b d

Read `strings`, `lookaheads`, `automaton`, `table` and `parser`, in that order.
"""

from functools import partial

from core.methods.description import Family, MethodDescription
from core.methods.lrk.parser import LRkParser
from core.methods.lrk.table import build_lrk_table, lrk_row_entries


def describe(k: int) -> MethodDescription:
    """Return the description of LR(k)."""
    return MethodDescription(
        label=f"LR({k})",
        summary=f"Uses canonical LR with {k} tokens of lookahead.",
        family=Family.LRK,
        build=partial(build_lrk_table, k=k),
        row_entries=lrk_row_entries,
        parser=LRkParser,
        lookahead_length=k,
        has_lookaheads=True,
        has_lr0_states=False,
        is_merged=False,
        has_goto_table=True,
        is_classic=False,
        can_recover=False,
        runs_on_two_stacks=False,
    )
