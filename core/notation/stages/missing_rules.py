"""This module warns about a terminal that was probably meant to be a nonterminal.

Any name without rules is a terminal, so a forgotten rule or a misspelled name is not an error. It only
changes the language. Two signs give it away: the name is written in the style of the nonterminals, as
`Factor` is beside `Sum` and `Term`, or it is spelled nearly like one of them, as `statment` is.
"""

import difflib
from collections import Counter
from enum import Enum, auto

from core.grammar import Rule, Symbol
from core.notation.notes import Notes, shown
from core.notation.spelling import USUAL_WORDS
from core.notation.stages.assembly import Assembled
from core.notation.stages.augmentation import END_MARKERS

_INDEX_CHARACTERS = "0123456789_₀₁₂₃₄₅₆₇₈₉"
_USUAL_TERMINALS = USUAL_WORDS - {"expr", "exp", "stmt"}
"""The three words that are left out are just as usual for nonterminals."""

# Comparing spellings is slow, so there are limits on how many names are compared and on how long they are.
_MAX_COMPARISONS = 20_000
_MAX_COMPARED_LENGTH = 59
_MIN_MISSPELLED_LENGTH = 4
"""A shorter name resembles too many others, so its spelling alone is no sign of a mistake."""
_ROUGHLY_SIMILAR = 0.6
_VERY_SIMILAR = 0.8


class _NameStyle(Enum):
    """The style of a name says how it is capitalised."""

    LOWER_CASE = auto()
    CAPITALISED = auto()
    ALL_CAPITALS = auto()
    NOT_A_WORD = auto()


def _style_of(name: Symbol) -> _NameStyle:
    letters = name.rstrip("'" + _INDEX_CHARACTERS)
    if not letters or not letters[0].isalpha():
        return _NameStyle.NOT_A_WORD
    if not letters[0].isupper():
        return _NameStyle.LOWER_CASE
    if len(letters) > 1 and letters.isupper():
        return _NameStyle.ALL_CAPITALS
    return _NameStyle.CAPITALISED


def warn_about_missing_rules(assembled: Assembled, notes: Notes) -> None:
    """Warn about each terminal that looks like a nonterminal, at the line of its first use."""
    checker = _TerminalChecker(assembled)
    first_use: dict[Symbol, Rule] = {}
    for rule in assembled.grammar.rules:
        for symbol in rule.rhs:
            first_use.setdefault(symbol, rule)
    for terminal in checker.unmarked_terminals:
        rule = first_use[terminal]
        message = checker.warning_about(terminal, rule)
        if message is not None:
            notes.warn("names without rules", message, rule.line)


class _TerminalChecker:
    """A checker compares the terminals of one grammar with its nonterminals."""

    def __init__(self, assembled: Assembled) -> None:
        grammar = assembled.grammar
        self._sure_nonterminals = assembled.sure_nonterminals
        self._comparisons = 0

        marked = assembled.sure_terminals.union(END_MARKERS, [grammar.end])
        self.unmarked_terminals = [name for name in grammar.terminals if name not in marked]

        # The left side of rule 0 is left out unless it is the only one. Of two equal keys, the first wins.
        nonterminals = grammar.nonterminals[1:] or grammar.nonterminals
        self._nonterminal_by_key = {_comparison_key(name): name for name in reversed(nonterminals)}
        styles = Counter(map(_style_of, (grammar.start, *self._nonterminal_by_key.values())))
        self._nonterminal_style = styles.most_common(1)[0][0]

        quotes_words = any(_style_of(name) is not _NameStyle.NOT_A_WORD for name in assembled.sure_terminals)
        has_capitals = any(_style_of(name) is _NameStyle.ALL_CAPITALS for name in self.unmarked_terminals)
        self._terminals_have_own_style = quotes_words or has_capitals

    def warning_about(self, terminal: Symbol, first_use: Rule) -> str | None:
        """Return the warning about a terminal, or None if it looks like a terminal."""
        style = _style_of(terminal)
        looks_like_nonterminal = self._looks_like_nonterminal(terminal, style)
        meant = self._same_name_written_otherwise(terminal, style, first_use)
        if meant is None and looks_like_nonterminal:
            meant = self._similar_nonterminal(terminal, _ROUGHLY_SIMILAR)
        elif meant is None and style is self._nonterminal_style and len(terminal) >= _MIN_MISSPELLED_LENGTH:
            meant = self._similar_nonterminal(terminal, _VERY_SIMILAR)

        is_misspelled = meant is not None and not _is_deliberate(terminal, meant, first_use)
        if not (looks_like_nonterminal or is_misspelled):
            return None
        message = f"{shown(terminal)} has no rule, so it is read as a terminal."
        if meant is None:
            return message
        return f"{message} Did you mean {shown(meant)}?"

    def _looks_like_nonterminal(self, name: Symbol, style: _NameStyle) -> bool:
        if name in self._sure_nonterminals:
            return True
        if style is _NameStyle.NOT_A_WORD:
            return False
        if name.endswith("'"):
            return True
        if style is not self._nonterminal_style:
            return False
        if style is _NameStyle.CAPITALISED:
            return True
        if style is _NameStyle.ALL_CAPITALS:
            return name.lower() not in USUAL_WORDS
        # Lower case is the normal style of terminals too, unless the others are like `'if'` or `NUM`.
        return self._terminals_have_own_style and name not in _USUAL_TERMINALS

    def _same_name_written_otherwise(self, name: Symbol, style: _NameStyle, rule: Rule) -> Symbol | None:
        """Return the nonterminal that differs from the name only by an index or by capitalisation."""
        # In `e → e1 + e2`, the indexes only tell two uses of `e` apart.
        if name.rstrip(_INDEX_CHARACTERS) == rule.lhs:
            return rule.lhs
        # `a` beside `A`, and `NUMBER` beside `number`, are usually meant to be different symbols.
        if len(name) <= 1 or style is _NameStyle.ALL_CAPITALS:
            return None
        return self._nonterminal_by_key.get(name.lower())

    def _similar_nonterminal(self, name: Symbol, similarity: float) -> Symbol | None:
        """Return the nonterminal that is spelled most like the name, if one is similar enough."""
        if len(name) > _MAX_COMPARED_LENGTH or self._comparisons >= _MAX_COMPARISONS:
            return None
        self._comparisons += len(self._nonterminal_by_key)
        for key in difflib.get_close_matches(name.lower(), self._nonterminal_by_key, n=2, cutoff=similarity):
            # EBNF's helper for `item*` is named `item_list`, and is not what `item` was meant to be.
            if not key.startswith(f"{name.lower()}_"):
                return self._nonterminal_by_key[key]
        return None


def _comparison_key(nonterminal: Symbol) -> str:
    return nonterminal.strip("<>").lower()


def _is_deliberate(terminal: Symbol, nonterminal: Symbol, rule: Rule) -> bool:
    """Tell whether a terminal that resembles a nonterminal is still what the writer meant."""
    if terminal in _USUAL_TERMINALS:
        return True
    # A nonterminal may be named after its terminal, as in `Literal → literal` or `<stmt> ::= stmt ;`.
    if nonterminal != rule.lhs or terminal.lower() != _comparison_key(nonterminal):
        return False
    return len(rule.rhs) == 1 or terminal in USUAL_WORDS
