"""The chapter in which the LR(1) states with one core become one LALR(1) state."""

from app.model.method_analysis import QUICK_STATES
from app.present.drawings import diagram
from app.present.phrases import Role, Span, Text, count, say, series, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis, merged_names
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene
from core import Method
from core.explain.merging import created_conflicts

_GROUPS_PER_SCENE, _MOST_MEMBERS, _MOST_ROWS = 20, 6, 24
_CODE = (
    "build the LR(1) states",
    "for each core:",
    "  find the states that have it",
    "  make them one, joining the lookaheads",
    "let each edge join the merged states",
)


def merge_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    split, merged = analysis.with_method(Method.LR1, QUICK_STATES), analysis.of_method.merging
    if split is None or merged is None:
        told = (
            f"LR(1) has more than {QUICK_STATES:,} states here, too many to show. "
            "Like Bison, LR Lab finds the same lookaheads without them, by passing lookaheads along the "
            "edges of the LR(0) automaton."
        )
        return Scene(analysis, _CODE, [Frame(told, 0, True)])
    scene = Scene(split, _CODE, plan=diagram.whole(split))
    before, after = count(len(merged.merged_into), "state"), len(merged.members)
    order = [state for state, members in enumerate(merged.members) if len(members) > 1]
    turn = scene.take_turn(order, options.state, _GROUPS_PER_SCENE)
    if not scene.earlier:
        scene.frames.append(
            Frame(
                f"LR(1) has {before}. A state's core is its items without their lookaheads, and there are "
                f"{after:,} different cores.",
                0,
                True,
            )
        )
    names = merged_names(merged)
    for state in turn:
        _merge(scene, analysis, state, merged.members[state], names[state])
    if not scene.later:
        told = (
            f"Edges follow their states, and LALR(1) is left with {count(after, 'state')}: just those of "
            "LR(0)."
        )
        scene.frames.append(
            Frame(
                told if order else "No two states share a core, so LALR(1) is the same as LR(1) here.",
                4,
                True,
            )
        )
    return scene


def _merge(scene: Scene, analysis: WordedAnalysis, state: int, members: tuple[int, ...], name: str) -> None:
    split, words, start = scene.analysis, scene.analysis.words, scene.next_step
    listed = series([words.state(member) for member in members])
    outcome: Text = ""
    if created := created_conflicts(split.table, analysis.table, members, state):
        terminals = series([words.symbol(terminal) for terminal in tuple(created)])
        outcome = say(
            " {} on {}, which none of them had.", Span(Role.CONFLICT, "Merging creates a conflict"), terminals
        )
    number = "" if analysis.document.merged else f", which is state {state} of the LALR(1) table"
    scene.frames += (
        Frame(
            say("States {} have one core: they differ only in their lookaheads.", listed), 2, states=members
        ),
        Frame(
            say(
                "They merge into {}{}. Each item gets the lookaheads of all of them.{}",
                ("I", Span(Role.SUBSCRIPT, name)),
                number,
                outcome,
            ),
            3,
            True,
            states=members,
        ),
    )

    shown = members[:_MOST_MEMBERS]
    sets = [split.automaton.lookaheads(member) for member in shown]
    rows = []
    for item, joined in list(analysis.automaton.lookaheads(state).items())[:_MOST_ROWS]:
        *own, together = (words.lookaheads(tuple(bits), 6) for bits in (*(of[item] for of in sets), joined))
        cells = (
            Cell(words.item(analysis.automaton.items[item])),
            *map(Cell, own),
            Cell(timed(together, start + 1)),
        )
        rows.append(Row(cells, mark="" if item in analysis.automaton.states[state].kernel else "closure"))
    columns = (
        Column("Core", "left"),
        *(
            Column(("I", Span(Role.SUBSCRIPT, words.state(member))), "left", "LR(1) lookaheads")
            for member in shown
        ),
        Column(("I", Span(Role.SUBSCRIPT, name)), "left", "Merged"),
    )
    title = f"{len(members)} states with one core" + f", {len(shown)} of them shown" * (
        len(shown) < len(members)
    )
    scene.boards.append(Board(Sheet(title, columns, tuple(rows)), start, scene.next_step))
