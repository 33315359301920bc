"""This module says which symbol each word is, and puts the rules and directives into a draft."""

import re
from collections.abc import Iterable, Sequence

from core.grammar import Associativity
from core.notation.spelling import ALWAYS_EMPTY
from core.notation.stages.draft import Draft, DraftLevel, DraftRule, DraftSymbol
from core.notation.stages.source import Source
from core.notation.textbook.characters.masking import MaskedText
from core.notation.textbook.directives import DirectiveLine
from core.notation.textbook.ebnf.expansion import PlainRules
from core.notation.textbook.layout.blocks import TextLayout
from core.notation.textbook.words import Alternative, Word, WordKind, read_words

_LIST_SEPARATOR = re.compile("[,;]")


def make_draft(
    masked: MaskedText, layout: TextLayout, rules: Sequence[PlainRules], directives: Iterable[DirectiveLine]
) -> Draft:
    """Return the draft of a text whose words have all become symbols."""
    drafter = _Drafter(masked.source, [group.lhs for group in rules])
    for group in rules:
        for alternative in group.alternatives:
            drafter.add_rule(group.lhs, alternative)
    if layout.start_symbol is not None:
        name = next(read_words(masked, *layout.start_symbol))
        drafter.set_start_symbol(name.text, name.at)
    for directive in directives:
        drafter.add_directive(directive)
    drafter.draft.is_numbered_from_zero = layout.blocks[0].head.is_numbered_zero
    return drafter.draft


class _Drafter:
    """A drafter fills in a draft. The rules must be added before the directives."""

    def __init__(self, source: Source, left_sides: Sequence[Word]) -> None:
        self.draft = Draft()
        self._source = source
        self._left_sides = {word.text for word in left_sides}
        self._bare_left_sides = {word.text for word in left_sides if word.kind is not WordKind.ANGLED}
        self._used_in_rules: set[str] = set()

    def add_rule(self, lhs: Word, words: Alternative) -> None:
        """Add one alternative. If it has several `%prec`, the first one counts."""
        rhs = []
        prec = None
        for word in words:
            self._used_in_rules.add(word.text)
            if word.kind is WordKind.PREC:
                prec = prec or self._terminal(word.text)
            elif not self._is_empty_string(word):
                rhs.append(self._symbol(word))
        # A rule is on the line of its first word. For a helper of EBNF, `lhs.at` is where its mark is.
        at = max(lhs.at, words[0].at) if words else lhs.at
        self.draft.add_rule(DraftRule(self._nonterminal(lhs.text), tuple(rhs), self._source.line(at), prec))

    def set_start_symbol(self, name: str, at: int) -> None:
        self.draft.start = self._nonterminal(name)
        self.draft.start_line = self._source.line(at)

    def add_directive(self, directive: DirectiveLine) -> None:
        """Apply a directive. `%%` and a `%start` without a name have no effect."""
        arguments = [word for word in directive.arguments if word.text]
        if directive.name == "default-prec":
            self.draft.default_precedence = True
        elif directive.name == "no-default-prec":
            self.draft.default_precedence = False
        elif directive.name == "start" and arguments:
            self.set_start_symbol(arguments[0].text.removesuffix(";"), arguments[0].at)
        elif directive.name == "token":
            self._declare_tokens(arguments)
        elif directive.name in tuple(Associativity):
            self._declare_level(Associativity(directive.name), arguments, directive.line)

    def _is_empty_string(self, word: Word) -> bool:
        """`''` is the empty string. So is `ε`, unless it is quoted or has rules."""
        if word.text in ALWAYS_EMPTY:
            return word.kind is not WordKind.QUOTED and word.text not in self._left_sides
        return not word.text

    def _symbol(self, word: Word) -> DraftSymbol:
        """A quoted word is always a terminal. So is a bare `if` if only `<if>` has rules."""
        if word.kind is WordKind.QUOTED:
            terminal = self._terminal(word.text)
            self.draft.sure_terminals.add(terminal)
            return terminal
        if word.text in self._bare_left_sides:
            return self._nonterminal(word.text)
        if word.kind is not WordKind.ANGLED:
            return self._terminal(word.text)
        if word.text in self._left_sides:
            return self._nonterminal(word.text)
        without_rules = self._terminal(word.text)
        self.draft.sure_nonterminals.add(without_rules)
        return without_rules

    def _nonterminal(self, text: str) -> DraftSymbol:
        if text in self._bare_left_sides:
            return DraftSymbol(text)
        return DraftSymbol(text, "<")

    def _terminal(self, text: str) -> DraftSymbol:
        if text in self._bare_left_sides:
            return DraftSymbol(text, "'")
        return DraftSymbol(text)

    def _declare_level(self, associativity: Associativity, arguments: Iterable[Word], line: int) -> None:
        terminals: list[DraftSymbol] = []
        for word in arguments:
            terminals += self._terminals_listed_in(word)
        self.draft.sure_terminals.update(terminals)
        self.draft.levels.append(DraftLevel(associativity, tuple(terminals), line))

    def _declare_tokens(self, arguments: Iterable[Word]) -> None:
        """`%token NUM "number"` gives a second spelling, and `%token END 0` names the end marker."""
        previous: DraftSymbol | None = None
        for word in arguments:
            if previous and word.kind is WordKind.CHUNK and word.text == "0":
                self.draft.end = previous
            elif previous and word.kind is WordKind.QUOTED and word.text not in self._used_in_rules:
                self.draft.spellings.append((word.text, previous))
            else:
                for terminal in self._terminals_listed_in(word):
                    self.draft.sure_terminals.add(terminal)
                    previous = terminal

    def _terminals_listed_in(self, word: Word) -> list[DraftSymbol]:
        """In `%left +, -;`, the `,` and `;` only separate terminals, unless the rules use them."""
        if word.text in self._used_in_rules or word.kind is WordKind.QUOTED:
            return [self._terminal(word.text)]
        if word.kind is WordKind.ANGLED:
            return []  # This is a type, as in `%token <int> NUM`.
        return [self._terminal(text) for text in _LIST_SEPARATOR.split(word.text) if text]
