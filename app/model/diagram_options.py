"""The options that say how the automaton is drawn. The Automaton tab and the exports share them."""

from enum import StrEnum
from typing import Annotated

from pydantic import BaseModel, ConfigDict, StringConstraints


class DiagramLayout(StrEnum):
    """A tree has an arrow for the transition that discovers each state, and a graph for every transition."""

    AUTO = "auto"
    TREE = "tree"
    GRAPH = "graph"


class ShownItems(StrEnum):
    """The box of a state shows all of its items, or only its kernel."""

    AUTO = "auto"
    ALL = "all"
    KERNEL = "kernel"


class DiagramOptions(BaseModel):
    """Where an option is `auto`, the size of the automaton decides."""

    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)

    layout: DiagramLayout = DiagramLayout.AUTO
    """The automaton is drawn as a `tree` with references such as `id → 5`, or as the full `graph`."""
    items: ShownItems = ShownItems.AUTO
    """Each state of the diagram shows `all` of its items, or only its `kernel`."""
    around: Annotated[str, StringConstraints(max_length=200)] = ""
    """Only these states and their neighbours are drawn. They are written as in `3, 7-9`."""
