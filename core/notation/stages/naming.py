"""This module gives each symbol of a draft a name that no other symbol has."""

from collections import Counter

from core.grammar import Symbol
from core.grammar.rules import free_name
from core.notation.stages.draft import Draft, DraftSymbol


def name_symbols(draft: Draft) -> dict[DraftSymbol, Symbol]:
    """Return the name of each symbol.

    A symbol keeps its quotes or angle brackets only if it would otherwise share its name. So
    `<stmt> ::= 'x'` has the symbols `stmt` and `x`, but `<if> ::= if …` has `<if>` and `if`.
    """
    symbols = _symbols_of(draft)
    symbols_with_text = Counter(symbol.text for symbol in symbols)
    names: dict[DraftSymbol, Symbol] = {}
    clashing: list[DraftSymbol] = []
    for symbol in symbols:
        if symbol.delimiter and symbols_with_text[symbol.text] > 1:
            clashing.append(symbol)
        else:
            names[symbol] = symbol.text

    taken = set(names.values())
    for symbol in clashing:
        names[symbol] = free_name(_with_delimiters(symbol), taken)
        taken.add(names[symbol])
    return names


def _symbols_of(draft: Draft) -> list[DraftSymbol]:
    """Return each symbol once, in the order of their first appearances."""
    symbols: list[DraftSymbol] = []
    for rule in draft.rules:
        symbols.append(rule.lhs)
        symbols += rule.rhs
        if rule.prec is not None:
            symbols.append(rule.prec)
    for level in draft.levels:
        symbols += level.symbols
    if draft.end is not None:
        symbols.append(draft.end)
    return list(dict.fromkeys(symbols))


def _with_delimiters(symbol: DraftSymbol) -> Symbol:
    if symbol.delimiter == "<":
        return f"<{symbol.text}>"
    return symbol.delimiter + symbol.text + symbol.delimiter
