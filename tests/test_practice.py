"""Exercises, the marking of homework, and the grammars made for practice."""

import random
import re

import pytest

from app.export.files import export_file
from app.model.document import Document
from app.model.export_options import Export
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from app.tabs.practice.exercises import task_at
from app.tabs.practice.homework import mark
from app.tabs.practice.options import PracticeOptions
from app.web.lessons import glossary, lessons
from core import read_grammar, tidy
from core.methods import CLASSIC
from core.practice.generator import GrammarClass, generate
from core.practice.matching import grid_of
from tests.support.bison import as_yacc, bison_summary
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import Page

TWO_CS, NULLABLE = "S → C C\nC → c C | d", "S → A B c\nA → a | ε\nB → b | ε"
EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")


def task(grammar, exercise, *answers, method="lr1", step=0, text=""):
    return task_at(
        WordedAnalysis(Document(grammar=grammar, method=method, input=text)),
        PracticeOptions(exercise=exercise, answers=answers, step=step),
    )


@pytest.mark.parametrize("method", CLASSIC)
def test_right_answers_pass_and_blank_ones_do_not(method):
    for grammar in map(text_of, random_grammars(25)):
        analysis = WordedAnalysis(Document(grammar=grammar, method=method))
        sets, members = analysis.sets, analysis.grammar.members
        items = analysis.of_method.table_by(CLASSIC[3] if method == "lalr1" else method).automaton.item_set(0)
        grid, columns = (
            grid_of(analysis.table),
            analysis.grammar.terminals + analysis.grammar.nonterminals[1:],
        )
        right = {
            "sets": [
                text
                for n in analysis.grammar.nonterminals[1:]
                for text in (
                    "yes" if n in sets.nullable else "no",
                    ", ".join(members(sets.first[n])),
                    "{" + " ".join(members(sets.follow[n])) + "}",
                )
            ],
            "automaton": [
                "\n".join(str(entry).replace("•", ".").replace(" ", "") for entry in reversed(items))
            ],
            "table": [
                "/".join(kind + value for kind, value in row.get(column, ()))
                for row in grid.values()
                for column in columns
            ],
        }
        for exercise, answers in right.items() if len(grid) < 60 else ():
            assert task(grammar, exercise, *answers, method=method).mistakes == [], (grammar, exercise)
            assert task(grammar, exercise, method=method).mistakes


@pytest.mark.parametrize(
    "answer",
    [
        "S -> .CC, $\nC -> .cC, c/d\nC -> .d, c/d",
        "[C→•d, d]\n[C→•d, c]; [S ::= • C C, $]\nC → ·c C {c, d}",
        "C->.cC,c d|.d,c,d\nS->.CC,$",
        "{ [S -> .CC, $], [C -> .cC, c/d], C -> .d, c, d }",
    ],
)
def test_items_are_read_forgivingly(answer):
    assert task(TWO_CS, "closure", answer).mistakes == []


@pytest.mark.parametrize(
    ("grammar", "exercise", "answers", "options", "named"),
    [
        (NULLABLE, "sets", ["no", "a", "$"], {}, "not carried past a nullable"),
        (NULLABLE, "sets", ["no", "a b c", "$ ε"], {}, "ε is never in FOLLOW"),
        (TWO_CS, "closure", ["S -> .C C, $"], {}, "closure stopped early"),
        (TWO_CS, "closure", ["S -> .CC, $\nC -> .cC, c d $\nC -> .d, c d $"], {}, "looks like FOLLOW"),
        (NULLABLE, "closure", ["S -> .ABc, $\nA -> .a, b ε\nA -> ., b c"], {}, "ε is never a lookahead"),
        (NULLABLE, "closure", ["S -> .ABc, $\nA -> .a, b\nA -> ., b"], {}, "not carried past a nullable"),
        (
            NULLABLE,
            "closure",
            ["S -> .ABc\nA -> .a\nA -> .ε\nA -> ε."],
            {"method": "lr0"},
            "ε is never shifted",
        ),
        (NULLABLE, "parser", ["shift ε"], {"text": "c"}, "ε is never shifted"),
        (
            TWO_CS,
            "parser",
            ["reduce C -> d", "2"],
            {"text": "cdd", "step": 2},
            "GOTO was taken from the wrong state",
        ),
        (TWO_CS, "class", ["SLR(1) but not LR(0)"], {}, "weaker method"),
        (TWO_CS, "closure", ["S -> C.C, $"], {}, "Closure moves no dot"),
        (TWO_CS, "closure", ["S -> .CC\nC -> .cC\nC -> .d"], {}, "has no lookaheads"),
        (TWO_CS, "parser", ["shift"], {"text": "dd"}, "needs a number"),
        (TWO_CS, "goto", ["C -> c"], {}, "needs a dot"),
    ],
)
def test_the_mistake_is_named_and_the_answer_kept_back(grammar, exercise, answers, options, named):
    first = task(grammar, exercise, *answers, **options).mistakes[0]
    assert named in plain(first.hint)
    assert plain(first.answer) and plain(first.answer) not in plain((first.hint, first.stronger))


def by_hand(analysis, chance):
    """The table with other numbers, and its rows and columns shuffled."""
    grid, columns = grid_of(analysis.table), [*analysis.grammar.terminals, *analysis.grammar.nonterminals[1:]]
    names = dict(zip(grid, map(str, chance.sample(range(len(grid)), len(grid))), strict=True))
    chance.shuffle(columns)

    def cell(row, column):
        shift = "s" * (column in analysis.grammar.bit)
        return "/".join(
            shift + names[value] if kind == "s" else kind + value
            for kind, value in sorted(row.get(column, ()))
        )

    rows = [[names[state], *(cell(row, column) for column in columns)] for state, row in grid.items()]
    chance.shuffle(rows)
    return [["State", *columns], *rows]


def joined(rows, separator="\t"):
    return "\n".join(map(separator.join, rows))


@pytest.mark.parametrize("method", CLASSIC)
def test_any_renumbering_passes_and_one_changed_cell_is_the_one_reported(method):
    for seed, grammar in enumerate([TWO_CS] * 15 + [EXPRESSIONS] * 10 + [*map(text_of, random_grammars(50))]):
        analysis, chance = WordedAnalysis(Document(grammar=grammar, method=method)), random.Random(seed)
        if len(analysis.table.rows) > 25:
            continue
        rows = by_hand(analysis, chance)
        assert plain(mark(analysis, joined(rows)).verdict).startswith("✓"), grammar
        row, place = chance.choice(rows[1:]), chance.randrange(1, len(rows[0]))
        if seed % 2:  # A shift or GOTO to the wrong state.
            row, place = chance.choice(
                [(r, p) for r in rows[1:] for p in range(1, len(r)) if re.fullmatch(r"s?\d+", r[p])]
            )
        prefix = "s" * (rows[0][place] in analysis.grammar.bit)
        row[place] = chance.choice([new for other in rows[1:] if (new := prefix + other[0]) != row[place]])
        assert mark(analysis, joined(rows)).wrong == [(row[0], rows[0][place])], joined(rows)


@pytest.mark.parametrize(
    "save",
    [
        lambda rows: (
            "\ufeffMy table;;\r\n\r\n;ACTION;;GOTO\r\n" + joined(rows, ";").replace("\n", "\r\n;;;\r\n")
        ),
        lambda rows: joined(
            [rows[0], *(["I" + row[0], *(cell.upper() for cell in row[1:])] for row in rows[1:])], ","
        ),
        lambda rows: joined(
            [["", *rows[0], ""], ["", *[":-:"] * len(rows[0]), ""], *(["", *row, ""] for row in rows[1:])],
            " | ",
        ),
        lambda rows: joined([[cell.ljust(7) for cell in row] for row in rows], ""),
        lambda rows: (
            joined([rows[0][1:], *rows[1:]])
            .replace("s", "shift ")
            .replace("r", "Reduce ")
            .replace("id", "ID")
        ),
        lambda rows: joined([[*row[1:], row[0]] for row in rows]),
        lambda rows: joined([[cell or "-" for cell in row] for row in rows], " "),
    ],
    ids=[
        "Excel with a title",
        "I3 and capitals",
        "Markdown",
        "spaces",
        "written out",
        "states last",
        "dashes",
    ],
)
def test_a_table_is_taken_as_people_save_it(save):
    analysis = WordedAnalysis(Document(grammar=EXPRESSIONS, method="slr1"))
    assert plain(mark(analysis, save(by_hand(analysis, random.Random(1)))).verdict).startswith("✓")


@pytest.mark.parametrize("file_format", ["csv", "md"])
def test_our_own_exports_pass(file_format):
    analysis = WordedAnalysis(Document(grammar=(SAMPLES / "json.txt").read_text(encoding="utf-8")))
    text = export_file(analysis, Export(what="table", format=file_format)).content.decode()
    assert plain(mark(analysis, text).verdict).startswith("✓")


def test_cells_that_cannot_be_placed_are_not_marked_wrong():
    marked = mark(WordedAnalysis(Document(grammar="S → a")), "State a $ S\n0 s2 1\n1 acc\n2 r1")
    assert "Write - in each empty cell" in plain(marked.verdict) and not marked.wrong


def test_a_reason_uses_the_students_numbers():
    marked = mark(WordedAnalysis(Document(grammar="S → a")), "State,a,$,S\n70,s70,,80\n80,,acc,\n90,,r1,")
    assert marked.wrong == [("70", "a")]
    assert "GOTO(70, a) is 90" in plain(marked.reasons[0])


@pytest.mark.parametrize("wanted", GrammarClass)
def test_a_generated_grammar_is_of_its_class(wanted, tmp_path):
    texts = set()
    for seed in range(20):
        grammar = generate(wanted, seed)
        texts.add(text := tidy(grammar))
        analysis = WordedAnalysis(Document(grammar=text))
        works = [analysis.of_method.table_by(method).summary.deterministic for method in CLASSIC]
        assert works == [place >= list(GrammarClass).index(wanted) for place in range(4)], text
        assert [
            bison_summary(as_yacc(grammar), tmp_path, m).deterministic for m in ("lalr1", "lr1")
        ] == works[2:]
        assert not any(note.warning for note in read_grammar(text).notes), text
    assert len(texts) > 15


def test_a_link_always_sets_the_same_grammar_and_the_page_gives_nothing_away(client):
    page = Page(client, client.get("/practice?class=lalr1&seed=7&exercise=class", follow_redirects=True))
    assert page.tree.css_first("#grammar").text() == "S → A p | q A r | s r | q s p\nA → s\n"
    assert not re.search("✓|✗|conflict", page.tree.css_first("#methods").html)


@pytest.mark.parametrize("name", lessons())
def test_every_part_of_a_lesson_opens(client, name):
    page = Page(client, client.get(f"/lessons/{name}"))
    assert lessons()[name]["part"][-1]["kind"] == "exercise"
    assert {term for part in lessons()[name]["part"] for _, term in part["pieces"] if term} <= set(glossary())
    for node in page.tree.css("main iframe, main img, main a:not(.term)"):
        shown = page.get(node.attributes.get("src") or node.attributes["href"])
        assert (shown.response.status_code, shown.texts(".mistake:not([hidden]), .notes .warning")) == (
            200,
            [],
        )
