"""This module reads the declarations of a Bison file. Those that do not affect the grammar are skipped."""

from collections.abc import Sequence

from core.grammar import Associativity
from core.notation.generators.bison.cursor import BisonCursor
from core.notation.generators.bison.symbols import can_be_symbol, symbol_of
from core.notation.generators.bison.tokens import BisonToken, BisonTokenKind
from core.notation.notes import Notes, shown
from core.notation.stages.draft import Draft, DraftLevel, DraftSymbol
from core.notation.stages.source import Source

# `%binary` and `%term` are the names that early versions of yacc had for `%nonassoc` and `%token`.
_ASSOCIATIVITIES = {
    "%left": Associativity.LEFT,
    "%right": Associativity.RIGHT,
    "%nonassoc": Associativity.NONASSOC,
    "%binary": Associativity.NONASSOC,
    "%precedence": Associativity.PRECEDENCE,
}
_TOKEN_DIRECTIVES = ("%token", "%term")
_ENDS_DECLARATION = (BisonTokenKind.DIRECTIVE, BisonTokenKind.SECTION, BisonTokenKind.END)


class DeclarationReader:
    """This reader adds declarations to a draft, and collects the aliases that they give to terminals."""

    def __init__(self, source: Source, cursor: BisonCursor, draft: Draft, notes: Notes) -> None:
        self._source = source
        self._cursor = cursor
        self._draft = draft
        self._notes = notes
        self.aliases = {DraftSymbol("YYerror"): DraftSymbol("error")}
        """Each alias stands for a terminal. Bison itself declares the first one."""

    def read_declaration(self) -> None:
        """Read the directive at the cursor, with its arguments."""
        token = self._cursor.take()
        directive = token.text.replace("_", "-")
        line = self._source.line(token.at)
        arguments = self._take_arguments()
        if directive in _TOKEN_DIRECTIVES:
            self._declare_tokens(arguments)
        elif directive in _ASSOCIATIVITIES:
            terminals = self._symbols(arguments)
            self._draft.levels.append(DraftLevel(_ASSOCIATIVITIES[directive], terminals, line))
            self._draft.sure_terminals.update(terminals)
        elif directive == "%start":
            self._declare_start(self._symbols(arguments), line)
        elif directive == "%default-prec":
            self._draft.default_precedence = True
        elif directive == "%no-default-prec":
            self._draft.default_precedence = False

    def _take_arguments(self) -> list[BisonToken]:
        """Move to the end of the declaration, and return its tokens except for types, code and commas."""
        cursor = self._cursor
        arguments = []
        while not (cursor.next.kind in _ENDS_DECLARATION or cursor.at_mark(";") or cursor.at_rule()):
            if can_be_symbol(cursor.next) and not cursor.at_mark(","):
                arguments.append(cursor.next)
            cursor.take()
        return arguments

    def _symbols(self, arguments: Sequence[BisonToken]) -> tuple[DraftSymbol, ...]:
        """Return the symbols among the arguments. A number only gives the code of the symbol before it."""
        tokens = [token for token in arguments if token.kind is not BisonTokenKind.NUMBER]
        return tuple(symbol_of(token, self._draft) for token in tokens)

    def _declare_tokens(self, arguments: Sequence[BisonToken]) -> None:
        """Each terminal has a name, then perhaps a code, then perhaps an alias: `%token NUM 258 "number"`."""
        draft = self._draft
        terminal: DraftSymbol | None = None
        for token in arguments:
            if token.kind is BisonTokenKind.NUMBER:
                # The terminal with the code 0 is the end marker.
                if terminal is not None and _is_zero(token.text):
                    draft.end = terminal
            elif token.kind is BisonTokenKind.STRING and terminal is not None:
                self.aliases.setdefault(symbol_of(token, draft), terminal)
                draft.spellings.append((token.text, terminal))
                terminal = None
            else:
                terminal = symbol_of(token, draft)
                draft.sure_terminals.add(terminal)

    def _declare_start(self, symbols: Sequence[DraftSymbol], line: int) -> None:
        """Bison allows several start symbols. A table has only one, so the first of them is used."""
        if not symbols or self._draft.start_line is not None:
            return
        self._draft.start = symbols[0]
        self._draft.start_line = line
        if len(symbols) > 1:
            message = f"`%start` lists several symbols. Only the first, {shown(symbols[0].text)}, is used."
            self._notes.add_once("start symbols", message, line)


def _is_zero(number: str) -> bool:
    """Tell whether a decimal or hexadecimal number is zero."""
    return not number.strip("0xX")
