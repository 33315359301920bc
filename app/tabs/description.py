"""Every tab describes itself. Other code asks the description, and does not test which tab it has."""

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
    """A page model holds what a tab shows, in no particular format. Every page model extends this class."""

    hints: Hints | None = None
    """These hints are shown under the input field."""


@dataclass(frozen=True, kw_only=True)
class Tab(Generic[TabOptions]):
    """A tab needs these parts. The type checker reports a missing one, or one for another tab's options."""

    name: str
    """Addresses use this name. Once released, it never changes."""
    title: str
    options: type[TabOptions]
    applies_to: Callable[[Method], bool]
    """This function tells whether the tab is offered while a method is chosen."""
    exports: Callable[[Document], tuple[Subject, ...]]
    """This function gives the tab's own entries of the Export menu."""
    build_page: Callable[[WordedAnalysis, TabOptions], TabPage]
    template: str
    """This template shows the page model, which it gets as `page`."""

    menu_template: str | None = None
    """This template shows a menu beside the row of tabs."""
    plan_diagram: Callable[[WordedAnalysis, TabOptions], PlannedDiagram] = plan_automaton
    """This function chooses what to draw when the page asks for its diagram after it has been shown."""
    uses_input: bool = False
    has_player: bool = False
    """If the tab has a player, another site may embed it."""
    plays_parse: bool = False
    """If the tab plays the parse, the option `step` counts the steps of that parse."""
    gives_answers: bool = True
    """If this is true, verdicts and reasons are shown. They would give away the answers of an exercise."""


def every_method(method: Method) -> bool:
    """Serve as `Tab.applies_to` for a tab that is always offered."""
    return True
