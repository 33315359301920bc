"""What each view's template is given."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from app.views import diagram, tables
from app.views.focus import Focus, View
from app.views.inputs import input_hints
from app.views.lab import Lab
from app.views.playback import consulted_sheet, playback
from app.views.precedence import settled_lines
from app.views.rules import sets_sheet
from app.views.sheet import Window, window
from app.views.steps import derivation_sheet, trace_sheet
from app.views.tree import MOST_NODES, lay_out_tree
from app.views.verdicts import describe_conflicts

Values: TypeAlias = dict[str, Any]

_STEPS_PER_PAGE = 120
_SETS_PER_PAGE = 100
_ITEM_SETS_PER_PAGE = 80
_ITEM_ROWS_PER_PAGE = 1_500


def drawing(lab: Lab, view: View, focus: Focus, modest: bool = False) -> Values:
    """The automaton, or None if the page should not wait for it. `modest` is for when it took too long."""
    plan = None if modest else diagram.whole(lab)
    if plan is None and view is View.PARSE and not modest:
        plan = diagram.visited(lab)
    plan = plan or diagram.neighbourhood(lab, lab.state_at(focus.state) or 0)
    return {"diagram": diagram.draw(lab, plan) if plan.quick or focus.wait else None}


def _parse(lab: Lab, focus: Focus) -> Values:
    trace = lab.trace
    step = min(focus.step, len(trace.steps) - 1)
    rows = window("Steps", len(trace.steps), _STEPS_PER_PAGE, focus.page, around=step)
    return drawing(lab, View.PARSE, focus) | {
        "step": step,
        "last": len(trace.steps) - 1,
        "hints": input_hints(lab),
        "playback": playback(lab),
        "tree": lay_out_tree(lab.words, trace.nodes, trace.tokens)
        if len(trace.nodes) <= MOST_NODES
        else None,
        "table": consulted_sheet(lab),
        "window": rows,
        "steps": trace_sheet(lab, rows.shown, focus.states),
        "derivation": derivation_sheet(lab),
    }


def _states(lab: Lab, focus: Focus, size: int) -> Window:
    return window("States", len(lab.table.rows), size, focus.page, around=focus.state)


def _automaton(lab: Lab, focus: Focus) -> Values:
    if focus.show == "items":
        states = lab.table.automaton.states
        mean = sum(len(state.kernel) + len(state.closure.added) for state in states) // len(states)
        rows = _states(lab, focus, max(1, min(_ITEM_SETS_PER_PAGE, _ITEM_ROWS_PER_PAGE // mean)))
        return {"window": rows, "sheet": tables.items_sheet(lab, rows.shown)}
    if focus.show == "transitions":
        rows = _states(lab, focus, tables.states_per_page(lab))
        return {"window": rows, "sheet": tables.transitions_sheet(lab, rows.shown)}
    return drawing(lab, View.AUTOMATON, focus)


def _table(lab: Lab, focus: Focus) -> Values:
    rows = _states(lab, focus, tables.states_per_page(lab))
    return {
        "window": rows,
        "sheet": tables.parse_sheet(lab, rows.shown, focus.kernels),
        "settled": settled_lines(lab, rows.shown),
        "conflicts": describe_conflicts(lab.table.summary),
        "conflict_states": [number for number, row in enumerate(lab.table.rows) if row.conflicts],
    }


def _sets(lab: Lab, focus: Focus) -> Values:
    rows = window("Nonterminals", len(lab.grammar.nonterminals), _SETS_PER_PAGE, focus.page)
    return {"window": rows, "sheet": sets_sheet(lab, rows.shown)}


PANELS: Mapping[View, Callable[[Lab, Focus], Values]] = {
    View.PARSE: _parse,
    View.AUTOMATON: _automaton,
    View.TABLE: _table,
    View.SETS: _sets,
}
