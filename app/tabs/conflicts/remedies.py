"""Edits that settle a conflict. Each is offered only after its text has been read and its table built."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.present.phrases import Link, Text, say, to
from app.present.sentences.verdicts import describe_conflicts
from app.present.worded import WordedAnalysis
from core import LabError, build_table, parse, read_grammar, tidy
from core.conflicts.cells import Conflict
from core.conflicts.remedies import Cure, Remedy, remedies
from core.grammar import Symbol

_DECLARATION = re.compile(r"^[ \t]*%(?:left|right|nonassoc|precedence)\b.*\n", re.MULTILINE)
_LONGEST_TEXT = 100_000
"""The link holds the whole edited text."""


@dataclass(frozen=True)
class Edit:
    purpose: Text
    lines: str
    outcome: str
    link: Link


def edits(analysis: WordedAnalysis, conflict: Conflict, sentence: str) -> Iterator[Edit]:
    """`sentence` shows the conflict, and must still be accepted afterwards."""
    document = analysis.document
    for remedy in remedies(analysis.table, conflict) if len(document.grammar) < _LONGEST_TEXT else ():
        for text, lines, rewritten in _texts(document.grammar, remedy):
            try:
                grammar = read_grammar(text, document.start, document.choices).grammar
            except LabError:
                continue
            if grammar.with_end(analysis.grammar.end) != remedy.grammar:
                continue
            table = build_table(remedy.grammar, analysis.method, document.numbering)
            if len(table.action(conflict.state, conflict.lookahead)) == 1 and parse(table, sentence).accepted:
                outcome = (
                    f"That leaves {describe_conflicts(table.summary)}."
                    + " The text is tidied too." * rewritten
                )
                yield Edit(
                    _purpose(analysis, remedy, conflict.lookahead),
                    lines,
                    outcome,
                    to("conflicts", grammar=text),
                )
            break


def _purpose(analysis: WordedAnalysis, remedy: Remedy, token: Symbol) -> Text:
    if remedy.cure is Cure.NEAREST:
        return say(
            "Let the shift win, so that {} joins the nearest phrase that can take it",
            analysis.words.symbol(token),
        )
    if len(remedy.levels) > 1:
        return "Say how the operators group; later lines bind more tightly"
    return f"Group to the {remedy.levels[0].associativity}"


def _texts(text: str, remedy: Remedy) -> Iterator[tuple[str, str, bool]]:
    """The user's own text with lines added, in the spellings that may suit it; or else a text of ours."""
    declarations, section = list(_DECLARATION.finditer(text)), re.search(r"^[ \t]*%%", text, re.MULTILINE)
    at = declarations[-1].end() if declarations else section.start() if section else 0
    spellings = (
        (lambda name: name if name.isidentifier() else f"'{name}'",)
        if section
        else (str, lambda name: f"'{name}'")
    )
    lines = ""
    for spell in spellings:
        lines = _lines(
            [(level.associativity, [spell(name) for name in level.terminals]) for level in remedy.levels]
        )
        yield text[:at] + lines + text[at:], lines, False
    tidied = tidy(remedy.grammar)
    yield tidied, "".join(line for line in tidied.splitlines(True) if "%" in line), True


def _lines(levels: Sequence[tuple[str, Sequence[str]]]) -> str:
    return "".join(f"%{associativity} {' '.join(names)}\n" for associativity, names in levels)
