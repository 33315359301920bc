"""The page model of the Parse tab when the parser is GLR."""

from dataclasses import dataclass

from app.present.drawings.derived_trees import DerivedTree
from app.present.drawings.tree import Tree
from app.present.phrases import Text
from app.present.sentences.inputs import input_hints
from app.present.sentences.recovery import describe_error
from app.present.sheet import Sheet, Window, window
from app.present.worded import WordedAnalysis
from app.tabs.description import TabPage
from app.tabs.parse.glr import Stacks, stacks, trees_in_words
from app.tabs.parse.options import ParseOptions
from app.tabs.parse.playback import consulted_sheet

_MOST_TREES = 10**15


@dataclass(frozen=True)
class GlrPlayer:
    """The graph-structured stack as it grows, and the part of the table that the run uses."""

    stacks: Stacks
    step: int
    table: Sheet


@dataclass(frozen=True)
class ShownForest:
    """The trees of the input, of which one is shown."""

    count_in_words: str
    is_infinite: bool
    window: Window
    tree: Tree | None
    """None if it is too large to draw."""


@dataclass(frozen=True, kw_only=True)
class GlrPage(TabPage):
    """The run of the GLR parser. It ends either with a forest or with an error."""

    player: GlrPlayer | None
    """None if the run has too many steps to play."""
    forest: ShownForest | None
    error: Text


def glr_page(analysis: WordedAnalysis, options: ParseOptions) -> GlrPage:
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
            symbols.extend(str(part.symbol) for part in vertex.below.values())
    step = min(options.step, len(run.events))
    return GlrPlayer(stacks(analysis, run.events), step, consulted_sheet(analysis, states, symbols))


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
    return ShownForest(
        trees_in_words(analysis), forest.is_infinite, trees, chosen.drawn(previous, run.tokens)
    )
