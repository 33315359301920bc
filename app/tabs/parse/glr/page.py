"""The page model of the Parse tab when the parser is GLR."""

from dataclasses import dataclass

from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import Tree
from app.present.phrases import Text
from app.present.sentences.inputs import input_hints
from app.present.sentences.syntax_errors import describe_error
from app.present.sheet import Sheet, Window, window
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.parse.glr.narration import trees_in_words
from app.tabs.parse.glr.playback import GlrPlayback, glr_playback
from app.tabs.parse.options import ParseOptions
from app.tabs.parse.playback import consulted_sheet

_MOST_TREES = 10**15
"""The user can turn the pages through at most this many trees."""


@dataclass(frozen=True)
class GlrPlayer:
    """The player shows the graph-structured stack as it grows, beside the table."""

    playback: GlrPlayback
    step: int
    table: Sheet


@dataclass(frozen=True)
class ShownForest:
    """The page shows one of the input's trees at a time."""

    count_in_words: str
    is_infinite: bool
    window: Window
    tree: Tree | None
    """This is None if the tree is too large to draw."""


@dataclass(frozen=True, kw_only=True)
class GlrPage(TabPage):
    """The page shows a run of the GLR parser, which ends either with a forest or with an error."""

    player: GlrPlayer | None
    """This is None if the run has too many steps to play."""
    forest: ShownForest | None
    error: Text


def glr_page(analysis: WordedAnalysis, options: ParseOptions) -> GlrPage:
    """Run the GLR parser on the input, and describe the page that shows the run."""
    run = analysis.of_input.glr
    error = describe_error(analysis, run.error, run.tokens) if run.error else ""
    return GlrPage(
        hints=input_hints(analysis, run.tokens),
        player=_player(analysis, options),
        forest=_shown_forest(analysis, options),
        error=error,
    )


def _player(analysis: WordedAnalysis, options: ParseOptions) -> GlrPlayer | None:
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


def _shown_forest(analysis: WordedAnalysis, options: ParseOptions) -> ShownForest | None:
    """Draw the tree that `page` chooses, and mark how it differs from the tree before it."""
    run = analysis.of_input.glr
    forest = run.forest
    if forest is None:
        return None
    trees = window("Tree", min(forest.listed, _MOST_TREES), 1, options.page)
    number = trees.shown[0]
    chosen = DerivedTree(analysis, forest.derivation(number))
    previous = None
    if number > 0:
        previous = DerivedTree(analysis, forest.derivation(number - 1))
    tree = chosen.drawn(previous, run.tokens)
    return ShownForest(trees_in_words(analysis), forest.is_infinite, trees, tree)
