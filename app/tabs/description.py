"""The description that every tab gives of itself. Other code asks it, and does not test which tab it has."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from app.model.document import Document
from app.model.export_options import Subject
from app.model.options import ViewOptions
from app.present.sentences.inputs import Hints
from app.present.worded import WordedAnalysis
from app.tabs.diagrams import PlannedDiagram, plan_automaton
from core import Method

TabOptions = TypeVar("TabOptions", bound=ViewOptions)


@dataclass(frozen=True, kw_only=True)
class TabPage:
    """The base of every page model. A page model holds what a tab shows, in no particular format."""

    hints: Hints | None = None
    """The help to show under the input field."""


@dataclass(frozen=True, kw_only=True)
class Tab(Generic[TabOptions]):
    """One tab. The type checker reports a missing part, and a function that takes another tab's options."""

    name: str
    """The name in addresses. Once released, it never changes."""
    title: str
    options: type[TabOptions]
    applies_to: Callable[[Method], bool]
    """Tells whether the tab is offered while a method is chosen."""
    exports: Callable[[Document], tuple[Subject, ...]]
    """Gives the tab's own entries of the Export menu."""
    build_page: Callable[[WordedAnalysis, TabOptions], TabPage]
    template: str
    """The template that shows the page model, which it gets as `page`."""

    menu_template: str | None = None
    """The template of a menu to show beside the row of tabs."""
    plan_diagram: Callable[[WordedAnalysis, TabOptions], PlannedDiagram] = plan_automaton
    """Chooses what to draw when the page asks for its diagram after it has been shown."""
    uses_input: bool = False
    has_player: bool = False
    """Whether the tab has a player, which another site may embed."""
    plays_parse: bool = False
    """Whether the option `step` counts the steps of the parse."""
    gives_answers: bool = True
    """Whether verdicts and reasons are shown. They would give away the answers of an exercise."""


def every_method(method: Method) -> bool:
    """Serve as `Tab.applies_to` for a tab that is always offered."""
    return True
