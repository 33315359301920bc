"""The pages' jobs for workers, besides those of `screens` and `following`. None imports a web framework."""

from importlib import import_module

from app.model.analysis import Analysis
from app.model.document import Document
from app.model.samples import samples
from app.tabs.registry import TABS
from app.web.address import Address
from app.web.screens import screen
from core import tidy
from core.practice.generator import GrammarClass, generate


def warm_up() -> None:
    """Load the other jobs, the templates and Graphviz, so that the first user does not wait for them."""
    import_module("app.api.jobs")
    import_module("app.web.following")
    for view in TABS:
        screen(Address(samples()[0].document, view))


def practice_grammar(grammar_class: GrammarClass, seed: int) -> str:
    """Return the text of the practice grammar that this class and seed give."""
    return tidy(generate(grammar_class, seed))


def tidied(document: Document) -> Document:
    """Return the document with its grammar rewritten in the plain notation."""
    return document.with_text(tidy(Analysis(document).grammar))
