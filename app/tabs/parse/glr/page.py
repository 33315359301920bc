"""The page model of the Parse tab when the parser is GLR."""

from dataclasses import dataclass

from app.present.phrases import Text
from app.present.sentences.inputs import input_hints
from app.present.sentences.syntax_errors import describe_error
from app.present.sheet import Sheet
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.parse.glr.forest import MOST_BRANCHES, ShownForest, shown_forest
from app.tabs.parse.glr.narration import trees_in_words
from app.tabs.parse.glr.options import GlrDrawing, GlrOptions
from app.tabs.parse.glr.playback import GlrPlayback, glr_playback
from app.tabs.parse.glr.trees import ShownTree, difference_in_words, shown_trees
from app.tabs.parse.playback import consulted_sheet
from core.methods.glr.events import MOST_EVENTS


@dataclass(frozen=True)
class GlrPlayer:
    """The player shows the graph-structured stack as it grows, beside the table."""

    playback: GlrPlayback
    step: int
    table: Sheet


@dataclass(frozen=True, kw_only=True)
class GlrPage(TabPage):
    """The page shows a run of the GLR parser, which ends either with trees or with an error."""

    drawing: GlrDrawing
    """The main panel opens with this drawing."""
    ends_with_trees: bool
    """If this is true, the trees take the place of the stacks at the last step."""
    player: GlrPlayer | None
    """This is None if the run has too many steps to play."""
    error: Text
    count_in_words: str
    is_infinite: bool
    trees: tuple[ShownTree, ...]
    """There are two trees, unless the input has fewer."""
    forest: ShownForest | None
    """This is None if there is no tree, or if the forest is too large to draw."""
    most_steps: int = MOST_EVENTS
    most_branches: int = MOST_BRANCHES

    @property
    def difference(self) -> Text:
        return difference_in_words(self.trees)

    @property
    def width_of_trees(self) -> float:
        return sum(tree.drawing.width for tree in self.trees if tree.drawing is not None)


def glr_page(analysis: WordedAnalysis, options: GlrOptions) -> GlrPage:
    """Run the GLR parser on the input, and describe the page that shows the run."""
    run = analysis.of_input.glr
    trees: tuple[ShownTree, ...] = ()
    forest = None
    if run.forest is not None:
        trees = shown_trees(analysis, run.forest, options)
        forest = shown_forest(analysis, run.forest, trees[0].number)
    return GlrPage(
        hints=input_hints(analysis, run.tokens),
        drawing=_first_drawing(analysis, options),
        ends_with_trees=bool(analysis.document.mode and trees and _is_undecided(options)),
        player=_player(analysis, options),
        error=describe_error(analysis, run.error, run.tokens) if run.error else "",
        count_in_words=trees_in_words(analysis),
        is_infinite=run.forest is not None and run.forest.is_infinite,
        trees=trees,
        forest=forest,
    )


def _first_drawing(analysis: WordedAnalysis, options: GlrOptions) -> GlrDrawing:
    drawing = GlrDrawing.STACKS if _is_undecided(options) else options.drawing
    has_no_stacks = drawing is GlrDrawing.STACKS and not analysis.of_input.glr.events
    if drawing is None or has_no_stacks:
        return GlrDrawing.TREES
    return drawing


def _is_undecided(options: GlrOptions) -> bool:
    """Tell whether the address asks neither for a drawing nor for one of the trees."""
    return options.drawing is None and options.page is None


def _player(analysis: WordedAnalysis, options: GlrOptions) -> GlrPlayer | None:
    run = analysis.of_input.glr
    if not run.events:
        return None
    states = []
    symbols = [token.name for token in run.tokens]
    for event in run.events:
        for vertex in event.path:
            states.append(vertex.state)
            symbols.extend(str(node.symbol) for node in vertex.below.values())
    return GlrPlayer(
        playback=glr_playback(analysis, run.events),
        step=min(options.step, len(run.events)),
        table=consulted_sheet(analysis, states, symbols),
    )
