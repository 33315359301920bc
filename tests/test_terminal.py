"""Tables and sentences, as a screen and a pipe get them."""

import re

import pytest

from app.cli import terminal
from app.cli.terminal import TextOutput
from app.export.subjects.registry import exporter_of
from app.model.document import Document
from app.model.export_options import Export, Subject
from app.present.phrases import Role, Span, backquoted, faint, formula, plain, quoting, say
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis

PIPE = TextOutput(screen_width=None, colour=False)
EXPRESSIONS = "Sum → Sum + Term | Term\nTerm → Term * Factor | Factor\nFactor → ( Sum ) | id"
ESCAPE_CODE = re.compile(r"\x1b\[[\d;]*m")


def screen(width, colour=False):
    return TextOutput(width, colour)


def sheet_of(subject, grammar, text="", **export):
    analysis = WordedAnalysis(Document(grammar=grammar, input=text))
    return exporter_of(subject).make_sheet(analysis, Export(**export))


def visible_characters(table):
    """Return the characters of a table's text in sorted order, since wrapping changes their order."""
    return sorted(re.sub(r"[\s─│┼]", "", table))


def test_a_table_on_a_screen():
    assert screen(80).sheet(sheet_of(Subject.TABLE, "E → E + n | n")).splitlines()[:5] == [
        "      │   ACTION    │ GOTO",
        "State │ +   n    $  │  E",
        "──────┼─────────────┼─────",
        "  0   │     s2      │  1",
        "  1   │ s3      acc │",
    ]


def test_the_groups_of_a_row_stay_side_by_side_when_a_cell_has_several_lines():
    sheet = sheet_of(Subject.TABLE, "E → E + n | n", kernels=True)
    body = PIPE.sheet(sheet).splitlines()[1:]
    assert len(body) > len(sheet.rows) + 2
    assert screen(120).sheet(sheet).splitlines()[1:] == body


@pytest.mark.parametrize("width", [60, 80])
def test_long_cells_wrap_to_fit_the_screen(width):
    sheet = sheet_of(Subject.TRACE, EXPRESSIONS, "id * (id + id)")
    assert max(map(len, PIPE.sheet(sheet).splitlines())) > width
    assert max(map(len, screen(width).sheet(sheet).splitlines())) <= width


@pytest.mark.parametrize("width", [1, 20, 80])
def test_nothing_is_cut_off_however_narrow_the_screen(width):
    name = "名" * 30 + "x" * 70
    sheet = sheet_of(Subject.TRACE, f"S → '{name}' b", f"{name} b")
    assert visible_characters(screen(width).sheet(sheet)) == visible_characters(PIPE.sheet(sheet))


def test_a_column_that_is_wider_than_the_screen_is_kept_whole():
    name = "x" * 100
    assert name in screen(40).sheet(sheet_of(Subject.TABLE, f"S → '{name}' b"))


def test_a_wide_table_is_cut_into_strips_that_fit():
    grammar = "S → " + " | ".join(f"token{number}" for number in range(15))
    drawn = screen(60).sheet(sheet_of(Subject.TABLE, grammar))
    assert max(map(len, drawn.splitlines())) <= 60
    assert re.findall(r"token\d+", drawn) == [f"token{number}" for number in range(15)]


@pytest.mark.parametrize("group", ["", "ACTION"])
@pytest.mark.parametrize("colour", [False, True])
@pytest.mark.parametrize("text", ["[bold]x[/bold]", "[/]", ":smile:", "\\[a]"])
def test_the_text_of_a_user_is_not_taken_for_markup(text, colour, group):
    sheet = Sheet("Title", (Column("State"), Column(text, group=group)), (Row((Cell("0"), Cell(text))),))
    drawn = ESCAPE_CODE.sub("", screen(80, colour).sheet(sheet))
    assert drawn.count(text) == 2


@pytest.mark.parametrize("most_cells", [0, 1_000], ids=["aligned text", "Rich"])
def test_colour_changes_no_character(monkeypatch, most_cells):
    monkeypatch.setattr(terminal, "MOST_CELLS_FOR_RICH", most_cells)
    sheet = sheet_of(Subject.TABLE, EXPRESSIONS)
    coloured = screen(80, colour=True).sheet(sheet)
    assert "\x1b[34ms5" in coloured
    lines = [line.rstrip() for line in ESCAPE_CODE.sub("", coloured).splitlines()]
    assert lines == screen(80).sheet(sheet).splitlines()


def test_a_large_table_is_not_drawn_by_rich(monkeypatch):
    monkeypatch.delattr(terminal, "rich_table")
    rows = (Row((Cell("a"),)),) * (terminal.MOST_CELLS_FOR_RICH + 1)
    sheet = Sheet("Title", (Column("Head"),), rows)
    assert screen(80).sheet(sheet) == PIPE.sheet(sheet)


def test_symbols_in_a_sentence_stand_between_backquotes():
    words = WordedAnalysis(Document(grammar="S → a ',' | '{'")).words
    sentence = say("In state {}, {} ends {}.", words.state(3), words.symbol(","), words.rule(1))
    assert PIPE.sentences(sentence) == "In state 3, `,` ends `S → a ,`."
    assert re.fullmatch(r"\{ ?`a`, `,` ?\}", PIPE.sentences(words.set(["a", ","])))
    assert PIPE.sentences(words.symbols(["{", "a"])) == "`{ a`"


def test_what_is_empty_or_is_not_a_symbol_gets_no_backquotes():
    assert plain(backquoted((formula(), faint("a"), Span(Role.SHIFT, "shift")))) == "ashift"


@pytest.mark.parametrize("message", ["`a` and `,` differ.", "``` is a terminal.", "No symbol."])
def test_a_message_of_the_core_is_printed_as_it_is(message):
    assert PIPE.sentences(quoting(message)) == message
