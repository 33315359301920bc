"""Bison's directives, such as `%left + -` and `%prec`, also work in textbook notation."""

from collections.abc import Iterable
from typing import NamedTuple

from core.notation.stages.source import Source
from core.notation.textbook.characters.masking import MaskedText
from core.notation.textbook.layout.blocks import TextLayout
from core.notation.textbook.words import RuleText, Word, WordKind, read_words


class DirectiveLine(NamedTuple):
    """This line starts with a directive."""

    name: str
    """The name is the directive without its `%`."""
    arguments: list[Word]
    line: int


def read_directives(masked: MaskedText, layout: TextLayout) -> list[DirectiveLine]:
    """Return the directives that stand on lines of their own."""
    directives = []
    for start, end in layout.directives:
        directive, *arguments = read_words(masked, start, end)
        name = directive.text.removeprefix("%")
        directives.append(DirectiveLine(name, arguments, masked.source.line(directive.at)))
    return directives


def declared_names(directives: Iterable[DirectiveLine]) -> set[str]:
    """Return the words that directives mention. Each is surely one symbol, whatever it looks like."""
    names: set[str] = set()
    for directive in directives:
        names.update(word.text for word in directive.arguments)
    return names


def join_prec(source: Source, rules: Iterable[RuleText]) -> None:
    """Join each `%prec` and the terminal after it into one word, so that later stages leave both alone."""
    for rule in rules:
        body = []
        words = iter(rule.body)
        for word in words:
            if word.text != "%prec" or word.kind is not WordKind.CHUNK:
                body.append(word)
                continue
            terminal = next(words, None)
            if terminal is None or terminal.kind is WordKind.BAR:
                raise source.error("`%prec` must be followed by a terminal, as in `%prec UMINUS`.", word.at)
            body.append(Word(terminal.text, WordKind.PREC, word.at))
        rule.body = body
