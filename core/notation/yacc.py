"""Reads a yacc or Bison file as Bison does, keeping only what bears on the grammar."""

from itertools import dropwhile, islice

from core.grammar import Associativity
from core.notation.alternatives import ALWAYS_EMPTY
from core.notation.draft import Draft, DraftLevel, DraftRule, Name, check_symbol_count
from core.notation.notes import Notes, shown
from core.notation.source import Source
from core.notation.yacc_tokens import Token, yacc_tokens

_DRESS = {"name": "", "character": "'", "string": '"', "mark": "'", "number": "'"}
_LEVELS = {f"%{associativity}": associativity for associativity in Associativity} | {
    "%binary": Associativity.NONASSOC
}
_IN_RULES = ("%prec", "%empty", "%dprec", "%merge", "%expect", "%expect-rr")
_BUILT_IN = {Name("YYerror"): Name("error")}
_END = Token("end", "", 0)


def read_yacc(source: Source, has_sections: bool, notes: Notes) -> Draft:
    return _Reader(source, has_sections, notes).run()


class _Reader:
    def __init__(self, source: Source, has_sections: bool, notes: Notes) -> None:
        self.source, self.notes = source, notes
        self.tokens = list(yacc_tokens(source, has_sections))
        self.place = 0
        self.in_rules = not has_sections
        self.draft = Draft(is_yacc=True, sure_terminals={Name("error")})
        self.aliases = dict(_BUILT_IN)
        self.mid_rules = self.size = 0
        below = dropwhile(lambda token: token.kind != "section", self.tokens)
        # If not, the first `%%` was left out, and this one ends the rules.
        self.has_rules_below = [token.text for token in islice(below, 3)][2:] == [":"]

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[self.place + ahead] if self.place + ahead < len(self.tokens) else _END

    def take(self) -> Token:
        self.place += 1
        return self.peek(-1)

    def at_mark(self, *marks: str, ahead: int = 0) -> bool:
        return self.peek(ahead).kind == "mark" and self.peek(ahead).text in marks

    def at_head(self) -> bool:
        """The `;` after a rule is optional, so a rule also ends where the next `name:` begins."""
        return self.peek().kind == "name" and self.at_mark(
            ":", "::=", ahead=1 + (self.peek(1).kind == "reference")
        )

    def run(self) -> Draft:
        while (token := self.peek()) is not _END:
            if token.kind == "directive":
                self.declaration()
            elif self.at_head() and (self.in_rules or not (self.draft.rules or self.has_rules_below)):
                self.in_rules = True
                self.rules()
            elif token.kind == "section" and self.draft.rules:
                break
            elif token.kind == "section" or self.at_mark(";") or not self.in_rules:
                self.in_rules |= self.take().kind == "section"
            else:
                message = (
                    f"A rule should start here, as in `exp: exp '+' exp ;`, but there is {shown(token.text)}."
                )
                raise self.source.error(message, token.at)
        if not self.draft.rules:
            raise self.source.error(
                "There is no rule after `%%`. Write one like `exp: exp '+' exp ;`.",
                len(self.source.text.rstrip()),
            )
        return self.resolved()

    def declaration(self) -> None:
        directive, draft = self.take(), self.draft
        word, line = directive.text.replace("_", "-"), self.source.line(directive.at)
        arguments = []
        while self.peek().kind not in ("directive", "section", "end") and not (
            self.at_mark(";") or self.at_head()
        ):
            token = self.take()
            if token.kind in _DRESS and token[:2] != ("mark", ","):
                arguments.append(token)
        names = tuple(self.name(token) for token in arguments if token.kind != "number")
        if word in ("%token", "%term"):
            self.declare_tokens(arguments)
        elif word in _LEVELS:
            draft.levels.append(DraftLevel(_LEVELS[word], names, line))
            draft.sure_terminals.update(names)
        elif word == "%start" and names and draft.start_line is None:
            draft.start, draft.start_line = names[0], line
            if len(names) > 1:
                self.notes.once(
                    "start symbols", f"Of the start symbols, {shown(names[0].text)} is taken.", line
                )
        elif word in ("%default-prec", "%no-default-prec"):
            draft.default_precedence = word == "%default-prec"

    def declare_tokens(self, arguments: list[Token]) -> None:
        """Each is a name, then perhaps its number, then perhaps its alias."""
        last = None
        for token in arguments:
            if token.kind == "number":
                if last and not token.text.strip("0xX"):
                    self.draft.end = last
            elif token.kind == "string" and last:
                self.aliases.setdefault(self.name(token), last)
                self.draft.spellings.append((token.text, last))
                last = None
            else:
                last = self.name(token)
                self.draft.sure_terminals.add(last)

    def name(self, token: Token) -> Name:
        name = Name(token.text, _DRESS[token.kind])
        if name.dress:
            self.draft.sure_terminals.add(name)
        return name

    def rules(self) -> None:
        lhs = self.name(self.take())
        self.place += self.peek().kind == "reference"
        self.draft.start = self.draft.start or lhs
        while True:
            self.alternative(lhs, self.take())
            while self.at_mark(";"):
                self.take()
            if not self.at_mark("|"):
                return

    def alternative(self, lhs: Name, opener: Token) -> None:
        rhs: list[Name] = []
        prec, action, first = None, None, self.peek()
        while not (self.peek().kind in ("end", "section") or self.at_mark("|", ";") or self.at_head()):
            if self.peek().kind == "directive" and self.peek().text not in _IN_RULES:
                break
            token = self.take()
            if token.text == "%prec" and token.kind == "directive":
                if self.peek().kind not in _DRESS or self.at_mark("|", ";"):
                    raise self.source.error(
                        "`%prec` must be followed by a token, as in `%prec UMINUS`.", token.at
                    )
                prec = self.name(self.take())
            elif token.kind == "directive":
                self.place += self.peek().kind == "number"
            elif token.kind in ("tag", "reference") or self.means_nothing(token):
                continue
            else:
                if action:  # An action with more to come is an empty rule of its own, numbered first.
                    self.mid_rules += 1
                    rhs.append(Name(f"$@{self.mid_rules}"))
                    self.draft.add(DraftRule(rhs[-1], (), self.source.line(action.at)))
                action = token if token.kind == "code" else None
                if not action:
                    rhs.append(self.symbol(token))
        self.size += len(rhs)
        check_symbol_count(self.size)
        self.draft.add(DraftRule(lhs, tuple(rhs), self.source.line((first if rhs else opener).at), prec))

    def means_nothing(self, token: Token) -> bool:
        """Also the `=` before an action, from yacc's early days."""
        is_empty = not token.text or (token.kind in ("name", "mark") and token.text in (*ALWAYS_EMPTY, "''"))
        return is_empty or (token[:2] == ("mark", "=") and self.peek().kind == "code")

    def symbol(self, token: Token) -> Name:
        if token.kind in ("mark", "number"):
            message = f"{shown(token.text)} is read as a terminal, though Bison would want it in quotes."
            self.notes.once("bare marks", message, self.source.line(token.at))
        return self.name(token)

    def resolved(self) -> Draft:
        """Aliases may be declared after their use, so they are replaced last."""
        draft, aliases = self.draft, self.aliases
        if draft.end:
            aliases[Name("YYEOF")] = draft.end
        elif any(Name("YYEOF") in rule.rhs for rule in draft.rules):
            draft.end = Name("YYEOF")

        def real(names: tuple[Name, ...]) -> tuple[Name, ...]:
            return tuple([aliases.get(name, name) for name in names])

        draft.rules = [
            rule._replace(rhs=real(rule.rhs), prec=rule.prec and real((rule.prec,))[0])
            for rule in draft.rules
        ]
        draft.levels = [level._replace(names=real(level.names)) for level in draft.levels]
        draft.sure_nonterminals = (
            {name for rule in draft.rules for name in rule.rhs} - draft.sure_terminals - {draft.end}
        )
        return draft
