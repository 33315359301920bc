"""What the app supplied follows the grammar, and what the user chose stays. These tests use no scripts."""

import pytest

from app.model.document import Document
from app.model.samples import samples
from app.present.conventions import CONVENTIONS
from app.web.address import Address
from tests.support.pages import Page, visit

FIRST = samples()[0].document.grammar
EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id"
PAIRS = "S -> C C\nC -> c C | d"
NOTICES = "#conventions-in-use a"


def field(page):
    return page.attribute("#input", "value") or ""


def edit(page, grammar, **changes):
    """Send the editor's form, as the Update button does."""
    form = {hidden.attributes["name"]: hidden.attributes["value"] for hidden in page.tree.css("#place input")}
    form |= {"grammar": grammar, "input": field(page), **changes}
    return Page(page.client, page.client.post("/", data=form, follow_redirects=True))


def example(client, title):
    (sample,) = [sample for sample in samples() if sample.title == title]
    return Page(client, client.get("/" + Address(sample.document).path))


def is_accepted(page):
    return page.texts(".steps .accept") == ["accept"]


def is_numbered_by_rule(page):
    return "numbering=by-rule" in page.attribute("[name=at]", "value")


def test_an_example_keeps_its_released_address(client):
    assert (
        visit(client).attribute("[name=at]", "value") == "parse?input=A*2+%2B+1&method=slr1&numbering=by-rule"
    )


@pytest.mark.parametrize("title", ["A*2 + 1", "1+1"])
def test_another_grammar_gets_the_default_numbering(client, title):
    page = edit(example(client, title), EXPRESSIONS)
    assert page.texts(NOTICES) == []
    assert "example" not in str(page.response.url)


@pytest.mark.parametrize(
    "grammar",
    [FIRST + "Value → ( Sums )", FIRST.replace("Value", "Factor"), FIRST.replace("→", "->")],
    ids=["one more rule", "another name", "another arrow"],
)
def test_a_small_edit_keeps_the_numbering_and_the_input_until_the_example_is_gone(client, grammar):
    page = edit(visit(client), grammar).follow("#method-lr1")
    assert is_numbered_by_rule(page)
    assert field(page) == "A*2 + 1"
    assert not is_numbered_by_rule(edit(page, EXPRESSIONS))


def test_a_text_with_an_error_changes_nothing_yet(client):
    page = edit(visit(client), 'S -> "a')
    assert is_numbered_by_rule(page)
    page = edit(page, PAIRS)
    assert is_accepted(page)
    assert not is_numbered_by_rule(page)


def test_a_numbering_that_the_user_chose_stays(client):
    chosen = visit(client).follow("#conventions a", "By rule number").follow("#tab-table")
    assert is_numbered_by_rule(edit(chosen, EXPRESSIONS))
    assert is_numbered_by_rule(edit(edit(visit(client, PAIRS, numbering="by-rule"), FIRST), EXPRESSIONS))


def test_a_supplied_input_follows_one_grammar_after_another(client):
    page = visit(client)
    for grammar in (EXPRESSIONS, PAIRS, "L -> L , x | x", "S -> ( S ) S | ε", "S -> ε"):
        page = edit(page, grammar).follow("#tab-table").follow("#tab-parse")
        assert is_accepted(page)


def test_a_suggestion_and_a_missing_input_count_as_supplied(client):
    suggested = visit(client, EXPRESSIONS, input="mine").follow(".suggestions a")
    assert is_accepted(edit(suggested, PAIRS))
    assert is_accepted(edit(visit(client, EXPRESSIONS), PAIRS))


def test_the_input_follows_under_glr(client):
    page = edit(example(client, "Palindromes"), "E -> E + E | n")
    assert set(field(page).split()) == {"n", "+"}


@pytest.mark.parametrize("typed", ["mine", "", "id*id+id"])
def test_a_typed_input_is_never_replaced(client, typed):
    sample_with_that_input = samples()[2].document.grammar
    page = edit(visit(client), sample_with_that_input, input=typed).follow("#method-lr1")
    assert field(edit(page, PAIRS)) == typed


def test_the_input_of_an_address_that_someone_wrote_stays(client):
    assert field(edit(visit(client, EXPRESSIONS, input="id + id"), PAIRS)) == "id + id"


def test_the_intended_errors_of_an_example_outlast_a_small_edit(client):
    page = example(client, "Synchronising tokens")
    assert field(edit(page, page.tree.css_first("textarea").text() + "F → - F")) == "(a + * b) * c"
    assert is_accepted(edit(page, PAIRS))


def test_update_leaves_a_rejected_input_if_the_grammar_is_the_same(client):
    assert field(edit(visit(client, PAIRS, input="c c", supplied=1), PAIRS)) == "c c"


@pytest.mark.parametrize("mode", ["", "present", "embed"])
def test_every_convention_in_use_is_named_and_can_be_undone(client, mode):
    chosen = {convention.option: list(convention.labels)[-1] for convention in CONVENTIONS}
    page = visit(client, PAIRS, mode=mode, **chosen)
    assert [text.partition(". Return")[0] for text in page.texts(NOTICES)] == [
        "States numbered by rule",
        "End marker EOF",
        "Actions in full",
        "Shift targets in GOTO",
        "Merged state names",
        "Default reductions",
    ]
    for _ in CONVENTIONS:
        page = page.follow(NOTICES)
    assert page.attribute("[name=at]", "value") == Address(Document(grammar=PAIRS, mode=mode)).here
