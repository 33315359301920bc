"""Help with the input: sentences to try, and what is wrong with text that is no token."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Role, Span, Text, formula, join, say, series, shorten
from app.present.worded import WordedAnalysis
from core import LimitError, parse
from core.grammar import Symbol
from core.grammar.sentences import sample_sentences
from core.parsing.scanner import Token

_AROUND = 6


@dataclass(frozen=True)
class Hints:
    sentences: tuple[str, ...]
    trouble: Text


def input_hints(analysis: WordedAnalysis, tokens: Sequence[Token]) -> Hints:
    found = [
        text
        for sentence in sample_sentences(analysis.of_grammar.shortest)
        if _is_accepted(analysis, text := as_input(sentence))
    ]
    if len(found) > 3:  # The empty input makes a poor first example.
        found = [text for text in found if text]
        found = list(dict.fromkeys((found[0], found[len(found) // 2], found[-1])))
    return Hints(tuple(found), _unknown_text(analysis, tokens))


def as_input(sentence: Sequence[Symbol]) -> str:
    """Terminals as text that is cut into just those terminals again."""
    return " ".join(f"'{name}'" if not name.strip() else name for name in sentence)


def _is_accepted(analysis: WordedAnalysis, text: str) -> bool:
    """Precedence, or a choice at a conflict, can turn a sentence down."""
    try:
        return analysis.document.parser == "glr" or parse(analysis.table, text).accepted
    except LimitError:
        return False


def _unknown_text(analysis: WordedAnalysis, tokens: Sequence[Token]) -> Text:
    at = next((place for place, token in enumerate(tokens) if token.terminal is None), None)
    if at is None:
        return ""

    def written(token: Token) -> Text:
        if token.terminal is None:
            return Span(Role.UNKNOWN, shorten(token.text, 30))
        return analysis.words.symbol(token.terminal)

    shown = tokens[max(0, at - _AROUND) : min(at + _AROUND, len(tokens) - 1)]
    cut = formula(
        "… " * (at > _AROUND), join(" ", map(written, shown)), " …" * (at + _AROUND < len(tokens) - 1)
    )
    terminals = [analysis.words.symbol(terminal) for terminal in analysis.grammar.terminals[:-1]]
    return say(
        "The input is cut into {}, and {} at column {} is no token. {}",
        cut,
        formula(written(tokens[at])),
        str(tokens[at].column),
        say("The grammar has {}.", series(terminals)) if terminals else "The grammar has none.",
    )
