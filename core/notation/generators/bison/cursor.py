"""This module walks over the tokens of a Bison file."""

from collections.abc import Iterable

from core.notation.generators.bison.tokens import BisonToken, BisonTokenKind

_END = BisonToken(BisonTokenKind.END, "", 0)
_LOOKAHEAD = 2


class BisonCursor:
    """A cursor is a position in a list of tokens. `next` is the token there, or END after the last one."""

    def __init__(self, tokens: Iterable[BisonToken]) -> None:
        # The END tokens let the cursor look ahead without checking for the end of the list.
        self._tokens = [*tokens, *[_END] * (_LOOKAHEAD + 1)]
        self._index = 0
        self.next = self._tokens[0]

    def take(self) -> BisonToken:
        """Return the next token, and move past it."""
        token = self.next
        self._index += 1
        self.next = self._tokens[self._index]
        return token

    def skip(self, kind: BisonTokenKind) -> None:
        """Move past the next token if it is of this kind."""
        if self.next.kind is kind:
            self.take()

    def at_mark(self, *marks: str) -> bool:
        """Tell whether the next token is one of these marks. A quoted `';'` is not a mark."""
        return self.next.text in marks and self.next.kind is BisonTokenKind.MARK

    def at_rule(self) -> bool:
        """Tell whether a rule starts here, with `name:` or `name[value]:`.

        The `;` after a rule is optional, so this is also how the end of the rule before it is found.
        """
        if self.next.kind is not BisonTokenKind.NAME:
            return False
        following = self._tokens[self._index + 1]
        if following.kind is BisonTokenKind.REFERENCE:
            following = self._tokens[self._index + 2]
        return following.text in (":", "::=") and following.kind is BisonTokenKind.MARK

    def has_rule_after_section_mark(self) -> bool:
        """Tell whether the first `%%` of the file is followed by a name and a colon."""
        for index, token in enumerate(self._tokens):
            if token.kind is BisonTokenKind.SECTION:
                return self._tokens[index + 2].text == ":"
        return False
