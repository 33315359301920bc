"""The registry of notations."""

import re
from dataclasses import fields

import pytest

from core import GrammarError, read_grammar
from core.notation import registry
from core.notation.description import Notation
from core.notation.stages.draft import Draft, DraftRule, DraftSymbol
from tests.support.readings import written
from tests.support.tools import PROJECT


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("S -> a", "textbook"),
        ("s : a ;", "textbook"),
        ("S -> '\\to' | \\epsilon", "textbook"),
        ("%%\nS -> a", "textbook"),
        ("S \\to a", "LaTeX"),
        ("S & ::= & a \\\\", "LaTeX"),
        ("%%\ns : a ;", "Bison"),
        ("s : a { $$ = $1; } ;", "Bison"),
        ("%%\ns : a /* \\to */ ;", "Bison"),
    ],
)
def test_the_first_notation_that_recognises_a_text_reads_it(text, name):
    assert read_grammar(text).notation == name


def read_words_notation(source, _choices, _notes):
    """Read a notation that is invented for the tests, in which `S is a b` means S → a b."""
    draft = Draft()
    for line in re.finditer(r".+", source.text):
        if " is " not in line[0]:
            raise source.error("This line has no `is`.", line.start())
        lhs, _, *rhs = map(DraftSymbol, line[0].split())
        draft.add_rule(DraftRule(lhs, tuple(rhs), source.line(line.start())))
    return draft


def test_a_new_notation_needs_only_its_description_and_gets_the_shared_stages(monkeypatch):
    words = Notation(name="words", recognises=lambda source: " is " in source.text, read=read_words_notation)
    monkeypatch.setattr(registry, "NOTATIONS", (words, *registry.NOTATIONS))

    reading = read_grammar("```\nS is a S\nS is b\nT is c\n```")
    assert reading.notation == "words"
    assert written(reading.grammar.rules) == "S' → S\nS → a S ¦ b\nT → c"
    assert [(note.line, note.warning) for note in reading.notes] == [(4, True)]
    assert read_grammar("S is a\nT is c", start="T").grammar.start == "T"
    with pytest.raises(GrammarError, match="no `is`") as caught:
        read_grammar("```\nS is a\noops\n```")
    assert (caught.value.line, caught.value.column) == (3, 1)
    assert read_grammar("S -> a").notation == "textbook"


@pytest.mark.parametrize("missing", [field.name for field in fields(Notation)])
def test_no_part_of_a_description_can_be_left_out(missing):
    parts = dict(vars(registry.NOTATIONS[0]))
    del parts[missing]
    with pytest.raises(TypeError, match=missing):
        Notation(**parts)


def test_the_docs_list_the_notations_in_the_order_in_which_they_are_asked():
    page = (PROJECT / "docs/notation.md").read_text("utf-8")
    documented = re.findall(r"^\| \[(\w+)\]\(#", page, re.M)
    assert documented == [notation.name for notation in registry.NOTATIONS]


def test_a_notation_that_finds_no_rule_gets_a_clear_error(monkeypatch):
    nothing = Notation(name="empty", recognises=lambda source: True, read=lambda *arguments: Draft())
    monkeypatch.setattr(registry, "NOTATIONS", (nothing,))
    with pytest.raises(GrammarError, match="read as empty notation, but it has no rule"):
        read_grammar("anything")
