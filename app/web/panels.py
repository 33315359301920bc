"""What each view's template is given."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from app.model.analysis import QUICK_STATES, Lab
from app.model.options import Exercise, Focus, View
from app.present.drawings import diagram
from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import MOST_NODES, lay_out_tree
from app.present.search import states_with, symbols_like
from app.present.sentences.inputs import input_hints
from app.present.sentences.precedence import settled_lines
from app.present.sentences.recovery import describe_error, error_list
from app.present.sentences.verdicts import describe_conflicts
from app.present.sheet import window
from app.present.sheets import tables
from app.present.sheets.rules import sets_sheet
from app.present.sheets.steps import derivation_sheet, trace_sheet
from app.tabs.automaton.sandbox import sandbox
from app.tabs.build.chapters import chapter_at, chapters, opening, scene_at
from app.tabs.compare.beyond import look_further
from app.tabs.compare.figures import class_sentence, figures_sheet, has_own_conflicts
from app.tabs.compare.overlay import overlay
from app.tabs.compare.race import race
from app.tabs.conflicts.cards import cards
from app.tabs.parse.glr import stacks, trees_in_words
from app.tabs.parse.playback import consulted_sheet, consulted_symbols, playback
from app.tabs.practice.exercises import TITLES, plain_lab, task_at
from app.tabs.practice.homework import mark
from app.tabs.practice.task import answer_at
from core import LabError, Method, Recovery
from core.conflicts.cells import conflicts_of, grouped
from core.methods import CLASSIC
from core.practice.generator import GrammarClass

Values: TypeAlias = dict[str, Any]

_STEPS_PER_PAGE = 120
_GROUPS_PER_PAGE = 8
_MOST_TREES = 10**15
_SETS_PER_PAGE = 40
_ITEM_SETS_PER_PAGE = 80
_ITEM_ROWS_PER_PAGE = 500


def drawing(lab: Lab, view: View, focus: Focus, modest: bool = False) -> Values:
    """The automaton, or None if the page should not wait for it. `modest` is for when it took too long."""
    plan = None if modest else diagram.whole(lab)
    if view is View.BUILD:
        scene = scene_at(lab, focus)
        lab, plan = scene.lab, None if modest else scene.plan
    if plan is None and view is View.PARSE and not modest:
        plan = diagram.visited(lab)
    plan = plan or diagram.neighbourhood(lab, lab.state_at(focus.state) or 0)
    return _drawn(lab, plan, focus)


def _drawn(lab: Lab, plan: diagram.Plan | None, focus: Focus) -> Values:
    return {"diagram": diagram.draw(lab, plan) if plan and (plan.quick or focus.wait) else None}


def _parse(lab: Lab, focus: Focus) -> Values:
    if lab.document.parser == "glr":
        return _glr(lab, focus)
    trace = lab.trace
    symbols = consulted_symbols(trace)
    step = min(focus.step, len(trace.steps) - 1)
    rows = window("Steps", len(trace.steps), _STEPS_PER_PAGE, focus.page, around=step)
    return drawing(lab, View.PARSE, focus) | {
        "step": step,
        "last": len(trace.steps) - 1,
        "hints": input_hints(lab, trace.tokens),
        "playback": playback(lab),
        "has_choices": any(len(step.cell) > 1 for step in trace.steps),
        "tree": lay_out_tree(lab.words, trace.nodes, trace.tokens)
        if len(trace.nodes) <= MOST_NODES
        else None,
        "table": consulted_sheet(lab, (step.stack.state for step in trace.steps), symbols),
        "errors": error_list(lab) if lab.document.recovery is not Recovery.NONE else [],
        "window": rows,
        "steps": trace_sheet(lab, rows.shown, focus.states),
        "derivation": derivation_sheet(lab),
    }


def _glr(lab: Lab, focus: Focus) -> Values:
    run = lab.glr
    values: Values = {
        "template": "glr",
        "hints": input_hints(lab, run.tokens),
        "stacks": None,
        "trees": trees_in_words(lab),
    }
    if run.events:
        vertices = [vertex for event in run.events for vertex in event.path]
        symbols = [token.name for token in run.tokens] + [
            str(part.symbol) for v in vertices for part in v.below.values()
        ]
        values["stacks"], values["step"] = stacks(lab, run.events), min(focus.step, len(run.events))
        values["table"] = consulted_sheet(lab, (vertex.state for vertex in vertices), symbols)
    if run.forest:
        trees = window("Tree", min(run.forest.listed, _MOST_TREES), 1, focus.page)
        this, *before = (
            DerivedTree(lab, run.forest.derivation(n)) for n in (trees.shown[0], trees.shown[0] - 1) if n >= 0
        )
        values |= {"window": trees, "tree": this.drawn(before[0] if before else None, run.tokens)}
    return values | {"error": run.error and describe_error(lab, run.error, run.tokens)}


def conflict_cards(lab: Lab, focus: Focus) -> Values:
    groups = grouped(lab.table, conflicts_of(lab.table))
    around = next((n for n, group in enumerate(groups) if any(c.state == focus.state for c in group)), None)
    rows = window("Groups", len(groups), _GROUPS_PER_PAGE, focus.page, around)
    weaker = (
        m
        for m in reversed(CLASSIC)
        if not groups and (other := lab.under(m, QUICK_STATES)) and not other.table.summary.deterministic
    )
    return {
        "window": rows,
        "cards": cards(lab, [groups[n] for n in rows.shown], focus.wait),
        "judged": focus.wait,
        "total": describe_conflicts(lab.table.summary),
        "weaker": next(weaker, None),
    }


def _states(lab: Lab, focus: Focus, size: int) -> tuple[list[int], Values]:
    """The states to list, and what the page says about that choice."""
    states, found = states_with(lab, focus.find)
    rows = window(
        "Matches" if len(states) < len(lab.table.rows) else "States",
        len(states),
        size,
        focus.page,
        focus.state,
    )
    return [states[place] for place in rows.shown], {"window": rows, "found": found}


def _automaton(lab: Lab, focus: Focus) -> Values:
    if focus.show == "items":
        states = lab.table.automaton.states
        mean = sum(len(state.kernel) + len(state.closure.added) for state in states) // len(states)
        shown, listing = _states(lab, focus, max(1, min(_ITEM_SETS_PER_PAGE, _ITEM_ROWS_PER_PAGE // mean)))
        return listing | {"sheet": tables.items_sheet(lab, shown)}
    if focus.show == "transitions":
        shown, listing = _states(lab, focus, tables.states_per_page(lab))
        return listing | {"sheet": tables.transitions_sheet(lab, shown)}
    if focus.show == "sandbox":
        if lab.method not in CLASSIC:
            raise LabError(
                "Items are picked with one token of lookahead at most. Choose LR(1), or see Build."
            )
        return {"sandbox": sandbox(lab, focus)}
    return drawing(lab, View.AUTOMATON, focus)


def _build(lab: Lab, focus: Focus) -> Values:
    scene, current = scene_at(lab, focus), chapter_at(lab, focus)
    stops = [number for number, frame in enumerate(scene.frames) if frame.stop]
    return _drawn(scene.lab, scene.plan, focus) | {
        "scene": scene,
        "step": min(focus.step, len(scene.frames) - 1),
        "chapters": [(entry.title, opening(name), name is current) for name, entry in chapters(lab).items()],
        "script": {
            "frames": [(f.line, f.rule, f.rows, f.states, f.edge) for f in scene.frames],
            "born": scene.born,
            "stops": stops if focus.coarse else None,
        },
    }


def _compare(lab: Lab, focus: Focus) -> Values:
    lab.table_by(Method.LR0)  # If even this is refused, there is nothing to compare.
    labs = {method: lab.under(method) for method in CLASSIC}
    at_hand = {method: other for method, other in labs.items() if other}
    methods = list(at_hand)
    # At first, the weakest method that works and the one before it.
    works = next(
        (n for n, other in enumerate(at_hand.values()) if not has_own_conflicts(other)), len(methods) - 1
    )
    pair = methods[max(works, 1) - 1 : max(works, 1) + 1]
    if focus.left in at_hand and focus.right in at_hand and focus.left is not focus.right:
        pair = [Method(focus.left), Method(focus.right)]
    weak, strong = (at_hand[method] for method in sorted(pair, key=methods.index))
    rows = window("States", len(weak.table.rows), tables.states_per_page(lab) // 2, focus.page)
    outlook, further = look_further(lab, at_hand.get(Method.LR1))
    return {
        "hints": input_hints(lab, weak.trace.tokens),
        "verdict": (class_sentence(labs), " ", outlook),
        "beyond": further,
        "figures": figures_sheet(labs),
        "race": race(list(at_hand.values())),
        "methods": methods,
        "pair": pair,
        "window": rows,
        "overlay": overlay(weak, strong, rows.shown),
    }


def _practice(lab: Lab, focus: Focus) -> Values:
    lab = plain_lab(lab)
    values: Values = {
        "method": lab.method,
        "titles": TITLES,
        "classes": list(GrammarClass),
        "task": None,
        "marked": None,
        "refusal": "",
    }
    try:
        if focus.exercise is Exercise.HOMEWORK:
            return values | {"marked": mark(lab, answer_at(focus, 0)) if focus.hint else None}
        task = task_at(lab, focus)
    except LabError as error:  # The ways to another exercise and another grammar stay on the page.
        return values | {"refusal": error.message}
    # To mark every cell that is wrongly empty would show where all the entries go.
    faulty = {m.blank for place, m in enumerate(task.mistakes) if place < 4 or answer_at(focus, m.blank)}
    return values | {"task": task, "faulty": faulty if focus.hint else ()}


def _table(lab: Lab, focus: Focus) -> Values:
    shown, listing = _states(lab, focus, tables.states_per_page(lab))
    return listing | {
        "sheet": tables.parse_sheet(lab, shown, focus.kernels),
        "settled": settled_lines(lab, shown),
        "conflicts": describe_conflicts(lab.table.summary),
        "conflict_states": [number for number, row in enumerate(lab.table.rows) if row.conflicts],
    }


def _sets(lab: Lab, focus: Focus) -> Values:
    names = lab.grammar.nonterminals
    wanted = set(symbols_like(focus.find, names) or names)
    places = [place for place, name in enumerate(names) if name in wanted]
    rows = window("Nonterminals", len(places), _SETS_PER_PAGE, focus.page)
    return {"window": rows, "sheet": sets_sheet(lab, (places[place] for place in rows.shown))}


PANELS: Mapping[View, Callable[[Lab, Focus], Values]] = {
    View.PARSE: _parse,
    View.AUTOMATON: _automaton,
    View.TABLE: _table,
    View.BUILD: _build,
    View.SETS: _sets,
    View.COMPARE: _compare,
    View.PRACTICE: _practice,
    View.CONFLICTS: conflict_cards,
}
