"""This module reads the rules of a Bison file."""

from core.notation.generators.bison.cursor import BisonCursor
from core.notation.generators.bison.symbols import can_be_symbol, symbol_of
from core.notation.generators.bison.tokens import BisonToken, BisonTokenKind
from core.notation.notes import Notes, shown
from core.notation.spelling import ALWAYS_EMPTY
from core.notation.stages.draft import Draft, DraftRule, DraftSymbol, check_symbol_count
from core.notation.stages.source import Source

_DIRECTIVES_IN_RULES = ("%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr")
"""Any other directive starts a declaration, and so ends the rule before it."""
_EMPTY_STRING = ALWAYS_EMPTY | {"''"}
_ENDS_RULES = (BisonTokenKind.SECTION, BisonTokenKind.END)
_ANNOTATIONS = (BisonTokenKind.TAG, BisonTokenKind.REFERENCE)
_UNQUOTED = (BisonTokenKind.NAME, BisonTokenKind.MARK)
_SHOULD_BE_QUOTED = (BisonTokenKind.MARK, BisonTokenKind.NUMBER)


class RuleReader:
    """This reader adds rules to a draft."""

    def __init__(self, source: Source, cursor: BisonCursor, draft: Draft, notes: Notes) -> None:
        self._source = source
        self._cursor = cursor
        self._draft = draft
        self._notes = notes
        self._mid_rule_action_count = 0
        self._symbol_count = 0

    def read_rule(self) -> None:
        """Read the left side at the cursor, with all its alternatives."""
        cursor = self._cursor
        lhs = symbol_of(cursor.take(), self._draft)
        cursor.skip(BisonTokenKind.REFERENCE)
        # The first rule of the draft may be that of a mid-rule action, so the start symbol is recorded here.
        if self._draft.start is None:
            self._draft.start = lhs
        while True:
            self._read_alternative(lhs)
            # Bison allows another alternative even after a `;`.
            while cursor.at_mark(";"):
                cursor.take()
            if not cursor.at_mark("|"):
                return

    def _read_alternative(self, lhs: DraftSymbol) -> None:
        """Read the `:` or `|` at the cursor, and the alternative after it."""
        cursor = self._cursor
        opener = cursor.take()
        first = cursor.next
        rhs: list[DraftSymbol] = []
        prec: DraftSymbol | None = None
        pending_action: BisonToken | None = None
        while not self._at_end_of_alternative():
            token = cursor.take()
            if token.kind is BisonTokenKind.DIRECTIVE:
                if token.text == "%prec":
                    prec = self._take_prec_terminal(token)
                else:
                    cursor.skip(BisonTokenKind.NUMBER)
            elif not self._is_ignored(token):
                if pending_action is not None:
                    rhs.append(self._add_mid_rule_action(pending_action))
                    pending_action = None
                if token.kind is BisonTokenKind.CODE:
                    pending_action = token
                else:
                    rhs.append(self._symbol(token))

        self._symbol_count += len(rhs)
        check_symbol_count(self._symbol_count)
        at = first.at if rhs else opener.at
        self._draft.add_rule(DraftRule(lhs, tuple(rhs), self._source.line(at), prec))

    def _at_end_of_alternative(self) -> bool:
        cursor = self._cursor
        if cursor.next.kind is BisonTokenKind.DIRECTIVE:
            return cursor.next.text not in _DIRECTIVES_IN_RULES
        return cursor.next.kind in _ENDS_RULES or cursor.at_mark("|", ";") or cursor.at_rule()

    def _take_prec_terminal(self, directive: BisonToken) -> DraftSymbol:
        if not can_be_symbol(self._cursor.next) or self._cursor.at_mark("|", ";"):
            message = "`%prec` must be followed by a terminal, as in `%prec UMINUS`."
            raise self._source.error(message, directive.at)
        return symbol_of(self._cursor.take(), self._draft)

    def _is_ignored(self, token: BisonToken) -> bool:
        """Tell whether the token that was just taken adds nothing to the right side."""
        if token.kind in _ANNOTATIONS or not token.text:
            return True
        if token.text in _EMPTY_STRING:
            return token.kind in _UNQUOTED
        # Early versions of yacc wrote `=` before an action.
        if token.text == "=" and token.kind is BisonTokenKind.MARK:
            return self._cursor.next.kind is BisonTokenKind.CODE
        return False

    def _add_mid_rule_action(self, action: BisonToken) -> DraftSymbol:
        """Replace an action that is not last in its rule by a new nonterminal, as Bison does.

        So `a: b { … } c` becomes `$@1 → ε` and `a → b $@1 c`, in that order. The parser must reduce the
        empty rule to run the action, and that reduction can cause conflicts.
        """
        self._mid_rule_action_count += 1
        nonterminal = DraftSymbol(f"$@{self._mid_rule_action_count}")
        self._draft.add_rule(DraftRule(nonterminal, (), self._source.line(action.at)))
        return nonterminal

    def _symbol(self, token: BisonToken) -> DraftSymbol:
        if token.kind in _SHOULD_BE_QUOTED:
            message = f"{shown(token.text)} is read as a terminal, although Bison requires quotes around it."
            self._notes.add_once("unquoted terminals", message, self._source.line(token.at))
        return symbol_of(token, self._draft)
