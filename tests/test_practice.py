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
from core import build_table, read_grammar, tidy
from core.methods.registry import CLASSIC
from core.practice.generator import GrammarClass, generate
from core.practice.matching import grid_of
from tests.support.bison import as_yacc, bison_summary
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import Page
from tests.support.sweeps import slow, sweep

TWO_CS, NULLABLE = "S → C C\nC → c C | d", "S → A B c\nA → a | ε\nB → b | ε"
EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")


def task(grammar, exercise, *answers, method="lr1", step=0, text=""):
    return task_at(
        WordedAnalysis(Document(grammar=grammar, method=method, input=text)),
        PracticeOptions(exercise=exercise, answers=answers, step=step),
    )


def right_sets(client, grammar):
    sets = client.post("/api/grammar", json={"grammar": grammar}).json()
    answers = []
    for name in sets["nonterminals"][1:]:
        answers.append("yes" if name in sets["nullable"] else "no")
        answers.append(", ".join(sets["first"][name]))
        answers.append("{" + " ".join(sets["follow"][name]) + "}")
    return answers


def right_start_state(grammar, method):
    """Return the items as a student might type them: in another order, and without spaces."""
    if method == "lalr1":  # Its states are built as those of LR(1), and merged later.
        method = "lr1"
    items = build_table(read_grammar(grammar).grammar, method).automaton.item_set(0)
    return "\n".join(str(entry).replace("•", ".").replace(" ", "") for entry in reversed(items))


def right_cells(table):
    answers = []
    for state in range(table.summary.states):
        for terminal in table.grammar.terminals:
            answers.append("/".join(map(str, table.action(state, terminal))))
        for nonterminal in table.grammar.nonterminals[1:]:
            answers.append(str(table.gotos(state).get(nonterminal, "")))
    return answers


@pytest.mark.parametrize("count", [5, slow(25)])
@pytest.mark.parametrize("method", CLASSIC)
def test_right_answers_pass_and_blank_ones_do_not(client, method, count):
    checked = 0
    for grammar in map(text_of, random_grammars(count)):
        table = build_table(read_grammar(grammar).grammar, method)
        if table.summary.states >= 60:  # That is too large for an exercise.
            continue
        right = {
            "sets": right_sets(client, grammar),
            "automaton": [right_start_state(grammar, method)],
            "table": right_cells(table),
        }
        for exercise, answers in right.items():
            assert task(grammar, exercise, *answers, method=method).mistakes == [], (grammar, exercise)
            assert task(grammar, exercise, method=method).mistakes
        checked += 1
    assert checked > count / 2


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
        assert plain(mark(analysis, joined(rows)).verdict).startswith("✓"), grammar
        spoiled = spoil_a_cell(rows, analysis.grammar.terminals, chance, only_transitions=seed % 2 == 1)
        assert mark(analysis, joined(rows)).wrong == [spoiled], joined(rows)
        checked += 1
    assert checked > len(grammars) / 2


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


@pytest.mark.parametrize("seeds", [2, slow(20)])
@pytest.mark.parametrize("wanted", GrammarClass)
def test_a_generated_grammar_is_of_its_class(wanted, seeds, tmp_path):
    texts = set()
    for seed in range(seeds):
        grammar = generate(wanted, seed)
        text = tidy(grammar)
        texts.add(text)
        analysis = WordedAnalysis(Document(grammar=text))
        works = [analysis.of_method.table_by(method).summary.deterministic for method in CLASSIC]
        assert works == [place >= list(GrammarClass).index(wanted) for place in range(4)], text
        assert [
            bison_summary(as_yacc(grammar), tmp_path, m).deterministic for m in ("lalr1", "lr1")
        ] == works[2:]
        assert not any(note.warning for note in read_grammar(text).notes), text
    assert len(texts) > 0.75 * seeds


def test_a_link_always_sets_the_same_grammar_and_the_page_gives_nothing_away(client):
    page = Page(client, client.get("/practice?class=lalr1&seed=7&exercise=class", follow_redirects=True))
    assert page.tree.css_first("#grammar").text() == "S → A p | q A r | s r | q s p\nA → s\n"
    assert not re.search("✓|✗|conflict", page.tree.css_first("#methods").html)


@pytest.mark.parametrize("name", sweep(lessons(), quick=["slr"]))
def test_every_part_of_a_lesson_opens(client, name):
    page = Page(client, client.get(f"/lessons/{name}"))
    assert lessons()[name]["part"][-1]["kind"] == "exercise"
    assert {term for part in lessons()[name]["part"] for _, term in part["pieces"] if term} <= set(glossary())
    addresses = page.attributes("main iframe, main img", "src") + page.attributes("main a:not(.term)", "href")
    assert len(addresses) > 3
    for address in addresses:
        shown = page.get(address)
        assert shown.response.status_code == 200
        assert shown.texts(".mistake:not([hidden]), .notes .warning") == []
