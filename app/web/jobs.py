"""The pages' jobs for workers, besides those of `screens`. A worker imports no web framework."""

from contextlib import suppress
from importlib import import_module

from app.model.analysis import Analysis
from app.model.document import Document
from app.model.samples import samples
from app.present.sentences.inputs import input_hints
from app.present.worded import WordedAnalysis
from app.tabs.registry import TABS
from app.web.address import Address
from app.web.screens import screen
from core import LabError, Numbering, tidy
from core.practice.generator import GrammarClass, generate


def warm_up() -> None:
    """Load the API's jobs, the templates and Graphviz, so that the first user does not wait for them."""
    import_module("app.api.jobs")
    for view in TABS:
        screen(Address(samples()[0].document, view))


def practice_grammar(grammar_class: GrammarClass, seed: int) -> str:
    """Return the text of the practice grammar that this class and seed give."""
    return tidy(generate(grammar_class, seed))


def tidied(document: Document) -> Document:
    """Return the document with its grammar rewritten in the plain notation."""
    return document.with_text(tidy(Analysis(document).grammar))


def adapted_to_pasted_grammar(document: Document) -> Document:
    """Replace the numbering and the input that came with a sample. An input that the user typed stays."""
    sample = _sample_with_input(document.input)
    if sample is not None and sample.numbering is document.numbering:
        document = document.model_copy(update={"numbering": Numbering.DISCOVERY})
    if sample is None and document.input:
        return document
    with suppress(LabError):  # The page will say what is wrong.
        return _with_fitting_input(document)
    return document


def _sample_with_input(text: str) -> Document | None:
    for sample in samples():
        if sample.document.input == text:
            return sample.document
    return None


def _with_fitting_input(document: Document) -> Document:
    """Put a sentence in place of a rejected input that is empty or is not made of this grammar's tokens."""
    analysis = WordedAnalysis(document)
    if analysis.trace.accepted:
        return document
    hints = input_hints(analysis, analysis.trace.tokens)
    needs_another_input = hints.trouble or not document.input
    if needs_another_input and hints.sentences:
        middle = hints.sentences[len(hints.sentences) // 2]
        return document.model_copy(update={"input": middle})
    return document
