"""Why precedence has resolved a conflict in the way that it did."""

from collections.abc import Iterable
from typing import assert_never

from app.present.phrases import Role, Span, Text, count, formula, join, say
from app.present.worded import WordedAnalysis
from app.present.words import Words
from core.engine.rows import Resolution
from core.grammar import Symbol
from core.lr.precedence import Winner, winner

_MAX_LINES = 40


def explain_resolutions(analysis: WordedAnalysis, state: int, terminal: Symbol) -> Text:
    """Say how precedence has resolved one cell. The text is empty if it has not changed that cell."""
    reasons = []
    for resolution in analysis.table.resolutions(state):
        if resolution.terminal == terminal:
            reasons.append(_reason(analysis, resolution))
    return join(" ", reasons)


def resolution_lines(analysis: WordedAnalysis, states: Iterable[int]) -> list[Text]:
    """Return a line for each conflict that precedence has resolved in these states, up to a limit."""
    words = analysis.words
    lines: list[Text] = []
    omitted = 0
    for state in states:
        for resolution in analysis.table.resolutions(state):
            if len(lines) == _MAX_LINES:
                omitted += 1
                continue
            cell = say("State {} on {}", words.state(state), words.symbol(resolution.terminal))
            lines.append(say("{}: {}", cell, _reason(analysis, resolution)))
    if omitted:
        lines.append(f"Precedence resolves {count(omitted, 'more conflict')} in these states.")
    return lines


def _reason(analysis: WordedAnalysis, resolution: Resolution) -> Text:
    words = analysis.words
    rule = resolution.rule
    token = analysis.table.symbols_of(resolution.terminal)[0]
    rule_token = analysis.grammar.precedence_symbol(rule)
    if rule_token is None or winner(analysis.grammar, rule, token) is not resolution.winner:
        # This rule did not lose by its own precedence. Another rule has made the whole cell an error.
        return say(
            "Because {} makes this cell an error, the reduce by {} is removed too.",
            formula("%nonassoc"),
            words.rule(rule),
        )
    return say(
        "The rule {} takes its precedence from {}. {}, so {}.",
        words.rule(rule),
        words.symbol(rule_token),
        _comparison(words, token, rule_token),
        _outcome(resolution.winner),
    )


def _comparison(words: Words, token: Symbol, rule_token: Symbol) -> Text:
    """Return a clause that compares the next token with the token whose precedence the rule has."""
    level_of = words.grammar.level_of
    if level_of[token] > level_of[rule_token]:
        return say("The next token {} has higher precedence", words.symbol(token))
    if level_of[token] < level_of[rule_token]:
        return say("The next token {} has lower precedence", words.symbol(token))
    declaration = formula(f"%{words.grammar.precedence[level_of[token]].associativity}")
    if token == rule_token:
        return say("The next token is also {}, which is declared {}", words.symbol(token), declaration)
    return say("The next token {} is on the same {} line", words.symbol(token), declaration)


def _outcome(kept: Winner) -> Text:
    match kept:
        case Winner.SHIFT:
            return ("the ", Span(Role.SHIFT, "shift"), " wins")
        case Winner.REDUCE:
            return ("the ", Span(Role.REDUCE, "reduce"), " wins")
        case Winner.NEITHER:
            return "neither action is allowed"
        case _:
            assert_never(kept)
