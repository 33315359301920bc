"""Reads a grammar as books, slides and homework write it. Each stage settles one question."""

import re
from collections.abc import Sequence

from core.grammar import Associativity
from core.notation import latex
from core.notation.alternatives import (
    ALWAYS_EMPTY,
    drop_empty_words,
    drop_opening_bars,
    fill_ellipses,
    part_at_slashes,
    read_bare_ranges,
)
from core.notation.comments import Comments
from core.notation.cutting import cut_symbols
from core.notation.draft import Draft, DraftLevel, DraftRule, Name
from core.notation.ebnf import Expander
from core.notation.ebnf_marks import find_operators
from core.notation.lines import sort_lines
from core.notation.margins import without_margins
from core.notation.masking import mask
from core.notation.notes import Choices, Notes
from core.notation.source import Source
from core.notation.statements import drop_closers, statements_of
from core.notation.unwrapping import unwrapped
from core.notation.words import Kind, Statement, Word, words_in


def read_textbook(source: Source, is_latex: bool, choices: Choices, notes: Notes) -> Draft:
    source = unwrapped(latex.printed(source) if is_latex else latex.borrowed_macros(source))
    masked = without_margins(mask(source, Comments(source, choices.comments, notes)), choices.comments, notes)
    layout = sort_lines(masked, notes)
    statements = statements_of(masked, layout.blocks, choices, notes)
    directives = [list(words_in(masked, start, end)) for start, end, _ in layout.directives]
    declared = {word.text for words in directives for word in words[1:]}
    heads = {statement.head.text for statement in statements}

    is_grammophone = drop_closers(masked, statements, choices.closers, notes)
    for statement in statements:
        _join_prec(source, statement)
    if "/" not in declared and (choices.slash or not is_grammophone):
        part_at_slashes(source, statements, choices.slash, notes)
    drop_opening_bars(source, statements, choices.bar, notes)
    drop_empty_words(source, statements, heads | declared, choices.empty, notes)
    for statement in statements:
        fill_ellipses(source, statement, notes)
        read_bare_ranges(source, statement, heads, notes)
    by_spaces = is_grammophone or _is_jsmachines(statements)
    cut_symbols(source, statements, declared - heads, by_spaces, choices.split, notes)
    _drop_iso_commas(source, statements, choices.ebnf, notes)

    is_literal = is_grammophone and choices.ebnf is None
    operators = set() if is_literal else find_operators(source, statements, choices.ebnf, notes)
    expander = Expander(source, operators, heads | {word.text for s in statements for word in s.body})
    rules = [(s.head, expander.expand(number, s)) for number, s in enumerate(statements)] + expander.helpers

    drafter = _Drafter(source, [head for head, _ in rules])
    for head, alternatives in rules:
        for words in alternatives:
            drafter.add_rule(head, words)
    if layout.start:
        drafter.set_start(next(words_in(masked, layout.start.start, layout.start.end)))
    for words in directives:
        drafter.add_directive(words)
    label = layout.blocks[0].head.groupdict()
    drafter.draft.numbered_from_zero = label.get("number") == "0" or label.get("circled") == "⓪"
    return drafter.draft


def _is_jsmachines(statements: Sequence[Statement]) -> bool:
    """One alternative to a rule, and `''` for the empty one."""
    words = [word for statement in statements for word in statement.body]
    return {word.text for word in words if word.kind in (Kind.QUOTED, Kind.BAR)} == {""}


def _join_prec(source: Source, statement: Statement) -> None:
    body, words = [], iter(statement.body)
    for word in words:
        if word.kind is Kind.CHUNK and word.text == "%prec":
            symbol = next(words, None)
            if symbol is None or symbol.kind is Kind.BAR:
                raise source.error("`%prec` must be followed by a terminal, as in `%prec UMINUS`.", word.at)
            word = Word(symbol.text, Kind.PREC, word.at)
        body.append(word)
    statement.body = body


def _drop_iso_commas(
    source: Source, statements: Sequence[Statement], choice: bool | None, notes: Notes
) -> None:
    """ISO's EBNF writes `a = b , "c"`. It is known by `=`, and by quoting its terminals."""
    words = [word for statement in statements for word in statement.body]
    marks = [word for word in words if word.kind is Kind.MARK]
    commas = [word for word in marks if word.text == ","]
    quotes = any(word.kind is Kind.QUOTED and word.text for word in words)
    only_notation = all(re.fullmatch(r"[][(){},*+?]", word.text) for word in marks)
    if commas and quotes and only_notation and choice is not False and statements[0].arrow == "=":
        for statement in statements:
            statement.body = [
                word for word in statement.body if word.kind is not Kind.MARK or word.text != ","
            ]
        notes.once(
            "commas", "A `,` without quotes is read as only joining symbols.", source.line(commas[0].at)
        )


class _Drafter:
    """Says which symbol each word is."""

    def __init__(self, source: Source, heads: Sequence[Word]) -> None:
        self.source, self.draft = source, Draft()
        self.heads = {head.text for head in heads}
        self.bare_heads = {head.text for head in heads if head.kind is not Kind.ANGLED}
        self.used: set[str] = set()

    def nonterminal(self, text: str) -> Name:
        return Name(text, "" if text in self.bare_heads else "<")

    def terminal(self, text: str) -> Name:
        return Name(text, "'" if text in self.bare_heads else "")

    def name(self, word: Word) -> Name:
        if word.kind is not Kind.QUOTED and word.text in (
            self.heads if word.kind is Kind.ANGLED else self.bare_heads
        ):
            return self.nonterminal(word.text)
        name = self.terminal(word.text)
        if word.kind is Kind.QUOTED:
            self.draft.sure_terminals.add(name)
        elif word.kind is Kind.ANGLED:
            self.draft.sure_nonterminals.add(name)
        return name

    def add_rule(self, head: Word, words: Sequence[Word]) -> None:
        symbols = [word for word in words if word.kind is not Kind.PREC and word.text]
        symbols = [
            w for w in symbols if w.text not in ALWAYS_EMPTY or w.kind is Kind.QUOTED or w.text in self.heads
        ]
        prec = next((self.terminal(word.text) for word in words if word.kind is Kind.PREC), None)
        line = self.source.line(max([head.at, *(word.at for word in words[:1])]))
        self.used.update(word.text for word in words)
        self.draft.add(DraftRule(self.nonterminal(head.text), tuple(map(self.name, symbols)), line, prec))

    def set_start(self, word: Word) -> None:
        self.draft.start, self.draft.start_line = self.nonterminal(word.text), self.source.line(word.at)

    def add_directive(self, words: Sequence[Word]) -> None:
        directive, arguments = words[0].text[1:], [word for word in words[1:] if word.text]
        if directive in ("default-prec", "no-default-prec"):
            self.draft.default_precedence = directive == "default-prec"
        elif directive == "start" and arguments:
            self.set_start(arguments[0]._replace(text=arguments[0].text.removesuffix(";")))
        elif directive == "token":
            self._declare_tokens(arguments)
        elif directive in tuple(Associativity):
            names = [self.terminal(text) for word in arguments for text in self._listed(word)]
            self.draft.sure_terminals.update(names)
            self.draft.levels.append(
                DraftLevel(Associativity(directive), tuple(names), self.source.line(words[0].at))
            )

    def _listed(self, word: Word) -> list[str]:
        """`%left +, -;` lists two terminals."""
        if word.text in self.used or word.kind is Kind.QUOTED:
            return [word.text]
        return [] if word.kind is Kind.ANGLED else [text for text in re.split(r"[,;]", word.text) if text]

    def _declare_tokens(self, arguments: Sequence[Word]) -> None:
        """`%token NUM "number"` gives a second spelling, and `%token END 0` names the end marker."""
        last: Name | None = None
        for word in arguments:
            if last and word.kind is Kind.CHUNK and word.text == "0":
                self.draft.end = last
            elif last and word.kind is Kind.QUOTED and word.text not in self.used:
                self.draft.spellings.append((word.text, last))
            else:
                for text in self._listed(word):
                    last = self.terminal(text)
                    self.draft.sure_terminals.add(last)
