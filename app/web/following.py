"""What the app supplied follows the grammar as the user edits it. These functions run in a worker.

The result depends on the new text, and not on how it got there, so typing and pasting agree.
"""

from app.model.analysis import Analysis
from app.model.document import Document
from app.model.origin import Origin, SuppliedInput, checksum
from app.model.samples import sample_named, samples
from app.present.sentences.inputs import is_accepted, suggested_input
from app.present.worded import WordedAnalysis
from core import Grammar, LabError, Numbering, Symbol
from core.parsing.scanner import scan


def followed(document: Document, origin: Origin) -> Document:
    """Return the document with a numbering and an input that suit its grammar, if the app chose them."""
    example = sample_named(origin.example)
    try:
        if example is not None:
            numbering = _fitting_numbering(document, example.document)
            document = document.model_copy(update={"numbering": numbering})
        if origin.input is not None:
            document = document.model_copy(update={"input": _fitting_input(document, origin.input)})
    except LabError:  # The page will say what is wrong.
        pass
    return document


def _fitting_numbering(document: Document, example: Document) -> Numbering:
    if _resembles(document, example):
        return example.numbering
    return Numbering.DISCOVERY


def _fitting_input(document: Document, supplied: SuppliedInput) -> str:
    """Keep the supplied input as long as it makes sense, and otherwise suggest a sentence."""
    if checksum(document.grammar) == supplied.grammar_checksum:
        return supplied.text
    analysis = WordedAnalysis(document)
    if is_accepted(analysis, supplied.text) or _is_intended_error(analysis, supplied.text):
        return supplied.text
    suggestion = suggested_input(analysis)
    return supplied.text if suggestion is None else suggestion


def _is_intended_error(analysis: WordedAnalysis, text: str) -> bool:
    """Some samples show a syntax error on purpose. Their input outlasts an edit that keeps its tokens."""
    for sample in samples():
        example = sample.document
        if example.input != text or is_accepted(WordedAnalysis(example), text):
            continue
        if _resembles(analysis.document, example):
            return all(token.terminal is not None for token in scan(analysis.grammar, text))
    return False


def _resembles(document: Document, example: Document) -> bool:
    """A grammar counts as an edit of an example if the two share more than half of all their symbols."""
    symbols = _symbols(Analysis(document).grammar)
    example_symbols = _symbols(Analysis(example).grammar)
    return 2 * len(symbols & example_symbols) > len(symbols | example_symbols)


def _symbols(grammar: Grammar) -> set[Symbol]:
    """Return the symbols, except for those of rule 0, which most grammars would share."""
    return {*grammar.terminals, *grammar.nonterminals} - {grammar.end, grammar.rules[0].lhs}
