"""The pages, as they arrive."""

import subprocess
import sys
import zlib
from base64 import urlsafe_b64encode
from dataclasses import replace

import pytest
from pydantic import ValidationError

from app.model.document import Document
from app.model.export_options import Format
from app.model.samples import samples
from app.model.validation import first_problem
from app.present.phrases import to
from app.present.sheets.item_sets import items_sheet
from app.present.sheets.tables import parse_sheet
from app.present.worded import WordedAnalysis
from app.tabs.registry import TABS
from app.web.address import OPTION_MODELS, Address, read_address
from app.web.screens import screen
from core import read_grammar
from tests.support.pages import Page, visit
from tests.support.sweeps import sweep
from tests.support.tools import PROJECT

# 101 states.
LONG_RULE = "S → " + " ".join(f"t{n}" for n in range(99))


def test_the_first_visit_is_the_walkthrough(client):
    page = visit(client)
    assert page.tree.css_first("#input").attributes["value"] == "A*2 + 1"
    assert page.texts(".methods .sign")[:4] == ["✗ 2", "✓", "✓", "✓"]
    assert page.text(".methods [aria-current]").startswith("SLR(1)")
    assert len(page.texts(".steps tbody tr")) == 14


def test_a_step_has_an_address(client):
    page = visit(client).follow(".steps [data-row='6'] a")
    assert page.text(".sentence").startswith(
        "In state 6, the next token is +, which is in FOLLOW(Products). So the parser reduces by rule 3"
    )
    assert page.texts(".steps [aria-current] > *") == [
        *("6", "0 Products4 *5 Value6", "+", "1", "reduce", "(3) Products → Products * Value", "4")
    ]
    assert page.follow("#show-states").text(".steps [aria-current] > :nth-child(2)") == "Products * Value"


def test_the_derivation_is_the_reductions_backwards(client):
    forms = visit(client, "E → E + n | n", input="n+n").texts(".derivation td:nth-child(2)")
    assert forms == ["E", "⇒ E + n", "⇒ n + n"]


def test_a_conflict_is_marked_and_the_choice_is_told(client):
    page = visit(client, "E → E + E | n", input="n+n+n", step=5)
    assert "Conflict: the parser could also reduce by E → E + E" in page.text(".sentence")
    assert page.follow("#tab-table").text("td.is-conflict") == "s3/r1 (conflict)"
    assert "State 4" in page.follow("#tab-automaton").text(".node.is-conflict")


def test_a_syntax_error_says_where_and_what_could_come(client):
    sentence = visit(client, "E → E + n | n", input="n + +", step=99).text(".sentence")
    assert "Syntax error at token 3 (column 5): + cannot come here. Expected: n." in sentence


SAMPLES_BY_TITLE = {sample.title: sample for sample in samples()}


@pytest.mark.parametrize("title", sweep(SAMPLES_BY_TITLE, quick=list(SAMPLES_BY_TITLE)[::9]))
def test_every_view_of_every_sample(client, title):
    sample = SAMPLES_BY_TITLE[title]
    rules = read_grammar(sample.document.grammar).grammar.rules
    page = visit(client).follow("#examples a", sample.shows.replace("`", ""))
    assert page.tree.css_first("textarea").text() == sample.document.grammar
    for view in TABS:
        shown = page.get(Address(sample.document, view).here)
        assert (shown.response.status_code, shown.texts(".mistake:not([hidden])")) == (200, [])
        assert shown.attribute(".tabs [aria-current]", "id") == f"tab-{view}"
        assert shown.text("#view")
        assert len(shown.rows("#reading .rules")) == len(rules)


def test_a_mistake_is_located_and_the_text_is_kept(client):
    text = '\nS -> a\nS -> "b c'
    page = Page(
        client, client.post("/", data={"grammar": text, "input": "a", "at": "table"}, follow_redirects=True)
    )
    assert page.text(".mistake .place") == "Line 3, column 6"
    assert page.tree.css_first("textarea").text() == text


def test_a_text_past_the_limit_is_kept_too(client):
    page = Page(client, client.post("/", data={"grammar": "S -> a\n" * 150_000}))
    assert page.response.status_code == 413
    assert len(page.tree.css_first("textarea").text()) == 1_050_000


def test_a_large_automaton_is_drawn_whole(client):
    page = visit(client, LONG_RULE, view="automaton", state=50)
    assert page.texts(".node .name") == [f"State {number}" for number in range(101)]


def test_a_large_table_is_paged(client):
    page = visit(client, LONG_RULE, view="table")
    assert page.texts(".parse-table tbody th")[-1] == "29"
    assert page.follow("#page-last").texts(".parse-table tbody th") == [str(n) for n in range(90, 101)]


def test_a_long_input_is_not_repeated_in_links(client):
    page = visit(client, "S → S abc | abc", input="abc " * 100).follow("#method-lr1")
    assert len(page.texts(".tree-node")) == 200
    links = page.attributes("#work a", "href")
    assert len(links) > 100
    assert not any("abc+" * 20 in link for link in links)


def test_a_released_address_opens(client):
    page = Page(client, client.get("/g/1c1XQtVNwVdBWyFOoUcgDAA/parse?input=n%2Bn&method=slr1&step=1"))
    assert page.texts(".rules td") == ["E' → E", "E → E + n", "E → n"]
    assert page.text(".sentence").startswith("In state 2, the next token is +, which is in FOLLOW(E)")


def test_an_invalid_option_is_ignored(client):
    page = visit(client, "S → a", method="ll1", step="-1")
    assert "“method=ll1” in the address was ignored" in page.texts(".notes li")[0]
    assert page.text(".methods [aria-current]").startswith("LALR(1)")


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/g/1c1XQtVNw/parse", 400),
        ("/g/9abc/parse", 400),
        ("/g/1é/parse", 400),
        ("/g/1AwA/nowhere", 404),
        ("/nowhere", 404),
        (f"/g/1{urlsafe_b64encode(zlib.compress(bytes(5_000_000), wbits=-15)).decode()}/parse", 413),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_address_is_explained(client, path, status):
    page = Page(client, client.get(path))
    assert (page.response.status_code, page.text("main h2")) == (status, "This page cannot be shown")


def test_a_resolved_cell_shows_the_removed_action_and_why(client):
    page = visit(client, "%left +\nE → E + E | n", view="table")
    assert (page.text("td.is-settled"), page.text("td.is-settled del")) == ("r1 s3", "s3")
    assert "which is declared %left, so the reduce wins" in page.attribute("td.is-settled", "title")
    assert "Precedence resolves 1 conflict, which leaves none." in page.text(".methods p")


def test_every_example_of_the_help_is_accepted(client):
    page = visit(client).follow(".masthead a", "Help")
    links = page.tree.css(".specimen a")
    assert len(links) > 4
    for link in links:
        assert page.get(link.attributes["href"]).texts(".steps .accept") == ["accept"]


def test_states_and_sets_are_found_by_a_symbol(client):
    grammar = "Sum → Sum + Term | Term\nTerm → Term * Factor | Factor\nFactor → ( Sum ) | id"
    # The Dragon Book's I2, I7 and I9 have * beside a dot.
    assert visit(client, grammar, view="table", find="*").texts(".parse-table tbody th") == ["2", "7", "9"]
    assert visit(client, grammar, view="sets", find="fac").texts("#view tbody th") == ["Factor"]
    assert "No kernel mentions" in visit(client, grammar, view="table", find="while").text("#view")


def test_options_of_one_name_have_one_meaning():
    """The address has one value for each name, and every model that has the name reads it."""
    meanings = {}
    for model in (Document, *OPTION_MODELS):
        for name, field in model.model_fields.items():
            meaning = (field.annotation, field.default, field.metadata)
            assert meanings.setdefault(name, meaning) == meaning, (model, name)


def test_links_within_a_tab_carry_the_options_of_other_tabs():
    address = read_address("sets", {"grammar": "S → a", "chapter": "goto", "kernels": "1", "a2": "x"})
    assert address.parameters(to(page=1)) == {"chapter": "goto", "kernels": "1", "a2": "x", "page": "1"}
    assert address.parameters(to("table")) == {}
    assert address.file(Format.CSV) == "export?kernels=1&format=csv"


def test_a_bad_option_gets_one_remark_on_any_tab():
    address = read_address("sets", {"grammar": "S → a", "step": "-1", "hint": "9"})
    assert address.ignored == (
        "“step=-1” in the address was ignored: it should be greater than or equal to 0.",
        "“hint=9” in the address was ignored: it should be less than or equal to 3.",
    )
    assert address.here == "sets"


def test_a_tab_is_left_out_where_it_does_not_apply(monkeypatch):
    monkeypatch.setitem(TABS, "sets", replace(TABS["sets"], applies_to=lambda method: method != "lr0"))
    offered = screen(Address(Document(grammar="S → a", method="slr1"), "sets")).regions
    assert 'id="tab-sets"' in offered["tabs"]
    assert "FOLLOW" in offered["view"]
    left_out = screen(Address(Document(grammar="S → a", method="lr0"), "sets")).regions
    assert 'id="tab-sets"' not in left_out["tabs"]
    assert "The Sets tab does not apply to LR(0)." in left_out["view"]


def test_a_worker_imports_no_web_framework():
    program = "import sys, app.web.jobs; app.web.jobs.warm_up(); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", program], cwd=PROJECT, text=True)
    modules = set(output.split())
    assert "app.api.jobs" in modules
    assert modules.isdisjoint({"fastapi", "starlette", "uvicorn"})


def test_an_end_marker_that_the_grammar_uses_is_refused(client):
    page = visit(client, "S → a '#'", end="#")
    assert page.text(".notes .warning a") == "Keep $"
    assert page.text(".notes .warning a .formula") == "$"
    assert page.follow(".notes .warning a").texts(".notes .warning") == []


def test_the_symbols_of_a_failure_are_shown_as_symbols(client):
    folder = Address(Document(grammar="S → a")).folder
    page = Page(client, client.get(f"/{folder}export?what=sets&format=dot"))
    assert "dot" in page.texts("main .formula")
    assert "`" not in page.text("main")


def test_the_caption_of_the_methods_is_short(client):
    assert visit(client, "E → E + E | n").text(".methods p") == "5 states, 1 shift/reduce conflict."


def test_a_heading_begins_with_a_capital():
    analysis = WordedAnalysis(Document(grammar="S → a", method="two-stack"))
    assert parse_sheet(analysis, [0]).title == "Two-stack parse table"
    assert items_sheet(analysis, [0]).title == "Two-stack item sets"


@pytest.mark.parametrize(("option", "example"), [("choose", "5:1"), ("panels", "tree,table"), ("end", "#")])
def test_a_refused_value_comes_with_an_example(option, example):
    with pytest.raises(ValidationError) as caught:
        Document(grammar="S → a", **{option: "x y"})
    assert f"such as `{example}`" in first_problem(caught.value)
