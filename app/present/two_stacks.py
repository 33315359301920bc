"""A phrase that the Build tab uses for the two-stack methods."""

from collections.abc import Sequence

from app.present.phrases import Text, series
from app.present.worded import WordedAnalysis
from core.grammar import Symbol


def listed(analysis: WordedAnalysis, symbols: Sequence[Symbol]) -> Text:
    """Write symbols as "a, b and c", or write "none"."""
    return series([analysis.words.symbol(symbol) for symbol in symbols]) or "none"
