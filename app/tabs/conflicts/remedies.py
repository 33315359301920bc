"""Edits that resolve a conflict. Each is offered only after its text has been read and its table built."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from app.present.phrases import Link, Text, to
from app.present.sentences.verdicts import describe_conflicts
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.advice import advice_for
from core import LabError, Level, Symbol, build_table, parse, read_grammar, tidy
from core.conflicts.cells import Conflict
from core.conflicts.remedies import Remedy, remedies

_DECLARATION = re.compile(r"^[ \t]*%(?:left|right|nonassoc|precedence)\b.*\n", re.MULTILINE)
_START_OF_RULES = re.compile(r"^[ \t]*%%", re.MULTILINE)
"""In a Bison file, this line separates the declarations from the rules."""
_MAX_TEXT_LENGTH = 100_000
"""A longer grammar is offered no edit, because the link would have to hold the whole edited text."""


@dataclass(frozen=True)
class Edit:
    """This is a change to the grammar's text that the user can make by following a link."""

    purpose: Text
    """This has no final full stop, so that the lines can follow it after a colon."""
    lines: str
    outcome: str
    link: Link


@dataclass(frozen=True)
class _EditedText:
    text: str
    new_lines: str
    is_reformatted: bool = False


def edits(analysis: WordedAnalysis, conflict: Conflict, sentence: str) -> list[Edit]:
    """Return the edits that resolve a conflict, and after which `sentence` is still accepted."""
    if len(analysis.document.grammar) >= _MAX_TEXT_LENGTH:
        return []
    offered = []
    for remedy in remedies(analysis.table, conflict):
        edit = _checked_edit(analysis, remedy, conflict, sentence)
        if edit is not None:
            offered.append(edit)
    return offered


def _checked_edit(analysis: WordedAnalysis, remedy: Remedy, conflict: Conflict, sentence: str) -> Edit | None:
    edited = _text_that_is_read_as(analysis, remedy)
    if edited is None:
        return None
    table = build_table(remedy.grammar, analysis.method, analysis.document.numbering)
    is_resolved = len(table.action(conflict.state, conflict.lookahead)) == 1
    if not is_resolved or not parse(table, sentence).accepted:
        return None
    outcome = f"After this edit, the table has {describe_conflicts(table.summary)}."
    if edited.is_reformatted:
        outcome += " The edit also rewrites your grammar in a standard layout."
    link = to("conflicts", grammar=edited.text)
    return Edit(advice_for(analysis, conflict.state, remedy), edited.new_lines, outcome, link)


# The edited text.


def _text_that_is_read_as(analysis: WordedAnalysis, remedy: Remedy) -> _EditedText | None:
    """Return the first candidate from which exactly the remedy's grammar is read."""
    document = analysis.document
    for candidate in _candidate_texts(document.grammar, remedy):
        try:
            grammar = read_grammar(candidate.text, document.start, document.choices).grammar
        except LabError:
            continue
        if grammar.with_end(analysis.grammar.end) == remedy.grammar:
            return candidate
    return None


def _candidate_texts(text: str, remedy: Remedy) -> Iterator[_EditedText]:
    """Yield the user's text with the lines added, in each spelling that may suit it, and then a new text."""
    spellings: list[Callable[[Symbol], str]] = [str, _quoted]
    if _START_OF_RULES.search(text):
        spellings = [_as_in_bison]
    place = _place_for_declarations(text)
    for spell in spellings:
        new_lines = "".join(_declaration(level, spell) for level in remedy.levels)
        yield _EditedText(text[:place] + new_lines + text[place:], new_lines)

    tidied = tidy(remedy.grammar)
    precedence_lines = [line for line in tidied.splitlines(keepends=True) if "%" in line]
    yield _EditedText(tidied, "".join(precedence_lines), is_reformatted=True)


def _place_for_declarations(text: str) -> int:
    """New levels go after the existing ones, and in any case before the rules."""
    declarations = list(_DECLARATION.finditer(text))
    if declarations:
        return declarations[-1].end()
    start_of_rules = _START_OF_RULES.search(text)
    if start_of_rules is not None:
        return start_of_rules.start()
    return 0


def _declaration(level: Level, spell: Callable[[Symbol], str]) -> str:
    names = " ".join(spell(terminal) for terminal in level.terminals)
    return f"%{level.associativity} {names}\n"


def _quoted(name: Symbol) -> str:
    return f"'{name}'"


def _as_in_bison(name: Symbol) -> str:
    return name if name.isidentifier() else _quoted(name)
