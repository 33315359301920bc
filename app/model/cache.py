"""The analyses of the last few grammars are kept, so that another tab or input needs no new construction."""

from collections import OrderedDict

from app.model.document import Document
from app.model.grammar_analysis import GrammarAnalysis, GrammarSource

_MOST_GRAMMARS = 12
_MOST_TOTAL_SIZE = 30_000
"""This limits the rules and states of all the kept grammars together."""

_analyses: OrderedDict[GrammarSource, GrammarAnalysis] = OrderedDict()
"""The analysis that was used last is at the end."""


def grammar_analysis_of(document: Document) -> GrammarAnalysis:
    """Return the analysis of the document's grammar, reading the grammar only if it is not kept."""
    source = GrammarSource(document.grammar, document.start, document.choices, document.end)
    analysis = _analyses.pop(source, None)
    _make_room()
    if analysis is None:
        analysis = GrammarAnalysis(source)
    _analyses[source] = analysis
    return analysis


def _make_room() -> None:
    """Drop the analyses that were used longest ago, until one more fits."""
    total_size = sum(analysis.size for analysis in _analyses.values())
    while total_size > _MOST_TOTAL_SIZE or len(_analyses) >= _MOST_GRAMMARS:
        _, oldest = _analyses.popitem(last=False)
        total_size -= oldest.size


def forget_all_grammars() -> None:
    _analyses.clear()


def forget_latest_grammar() -> None:
    """Drop the analysis that was used last, which an interrupted job may have left half made."""
    if _analyses:
        _analyses.popitem()
