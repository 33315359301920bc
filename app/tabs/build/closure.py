"""The chapter of Build that teaches closure on state 0. The other states are closed when GOTO makes them."""

from dataclasses import replace

from app.present.phrases import Text, linked, say, to
from app.present.sheets.item_sets import state_sheet
from app.present.worded import WordedAnalysis
from app.tabs.build.closing import Close
from app.tabs.build.options import BuildOptions, Chapter
from app.tabs.build.scene import Board, Frame, Scene, state_title

_FIRST_LINE = 0
_STEP_AFTER_KERNEL = 1


def closure_scene(analysis: WordedAnalysis, options: BuildOptions, close: Close) -> Scene:
    """Close state 0, unless the address asks to see how some other state is closed."""
    number = analysis.of_method.clamp_state(options.state) or 0
    origin = _describe_origin(analysis, number)
    closing = close(analysis, number, analysis.automaton.kernel(number), _STEP_AFTER_KERNEL)
    if closing is None:
        frames = [Frame((origin, " Closure adds no items."), _FIRST_LINE, stop=True)]
        title = state_title(analysis.words, number)
        sheet = state_sheet(analysis, title, analysis.automaton.item_set(number))
    else:
        sheet = closing.sheet
        kernel_rows = [row.key for row in sheet.rows if row.key is not None and not row.since]
        *steps, result = closing.frames
        opening = Frame((origin, " ", closing.opening), _FIRST_LINE, rows=kernel_rows)
        frames = [opening, *steps, replace(result, stop=True)]

    scene = Scene(analysis=analysis, code=analysis.wording.closure_code, frames=frames, boards=[Board(sheet)])
    if number == 0:
        return scene
    # The construction goes on from the state in which GOTO finds this one.
    onwards = to(chapter=Chapter.GOTO, state=analysis.of_method.discovery.parent[number], step=0, why=None)
    state = analysis.words.state(number)
    remark = say("State {} is made in {}.", state, linked("the GOTO chapter", onwards))
    return replace(scene, remark=remark, earlier=to(state=None, step=0, why=None), later=onwards)


def _describe_origin(analysis: WordedAnalysis, number: int) -> Text:
    words = analysis.words
    symbol = analysis.automaton.symbol_into(number)
    if symbol is None:
        return say("The kernel of state {} is the first item of rule 0.", words.state(number))
    return say(
        "The kernel of state {} comes from state {}, by moving the dot over {}.",
        words.state(number),
        words.state(analysis.of_method.discovery.parent[number]),
        words.symbol(symbol),
    )
