"""Build, "why?", Compare and the conventions, as pages."""

import cProfile
import pstats

import pytest

from app.model.document import Document
from app.present.why.answer import answer
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from app.tabs.build.options import Chapter
from app.tabs.registry import TABS
from app.web.address import Address
from app.web.screens import screen
from core import Method
from core.methods import CLASSIC
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import visit

TWO_CS = "S → C C\nC → c C | d"
NOT_SLR, NOT_LALR, CALCULATOR, LATE_CLUE = (
    (SAMPLES / name).read_text(encoding="utf-8")
    for name in ("lalr-not-slr.txt", "lr1-not-lalr.txt", "calculator.y", "late-clue.txt")
)


def cells(page):
    for hidden in page.tree.css(".parse-table .timed[hidden], .parse-table .unseen"):
        hidden.decompose()
    return page.texts(".parse-table th, .parse-table td")


@pytest.mark.parametrize(
    "options", [{}, {"targets": "goto", "cells": "full", "defaults": 1, "merged": 1, "numbering": "by-rule"}]
)
@pytest.mark.parametrize("method", Method)
def test_the_last_step_of_build_is_the_table(client, method, options):
    for grammar in [
        NOT_SLR,
        NOT_LALR,
        CALCULATOR,
        *map(text_of, random_grammars(6 if method in CLASSIC else 2)),
        LATE_CLUE,
    ]:
        page = visit(client, grammar, method=method, view="build", chapter="table", **options)
        if page.follow("#tab-table").tree.css(".pager"):
            continue
        before = cells(page)
        while page.tree.css("#later"):
            page = page.follow("#later")
        last = page.follow("[data-go=last]")
        assert before != cells(last) == cells(last.follow("#tab-table"))


@pytest.mark.parametrize("method", Method)
def test_every_scene_and_every_question_can_be_shown(method):
    for grammar in [
        CALCULATOR,
        LATE_CLUE,
        "Z → S eof\nS → a S | U | ε\nU → U u",
        "S → S",
        *map(text_of, random_grammars(12 if method in CLASSIC else 3, useless=True)),
    ]:
        document = Document(grammar=grammar, method=method, input="a b")
        analysis = WordedAnalysis(document)
        for chapter in Chapter:
            assert "data-sentence" in screen(Address(document, "build", {"chapter": chapter})).regions["view"]
        assert "The grammar is" in screen(Address(document, "compare")).regions["view"]
        for view, options in [(view, {"wait": True}) for view in TABS] + [("automaton", {"show": "items"})]:
            assert 'class="mistake"' not in screen(Address(document, view, options)).regions["view"]
        for question in questions(analysis):
            assert answer(analysis, question).lines, question


def questions(analysis):
    grammar = analysis.grammar
    for name, (number, *_) in grammar.rules_of.items():
        yield f"nullable:{number}"
        for kind, sets in (("first", analysis.sets.first), ("follow", analysis.sets.follow)):
            yield from (f"{kind}:{number}:{terminal}" for terminal in grammar.members(sets[name]))
    for state in range(min(len(analysis.table.rows), 40 if analysis.method in CLASSIC else 8)):
        yield f"state:{state}"
        yield from (f"cell:{state}:{symbol}" for symbol in analysis.table.column_names + grammar.nonterminals)
        for entry in analysis.automaton.item_set(state):
            place = f"{state}:{entry.item.number}:{entry.item.dot}"
            yield from (
                f"item:{place}",
                *(f"lookahead:{place}:{terminal}" for terminal in entry.lookahead[:3]),
            )


@pytest.mark.parametrize(
    "question", ["cell:99:c", "cell:1:zz", "item:0:9:9", "item:1:2:0", "first:1:$", "state", "x:1"]
)
def test_a_question_that_does_not_apply_is_dropped(client, question):
    page = visit(client, TWO_CS, view="table", why=question)
    assert (page.texts(".why, .mistake:not([hidden])"), len(page.texts(".parse-table tbody tr"))) == ([], 7)


@pytest.mark.parametrize(
    ("view", "options"),
    [
        *(("build", {"chapter": chapter, "state": 300}) for chapter in Chapter),
        ("sets", {"why": "lookahead:1:0:1:$"}),
    ],
)
def test_only_the_part_that_is_looked_at_is_worked_out(view, options):
    levels = "\n".join(f"E{n} → E{n} op{n} E{n + 1} | pre{n} E{n} post | E{n + 1}" for n in range(60))
    document = Document(grammar=levels + "\nE60 → x | y z", method="lalr1")
    screen(Address(document, "sets"))  # Builds the tables.
    with cProfile.Profile() as profile:
        screen(Address(document, view, options))
    counts = {name: total for (_, _, name), (_, total, *_) in pstats.Stats(profile).stats.items()}
    assert len(WordedAnalysis(document).table.rows) > 350
    assert counts["screen"] == 1
    assert counts.get("all_lookaheads", 0) + counts.get("kernel_of", 0) < 80


def test_an_empty_cell_says_why(client):
    reason = visit(client, NOT_SLR, method="slr1", view="table", why="cell:5:id").text(".why")
    assert "L → id • is complete, but SLR(1) reduces on FOLLOW(L), namely = and $; not id." in reason


def test_a_state_offers_an_input_that_reaches_it(client):
    page = visit(client, TWO_CS, method="lr1", view="automaton", why="state:9")
    assert "shortest viable prefix is C c C" in page.text(".why")
    assert page.follow(".why a", "Play this input").text(".sentence").startswith("State 9 ")


def test_merging_is_shown_as_in_the_dragon_book(client):
    page = visit(client, TWO_CS, view="build", chapter="merge", step=2)
    assert page.text(".sentence").startswith("They merge into I36")
    assert page.texts(".card:not([hidden]) .board tbody tr:first-child > *") == [
        "C → c • C",
        "c d",
        "$",
        "c d $",
    ]


def test_the_sandbox(client):
    page = visit(client, TWO_CS, method="lr1", view="automaton", show="sandbox").follow(
        "[aria-label='S → C • C']"
    )
    assert page.texts(".sandbox .card:nth-child(2) tbody th") == [
        "S → C • C, $",
        "C → • c C, $",
        "C → • d, $",
    ]
    assert "This is state 6." in page.follow("#goto .choices a", "c").text("#goto p")


@pytest.mark.parametrize(
    ("grammar", "sentence"),
    [
        (TWO_CS, "The grammar is LR(0):"),
        ("E → 1 E | 1", "is SLR(1) but not LR(0), because in state 2 on 1 it can shift"),
        (
            NOT_SLR,
            "is LALR(1) but not SLR(1), because in state 2 on = it can shift to state 6 or reduce by R → L",
        ),
        (NOT_LALR, "is LR(1) but not LALR(1), because in state 6 on d"),
        (CALCULATOR, "is not LR(1), because"),
    ],
)
def test_the_class_of_a_grammar(client, grammar, sentence):
    assert sentence in visit(client, grammar, view="compare").text(".lead")


def test_the_overlay_marks_what_differs_and_what_merging_created(client):
    assert visit(client, NOT_SLR, view="compare").texts(".overlay .is-different") == ["s6/r5s6"]
    page = visit(client, NOT_LALR, view="compare")
    assert page.texts(".overlay .is-conflict .conflict") == ["by merging"] * 2
    assert page.texts(".overlay .is-different") == ["r5", "r6", "r6", "r5"]


def test_the_methods_part_on_bad_input(client):
    text = visit(client, TWO_CS, view="compare", input="ccd").text("#view")
    assert "LR(1) stops first, at step 3; LR(0), SLR(1) and LALR(1) make 3 more reductions" in text


def test_conventions(client):
    page = visit(client, TWO_CS, view="table", merged=1, end="#", cells="full", targets="goto")
    assert page.texts(".parse-table tbody th") == ["0", "1", "2", "36", "47", "5", "89"]
    assert page.texts(".parse-table [scope=col]") == ["State", "c", "d", "#", "c", "d", "S", "C"]
    assert page.texts(".parse-table [data-row='0'] td") == ["shift", "shift", "", "36", "47", "1", "2"]
    assert "State 36" in page.follow("#tab-automaton").texts(".node .name")
    assert "still marks the end" in visit(client, TWO_CS, end="c").text(".notes")


def test_default_reductions_show_in_the_trace(client):
    page = visit(client, TWO_CS, method="lr1", input="cd", defaults=1, step=99)
    assert page.texts(".steps .reduce") == ["reduce by default"] * 2
    assert "found late, after 2 default reductions" in page.text(".sentence")


def test_a_wrong_choice_at_a_conflict_is_not_called_an_error_in_the_input():
    address = Address(Document(grammar="S → A a b | B a c\nA → x\nB → x", input="x a c"), "compare")
    view = screen(address).regions["view"]
    assert "may still be a sentence" in view and "finds the error" not in view
