"""Every view explains every grammar, and Build, Compare and the conventions show what they should."""

import cProfile
import pstats

import pytest
from selectolax.lexbor import LexborHTMLParser

from app.model.document import Document
from app.present.phrases import plain
from app.present.why.answer import answer
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from app.tabs.build.options import Chapter
from app.tabs.registry import TABS
from app.web.address import Address
from app.web.screens import screen
from core import Method, build_table, read_grammar
from core.methods.registry import CLASSIC
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import text_in, visit
from tests.support.sweeps import slow
from tests.support.tools import PROJECT

TWO_CS = "S → C C\nC → c C | d"
NOT_SLR = (SAMPLES / "lalr-not-slr.txt").read_text(encoding="utf-8")
NOT_LALR = (SAMPLES / "lr1-not-lalr.txt").read_text(encoding="utf-8")
CALCULATOR = (SAMPLES / "calculator.y").read_text(encoding="utf-8")
LATE_CLUE = (SAMPLES / "late-clue.txt").read_text(encoding="utf-8")


def cells(page):
    """Return what can be seen in the cells of the parse table."""
    for hidden in page.tree.css(".parse-table .timed[hidden], .parse-table .unseen"):
        hidden.decompose()
    return page.texts(".parse-table th, .parse-table td")


CONVENTIONS = {
    "usual": {},
    "unusual": {"targets": "goto", "cells": "full", "defaults": 1, "merged": 1, "numbering": "by-rule"},
}


def assert_build_ends_with_the_table(client, grammar, method, conventions):
    page = visit(client, grammar, method=method, view="build", chapter="table", **CONVENTIONS[conventions])
    at_first = cells(page)
    while page.tree.css("#later"):
        page = page.follow("#later")
    last = page.follow("[data-go=last]")
    assert cells(last) != at_first
    assert cells(last) == cells(last.follow("#tab-table"))


@pytest.mark.parametrize("conventions", CONVENTIONS)
def test_the_last_step_of_build_is_the_table(client, conventions):
    assert_build_ends_with_the_table(client, CALCULATOR, "lalr1", conventions)


@pytest.mark.slow
@pytest.mark.parametrize("conventions", CONVENTIONS)
@pytest.mark.parametrize("method", Method)
def test_the_last_step_of_build_is_the_table_for_many_grammars(client, method, conventions):
    count = 6 if method in CLASSIC else 2
    compared = 0
    for grammar in [NOT_SLR, NOT_LALR, CALCULATOR, LATE_CLUE, *map(text_of, random_grammars(count))]:
        table_has_pages = visit(client, grammar, method=method, view="table").tree.css(".pager")
        if not table_has_pages:
            assert_build_ends_with_the_table(client, grammar, method, conventions)
            compared += 1
    assert compared >= 3


def awkward_cases():
    """Return pairs of a method and a grammar. The quick run has one small grammar for a few methods."""
    small = "Z → S eof\nS → a S | U | ε\nU → U u"
    cases = []
    for method in Method:
        count = 12 if method in CLASSIC else 3
        grammars = [
            small,
            CALCULATOR,
            LATE_CLUE,
            "S → S",
            *map(text_of, random_grammars(count, useless=True)),
        ]
        for number, grammar in enumerate(grammars):
            name = f"{method}-{number}"
            if grammar == small and method in ("lr0", "lalr1", "lr2", "two-stack-extended"):
                cases.append(pytest.param(method, grammar, id=name))
            else:
                cases.append(slow(method, grammar, id=name))
    return cases


for_awkward_grammars = pytest.mark.parametrize(("method", "grammar"), awkward_cases())

# Each view, with what only that view shows.
VIEWS = [
    ("parse", {}, ".steps tbody tr"),
    ("automaton", {}, "[data-box]"),
    ("automaton", {"show": "items"}, ".items tbody tr"),
    ("table", {}, ".parse-table tbody tr"),
    ("sets", {}, ".sets tbody tr"),
    ("compare", {}, ".figures tbody tr"),
    ("conflicts", {}, ".lead, .specimens, h3"),
    ("practice", {}, "#exercise [name=a0]"),
]


def view_of(document, view, **options):
    """Return the main region of a page. It is made in this process, which is quicker than a request."""
    tree = LexborHTMLParser(screen(Address(document, view, options)).regions["view"])
    assert tree.css(".mistake") == [], (view, options)
    return tree


@for_awkward_grammars
def test_every_view_shows_its_content(method, grammar):
    document = Document(grammar=grammar, method=method, input="a b")
    assert {view for view, _, _ in VIEWS} | {"build"} == set(TABS)
    for view, options, content in VIEWS:
        assert view_of(document, view, wait=True, **options).css(content), (view, options)
    assert "The grammar is" in view_of(document, "compare").css_first(".lead").text()


@for_awkward_grammars
def test_every_step_of_build_has_a_sentence(method, grammar):
    """What the chapters end with is checked in `test_build.py`."""
    document = Document(grammar=grammar, method=method)
    for chapter in Chapter:
        view = view_of(document, "build", chapter=chapter)
        last_step = int(view.css_first(".counter").text().partition("/")[2])
        # The content of a template element is not searched, so it is parsed again.
        template = view.css_first("template[data-sentences]").html
        sentences = LexborHTMLParser(template.partition(">")[2]).css("p")
        assert len(sentences) == last_step + 1
        assert all(text_in(sentence) for sentence in sentences)
        assert len(view.css(".code [aria-current]")) == 1


@for_awkward_grammars
def test_every_question_is_answered_and_its_title_names_the_subject(client, method, grammar):
    analysis = WordedAnalysis(Document(grammar=grammar, method=method, input="a b"))
    sets = client.post("/api/grammar", json={"grammar": grammar}).json()
    for question, subjects in [*questions_on_sets(sets), *questions_on_states(analysis)]:
        reason = answer(analysis, question)
        assert all(str(subject) in plain(reason.title) for subject in subjects), question
        assert reason.lines, question
        assert all(plain(line) for line in reason.lines), question


def questions_on_sets(sets):
    """Yield each question about the sets of a grammar, with the symbols that it is about."""
    left_sides = [rule["lhs"] for rule in sets["rules"]]
    for name in sets["nonterminals"]:
        rule = left_sides.index(name)
        yield f"nullable:{rule}", [name]
        for kind in ("first", "follow"):
            for terminal in sets[kind][name]:
                yield f"{kind}:{rule}:{terminal}", [kind.upper(), name, terminal]


def questions_on_states(analysis):
    """Yield each question about the first states, with the state, item or symbol that it is about."""
    table = analysis.table
    most_states = 40 if analysis.method in CLASSIC else 8
    for state in range(min(table.summary.states, most_states)):
        yield f"state:{state}", [state]
        for column in table.column_names + analysis.grammar.nonterminals:
            yield f"cell:{state}:{column}", [state, column]
        for entry in table.automaton.item_set(state):
            place = f"{state}:{entry.item.number}:{entry.item.dot}"
            yield f"item:{place}", [state, entry.item.rule.lhs]
            for lookahead in entry.lookahead[:3]:
                yield f"lookahead:{place}:{lookahead}", [state, entry.item.rule.lhs]


def calls_in_the_core(work):
    """Count the calls of all functions in `core/`, whatever their names. Unlike time, this is exact."""
    with cProfile.Profile() as profile:
        work()
    folder = str(PROJECT / "core")
    total = 0
    for (file, _, _), (_, calls, *_) in pstats.Stats(profile).stats.items():
        if file.startswith(folder):
            total += calls
    return total


def with_a_long_rule(unit, length):
    """Return a grammar whose first states are always the same, with three more for each unit of the rule."""
    levels = [f"E{n} → E{n} op{n} E{n + 1} | pre{n} E{n} post | E{n + 1}" for n in range(3)]
    return "\n".join([*levels, "E3 → x | " + unit * length])


def calls_for_a_page(grammar, view, options):
    document = Document(grammar=grammar, method="lalr1")
    screen(Address(document, "sets"))  # This builds the tables, which are not what is counted.
    return calls_in_the_core(lambda: screen(Address(document, view, options)))


def calls_for_all_item_sets(grammar):
    table = build_table(read_grammar(grammar).grammar)
    return calls_in_the_core(lambda: list(map(table.automaton.item_set, range(table.summary.states))))


@pytest.mark.parametrize(
    ("view", "options"),
    [
        *(slow("build", {"chapter": chapter}, id=chapter) for chapter in Chapter if chapter != "closure"),
        pytest.param("build", {"chapter": "closure"}, id="closure"),
        slow("sets", {"why": "lookahead:1:0:1:$"}, id="why"),
    ],
)
def test_only_the_part_that_is_looked_at_is_worked_out(view, options):
    """States that a page does not show must cost it far less than working out their items would."""
    # The chapter on sets must visit every nonterminal of every rule, so its rule grows by terminals only.
    unit = "( y ) " if options.get("chapter") == Chapter.SETS else "( E3 ) "
    small = with_a_long_rule(unit, 130)
    large = with_a_long_rule(unit, 260)
    added_to_the_page = calls_for_a_page(large, view, options) - calls_for_a_page(small, view, options)
    added_to_all_item_sets = calls_for_all_item_sets(large) - calls_for_all_item_sets(small)
    assert added_to_all_item_sets > 0
    assert added_to_the_page < added_to_all_item_sets / 4


def test_merging_is_shown_as_in_the_dragon_book(client):
    page = visit(client, TWO_CS, view="build", chapter="merge", step=2)
    assert page.text(".sentence").startswith("States 3 and 6 merge into state 36,")
    assert page.texts(".card:not([hidden]) .board tbody tr:first-child > *") == [
        "C → c • C",
        "c/d",
        "$",
        "c/d/$",
    ]


def test_the_sandbox_closes_a_picked_item(client):
    page = visit(client, TWO_CS, method="lr1", view="automaton", show="sandbox")
    page = page.follow("[aria-label='S → C • C']")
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
        ("E → 1 E | 1", "is SLR(1) but not LR(0). In state 2 with 1 next, the LR(0) parser can shift"),
        (
            NOT_SLR,
            "is LALR(1) but not SLR(1). In state 2 with = next, "
            "the SLR(1) parser can shift to state 6 or reduce by R → L",
        ),
        (NOT_LALR, "is LR(1) but not LALR(1). In state 6 with d next"),
        (CALCULATOR, "is not LR(1). In state 8 with < next"),
    ],
)
def test_the_class_of_a_grammar(client, grammar, sentence):
    assert sentence in visit(client, grammar, view="compare").text(".lead")


def test_the_overlay_marks_what_differs_and_what_merging_created(client):
    assert visit(client, NOT_SLR, view="compare").texts(".overlay .is-different") == ["s6/r5s6"]
    page = visit(client, NOT_LALR, view="compare")
    assert page.texts(".overlay .is-conflict .conflict") == ["by merging"] * 2
    assert page.texts(".overlay .is-different") == ["r5", "r6", "r6", "r5"]


def test_the_methods_differ_on_bad_input(client):
    text = visit(client, TWO_CS, view="compare", input="ccd").text("#view")
    assert "LR(1) stops first, at step 3; LR(0), SLR(1) and LALR(1) make 3 more reductions" in text


def test_conventions(client):
    page = visit(client, TWO_CS, view="table", merged=1, end="#", cells="full", targets="goto")
    assert page.texts(".parse-table tbody th") == ["0", "1", "2", "36", "47", "5", "89"]
    assert page.texts(".parse-table [scope=col]") == ["State", "c", "d", "#", "c", "d", "S", "C"]
    assert page.texts(".parse-table [data-row='0'] td") == ["shift", "shift", "", "36", "47", "1", "2"]
    assert "State 36" in page.follow("#tab-automaton").texts(".node .name")
    assert "The end marker is still $." in visit(client, TWO_CS, end="c").text(".notes")


def test_default_reductions_show_in_the_trace(client):
    page = visit(client, TWO_CS, method="lr1", input="cd", defaults=1, step=99)
    assert page.texts(".steps .reduce") == ["reduce by default"] * 2
    assert "found late, after 2 default reductions" in page.text(".sentence")


def test_a_wrong_choice_at_a_conflict_is_not_called_an_error_in_the_input():
    address = Address(Document(grammar="S → A a b | B a c\nA → x\nB → x", input="x a c"), "compare")
    view = screen(address).regions["view"]
    assert "may still be a sentence" in view
    assert "finds the error" not in view
