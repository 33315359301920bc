"""The check of a table that was made by hand and pasted in."""

import random
import re

import pytest

from app.export.files import export_file
from app.model.document import Document
from app.model.export_options import Export
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from app.tabs.practice.homework import mark_table
from core import Shift
from core.methods.registry import CLASSIC
from tests.support.grammars import random_grammars, text_of
from tests.support.sweeps import slow

TWO_CS = "S → C C\nC → c C | d"
EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")


def written_cell(table, state, column, labels):
    """Return the text of a cell, with `labels` in place of the numbers of the states."""
    if table.grammar.is_nonterminal(column):
        gotos = table.gotos(state)
        return labels[gotos[column]] if column in gotos else ""
    actions = []
    for action in table.action(state, column):
        if isinstance(action, Shift):
            actions.append("s" + labels[action.state])
        else:
            actions.append(str(action))
    return "/".join(actions)


def by_hand(analysis, chance):
    """Return the correct table with other state numbers, and with its rows and columns shuffled."""
    table = analysis.table
    states = range(table.state_count)
    labels = [str(number) for number in chance.sample(states, len(states))]
    columns = [*table.grammar.terminals, *table.grammar.nonterminals[1:]]
    chance.shuffle(columns)
    rows = []
    for state in states:
        cells = [written_cell(table, state, column, labels) for column in columns]
        rows.append([labels[state], *cells])
    chance.shuffle(rows)
    return [["State", *columns], *rows]


def joined(rows, separator="\t"):
    return "\n".join(map(separator.join, rows))


def spoil_a_cell(rows, terminals, chance, only_transitions):
    """Make one cell lead to a wrong state, and return the names of its row and its column."""
    heads, *body = rows
    places = []
    for row in body:
        for column in range(1, len(heads)):
            if not only_transitions or re.fullmatch(r"s?\d+", row[column]):
                places.append((row, column))
    row, column = chance.choice(places)
    prefix = "s" if heads[column] in terminals else ""
    entries = [prefix + other[0] for other in body]
    row[column] = chance.choice([entry for entry in entries if entry != row[column]])
    return row[0], heads[column]


@pytest.mark.parametrize("rounds", [1, slow(12)])
@pytest.mark.parametrize("method", CLASSIC)
def test_any_renumbering_passes_and_one_changed_cell_is_the_one_reported(method, rounds):
    grammars = [TWO_CS, TWO_CS, EXPRESSIONS] * rounds + [*map(text_of, random_grammars(5 * rounds))]
    checked = 0
    for seed, grammar in enumerate(grammars):
        analysis = WordedAnalysis(Document(grammar=grammar, method=method))
        if analysis.table.summary.states > 25:
            continue
        chance = random.Random(seed)
        rows = by_hand(analysis, chance)
        assert plain(mark_table(analysis, joined(rows)).verdict).startswith("✓"), grammar
        spoiled = spoil_a_cell(rows, analysis.grammar.terminals, chance, only_transitions=seed % 2 == 1)
        assert mark_table(analysis, joined(rows)).wrong == (spoiled,), joined(rows)
        checked += 1
    assert checked > len(grammars) / 2


def from_excel_with_a_title(rows):
    title = "\ufeffMy table;;\r\n\r\n;ACTION;;GOTO\r\n"
    return title + joined(rows, ";").replace("\n", "\r\n;;;\r\n")


def with_i_and_capitals(rows):
    heads, *body = rows
    body = [["I" + label, *map(str.upper, cells)] for label, *cells in body]
    return joined([heads, *body], ",")


def as_markdown(rows):
    heads, *body = rows
    alignments = [":-:"] * len(heads)
    return joined([["", *row, ""] for row in [heads, alignments, *body]], " | ")


def lined_up_with_spaces(rows):
    return joined([[cell.ljust(7) for cell in row] for row in rows], "")


def with_actions_written_out(rows):
    heads, *body = rows
    text = joined([heads[1:], *body])
    return text.replace("s", "shift ").replace("r", "Reduce ").replace("id", "ID")


def with_the_states_last(rows):
    return joined([[*cells, label] for label, *cells in rows])


def with_dashes_in_empty_cells(rows):
    return joined([[cell or "-" for cell in row] for row in rows], " ")


@pytest.mark.parametrize(
    "save",
    [
        from_excel_with_a_title,
        with_i_and_capitals,
        as_markdown,
        lined_up_with_spaces,
        with_actions_written_out,
        with_the_states_last,
        with_dashes_in_empty_cells,
    ],
)
def test_a_table_is_taken_as_people_save_it(save):
    analysis = WordedAnalysis(Document(grammar=EXPRESSIONS, method="slr1"))
    assert plain(mark_table(analysis, save(by_hand(analysis, random.Random(1)))).verdict).startswith("✓")


@pytest.mark.parametrize("file_format", ["csv", "md"])
def test_our_own_exports_pass(file_format):
    analysis = WordedAnalysis(Document(grammar=(SAMPLES / "json.txt").read_text(encoding="utf-8")))
    text = export_file(analysis, Export(what="table", format=file_format)).content.decode()
    assert plain(mark_table(analysis, text).verdict).startswith("✓")


def test_cells_that_cannot_be_placed_are_not_marked_wrong():
    marked = mark_table(WordedAnalysis(Document(grammar="S → a")), "State a $ S\n0 s2 1\n1 acc\n2 r1")
    assert "Write - in each empty cell" in plain(marked.verdict)
    assert marked.wrong == ()


def test_a_reason_uses_the_students_numbers():
    marked = mark_table(
        WordedAnalysis(Document(grammar="S → a")), "State,a,$,S\n70,s70,,80\n80,,acc,\n90,,r1,"
    )
    assert marked.wrong == (("70", "a"),)
    assert "GOTO(70, a) is state 90" in plain(marked.reasons[0])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no column headings"),
        ("a,$,S\ns2,,1", "no column of state numbers"),
        (",a,$,S\n0,s2,,1\n0,,acc,", "two rows for state 0"),
        (",a,$,S\n0,s2,,1\n1,,acc,", "should have 3 states, but yours has 2"),
        (",a,$,S\n0,s2,,1\n1,,acc,", "no row for the state whose kernel is S → a •"),
        (",a,$,S\n0,s2,,1\n1,,acc,\n2,,r1,\n3,,r1,", "Row 3 does not match any state"),
        (",a,$,S\n0,s2,,1\n1,,acc,\n2,,oops,", "oops is not an action"),
        (",a,$,S,ε\n0,s2,,1,s2\n1,,acc,,\n2,,r1,,", "no column for ε"),
        (",a,$,S,z\n0,s2,,1,s2\n1,,acc,,\n2,,r1,,", "The column z was ignored"),
    ],
)
def test_each_problem_with_a_table_is_explained(text, words):
    marked = mark_table(WordedAnalysis(Document(grammar="S → a")), text)
    assert words in plain((marked.verdict, *marked.reasons))
