"""The forest as the page shows it: its drawing, the tree that is lit in it, and how it grows."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.worded import WordedAnalysis
from app.tabs.parse.glr.forest_drawing import ForestDrawing, draw_forest
from core import Forest
from core.methods.glr.events import Event
from core.methods.glr.flat import Alternative, FlatForest, PlacedAlternative, flatten

MOST_BRANCHES = 1_000
"""A forest with more branches than this is not drawn."""


@dataclass(frozen=True)
class ShownForest:
    """Nodes are given by their places in the drawing."""

    drawing: ForestDrawing
    lit_nodes: frozenset[int]
    lit_alternatives: frozenset[PlacedAlternative]
    """These make up the chosen tree. If the forest has only one tree, nothing is lit."""
    node_steps: dict[int, list[int]]
    alternative_steps: dict[PlacedAlternative, list[int]]
    """These steps make a node or an alternative. There are several if it is made on several stacks."""


def shown_forest(analysis: WordedAnalysis, forest: Forest, tree_number: int) -> ShownForest | None:
    """Return None if the forest is too large to draw."""
    flat = flatten(forest, MOST_BRANCHES)
    if flat is None:
        return None
    drawing = draw_forest(analysis.words, flat)

    lit_alternatives: set[PlacedAlternative] = set()
    if forest.listed > 1:
        lit_alternatives = flat.alternatives_in(forest.derivation(tree_number))
    lit_nodes: set[int] = set()
    for placed in lit_alternatives:
        lit_nodes.update((placed.place, *drawing.children[placed]))

    events = analysis.of_input.glr.events or ()
    node_steps = _node_steps(flat, events)
    alternative_steps = _alternative_steps(flat, events, node_steps)
    for placed, children in drawing.children.items():
        if not placed.alternative.children:
            # The leaf ε is made together with its alternative.
            node_steps[children[0]] = alternative_steps[placed]
    return ShownForest(
        drawing, frozenset(lit_nodes), frozenset(lit_alternatives), node_steps, alternative_steps
    )


def _node_steps(flat: FlatForest, events: Sequence[Event]) -> dict[int, list[int]]:
    steps: dict[int, list[int]] = {}
    for step, event in enumerate(events, 1):
        for edge in event.edges:
            if edge.node in flat.place_of:
                steps.setdefault(flat.place_of[edge.node], []).append(step)
    # If the root is the left side of rule 0, it is never pushed. Accepting makes it.
    for place in range(len(flat.nodes)):
        steps.setdefault(place, [len(events)])
    return steps


def _alternative_steps(
    flat: FlatForest, events: Sequence[Event], node_steps: dict[int, list[int]]
) -> dict[PlacedAlternative, list[int]]:
    steps: dict[PlacedAlternative, list[int]] = {}
    for step, event in enumerate(events, 1):
        if event.rule is not None and event.edges[0].node in flat.place_of:
            children = tuple(flat.place_of[edge.node] for edge in reversed(event.handle))
            placed = PlacedAlternative(flat.place_of[event.edges[0].node], Alternative(event.rule, children))
            steps.setdefault(placed, []).append(step)
    # Reduces by a long rule that meet on their way down continue as one, so not all have a step of their own.
    for place, node in enumerate(flat.nodes):
        for alternative in node.alternatives:
            all_exist = max(node_steps[part][0] for part in (place, *alternative.children))
            steps.setdefault(PlacedAlternative(place, alternative), [all_exist])
    return steps
