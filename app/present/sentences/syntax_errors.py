"""The message for a syntax error says where the parser stopped, and what it expected there."""

from collections.abc import Sequence

from app.present.phrases import Role, Span, Text, formula, say, series, shorten
from app.present.worded import WordedAnalysis
from core import Outcome, ParseError, Symbol, Token

_LONGEST_TOKEN = 40
_SYNTAX_ERROR = Span(Role.CONFLICT, "Syntax error")

LOOP_MESSAGE = say(
    "The parser stops, because it is in a {}. With the actions that were chosen at conflicts, "
    "it would repeat the same reductions forever.",
    Span(Role.CONFLICT, "loop"),
)


def message_for(analysis: WordedAnalysis, error: ParseError) -> Text:
    """Describe one of the errors of the trace. The last one may be a loop rather than a syntax error."""
    trace = analysis.trace
    if trace.outcome is Outcome.LOOP and error is trace.errors[-1]:
        return LOOP_MESSAGE
    return describe_error(analysis, error, trace.tokens)


def describe_error(analysis: WordedAnalysis, error: ParseError, tokens: Sequence[Token]) -> Text:
    """Say what is wrong and where, and which tokens were expected."""
    return say("{} {}", _problem(analysis, error, tokens), _expectation(analysis, error.expected))


def place_of(token: Token) -> str:
    """Say where a token was typed. Most inputs have only one line, so line 1 is not mentioned."""
    if token.line > 1:
        return f"line {token.line}, column {token.column}"
    return f"column {token.column}"


def token_name(analysis: WordedAnalysis, name: str) -> Text:
    """Write the name of a token. Text that matches no terminal can be very long, so it is shortened."""
    return analysis.words.symbol(shorten(name, _LONGEST_TOKEN))


def _problem(analysis: WordedAnalysis, error: ParseError, tokens: Sequence[Token]) -> Text:
    found = error.found
    if found.terminal is None:
        text = formula(shorten(found.text, _LONGEST_TOKEN))
        return say("{} at {}: {} is not a token of this grammar.", _SYNTAX_ERROR, place_of(found), text)
    end_position = len(tokens) - 1
    if end_position == 0:
        return say("{}: the input is empty.", _SYNTAX_ERROR)
    if error.position == end_position:
        return say("{}: the input ends too early.", _SYNTAX_ERROR)
    place = f"token {error.position + 1} ({place_of(found)})"
    return say("{} at {}: {} cannot come here.", _SYNTAX_ERROR, place, analysis.words.symbol(found.name))


def _expectation(analysis: WordedAnalysis, expected: Sequence[Symbol]) -> Text:
    if not expected:
        return "The table does not allow any token here."
    names: list[Text] = []
    for terminal in expected:
        if terminal == analysis.grammar.end:
            names.append("the end of the input")
        else:
            names.append(analysis.words.symbol(terminal))
    return say("Expected: {}.", series(names, "or"))
