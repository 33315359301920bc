"""The hints under the input field offer sentences to try, and point out text that is not a token."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Role, Span, Text, formula, join, say, series, shorten
from app.present.sentences.syntax_errors import place_of
from app.present.worded import WordedAnalysis
from core import Grammar, LimitError, Symbol, Token, parse, parse_glr
from core.grammar.sentences import sample_sentences
from core.parsing.scanner import scan

_MOST_SUGGESTIONS = 3
_TOKENS_AROUND = 6
_LONGEST_UNKNOWN_TEXT = 30


@dataclass(frozen=True)
class Hints:
    """These are the hints for one input."""

    sentences: tuple[str, ...]
    """The parser accepts each of these inputs."""
    trouble: Text
    """This points out the first text that is not a token. It is empty if there is none."""


def input_hints(analysis: WordedAnalysis, tokens: Sequence[Token]) -> Hints:
    """Return the hints for an input that has been split into `tokens`."""
    return Hints(_suggestions(analysis), _describe_unknown_text(analysis, tokens))


def input_for(grammar: Grammar, symbols: Sequence[Symbol]) -> str:
    """Write symbols as a text from which the scanner reads the same symbols again."""
    usual = as_input(symbols)
    if not any(" " in symbol for symbol in (*grammar.terminals, *grammar.nonterminals)):
        return usual
    # The terminals `end` and `if` must be kept apart if `end if` is a terminal too. Quotes do that, unless
    # the grammar has a terminal for strings. Then two spaces do it.
    all_quoted = " ".join(map(_quoted, symbols))
    widely_spaced = "  ".join(symbols)
    has_nonterminals = any(map(grammar.is_nonterminal, symbols))
    for text in (usual, all_quoted, widely_spaced):
        *tokens, _end_marker = scan(grammar, text, has_nonterminals)
        if [token.name for token in tokens] == list(symbols):
            return text
    return usual


def as_input(symbols: Sequence[Symbol]) -> str:
    """Write symbols with spaces between them, and with quotes around those that contain white space."""
    return " ".join(map(_as_typed, symbols))


def _as_typed(symbol: Symbol) -> str:
    if any(character.isspace() for character in symbol):
        return _quoted(symbol)
    return symbol


def _quoted(symbol: Symbol) -> str:
    if "'" in symbol:
        return f'"{symbol}"'
    return f"'{symbol}'"


def suggested_input(analysis: WordedAnalysis) -> str | None:
    """Return a sentence of medium length, or None. One that the parser accepts is preferred."""
    texts = _suggestions(analysis) or _sample_inputs(analysis)
    return texts[len(texts) // 2] if texts else None


def is_accepted(analysis: WordedAnalysis, text: str) -> bool:
    """A parser can reject a sentence, because of precedence or because of its choice at a conflict."""
    try:
        if analysis.document.parser.description.finds_all_trees:
            return parse_glr(analysis.table, text).error is None
        return parse(analysis.table, text).accepted
    except LimitError:
        return False


def _sample_inputs(analysis: WordedAnalysis) -> list[str]:
    sentences = sample_sentences(analysis.of_grammar.shortest)
    return [input_for(analysis.grammar, sentence) for sentence in sentences]


def _suggestions(analysis: WordedAnalysis) -> tuple[str, ...]:
    """Return the first, the middle and the last of the sample sentences that the parser accepts."""
    accepted = _sample_inputs(analysis)
    if not analysis.document.parser.description.finds_all_trees:
        accepted = [text for text in accepted if is_accepted(analysis, text)]
    if len(accepted) <= _MOST_SUGGESTIONS:
        return tuple(accepted)
    # The empty input is a poor example when there are enough others.
    texts = [text for text in accepted if text]
    chosen = (texts[0], texts[len(texts) // 2], texts[-1])
    return tuple(dict.fromkeys(chosen))


def _describe_unknown_text(analysis: WordedAnalysis, tokens: Sequence[Token]) -> Text:
    for position, token in enumerate(tokens):
        if token.terminal is None:
            return say(
                "{} at {} is not a token of this grammar. The input is read as {}. {}",
                formula(_write_token(analysis, token)),
                place_of(token),
                _tokens_around(analysis, tokens, position),
                _describe_terminals(analysis),
            )
    return ""


def _tokens_around(analysis: WordedAnalysis, tokens: Sequence[Token], position: int) -> Text:
    """Show the tokens near a position, without the end marker."""
    end_position = len(tokens) - 1
    start = max(0, position - _TOKENS_AROUND)
    stop = min(position + _TOKENS_AROUND, end_position)
    before = "… " if start > 0 else ""
    after = " …" if stop < end_position else ""
    shown = [_write_token(analysis, token) for token in tokens[start:stop]]
    return formula(before, join(" ", shown), after)


def _write_token(analysis: WordedAnalysis, token: Token) -> Text:
    if token.terminal is None:
        return Span(Role.UNKNOWN, shorten(token.text, _LONGEST_UNKNOWN_TEXT))
    return analysis.words.symbol(token.terminal)


def _describe_terminals(analysis: WordedAnalysis) -> Text:
    grammar = analysis.grammar
    terminals = [analysis.words.symbol(terminal) for terminal in grammar.terminals if terminal != grammar.end]
    if not terminals:
        return "The grammar has no terminals."
    if len(terminals) == 1:
        return say("The only terminal is {}.", terminals[0])
    return say("The terminals are {}.", series(terminals))
