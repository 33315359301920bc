"""This module says which grammar symbol a token of a Bison file stands for."""

from core.notation.generators.bison.tokens import BisonToken, BisonTokenKind
from core.notation.stages.draft import Draft, DraftSymbol

# For Bison, `a`, `'a'` and `"a"` are three symbols. A bare mark or number is read as if it were quoted.
_DELIMITERS = {
    BisonTokenKind.NAME: "",
    BisonTokenKind.CHARACTER: "'",
    BisonTokenKind.STRING: '"',
    BisonTokenKind.MARK: "'",
    BisonTokenKind.NUMBER: "'",
}


def can_be_symbol(token: BisonToken) -> bool:
    """Tell whether `symbol_of` accepts the token."""
    return token.kind in _DELIMITERS


def symbol_of(token: BisonToken, draft: Draft) -> DraftSymbol:
    """Return the symbol of a token. Unless the token is a name, record in the draft that it is a terminal."""
    symbol = DraftSymbol(token.text, _DELIMITERS[token.kind])
    if symbol.delimiter:
        draft.sure_terminals.add(symbol)
    return symbol
