"""The Compare tab names the methods that each sentence is about, and its links lead to pages that work."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.tabs.compare.beyond import beyond_sentence
from core import Method
from tests.support.pages import visit

NOT_LR1 = "S -> A x y | B x z\nA -> a\nB -> a"
TWO_CS = "S → C C\nC → c C | d"
CLASSIC_NAMES = "LR(0), SLR(1), LALR(1) and LR(1)"


@pytest.mark.parametrize(
    ("grammar", "text", "words"),
    [
        (NOT_LR1, "a x z", "all stop at step 3, but only after they have met a conflict."),
        (TWO_CS, "d d", "all accept this input, and they take the same steps."),
        (TWO_CS, "c", "all take the same steps, and find the error at step 1."),
        (TWO_CS, "c c d", "first differ at step 3."),
    ],
)
def test_the_methods_whose_steps_are_compared_are_named(client, grammar, text, words):
    page = visit(client, grammar, view="compare", input=text, method="lr2")
    assert f"{CLASSIC_NAMES} {words}" in page.text("#view")


@pytest.mark.parametrize(("chosen", "for_glr"), [("lr2", "lr1"), ("two-stack", "lr1"), ("slr1", "slr1")])
def test_the_link_to_glr_chooses_a_method_that_glr_can_run(client, chosen, for_glr):
    page = visit(client, NOT_LR1, view="compare", input="a x z", method=chosen)
    page = page.follow("#view p a", "the GLR parser")
    assert page.response.url.params["method"] == for_glr
    assert page.text("#main-trees") == "One tree"


def test_the_link_to_a_method_beyond_lr1_leaves_glr(client):
    page = visit(client, NOT_LR1, view="compare", input="a x z", parser="glr")
    page = page.follow(".lead a", "LR(2)")
    assert "parser" not in page.response.url.params
    assert page.response.url.params["method"] == "lr2"


@pytest.mark.parametrize(
    ("chosen", "ending"),
    [
        (
            Method.LALR1,
            "LR(3) was not tested, because a method beyond LR(1) is tried automatically only if its table is "
            "quick to build and has at most 600 states. To build its table, choose it as the method.",
        ),
        (Method.LR3, "The LR(3) table is too large to build."),
    ],
)
def test_only_a_method_that_is_not_yet_chosen_is_offered_for_choosing(chosen, ending):
    failing = WordedAnalysis(Document(grammar=NOT_LR1, method="two-stack"))
    tried = {failing.method: failing, Method.LR3: None}
    assert plain(beyond_sentence(tried, chosen)) == f"The two-stack method also has conflicts. {ending}"


def test_a_cell_that_the_stronger_method_leaves_empty_leads_to_the_reason(client):
    page = visit(client, TWO_CS, view="compare", left="lalr1", right="lr1")
    page = page.follow(".overlay .is-different a", "–")
    assert page.text("#why-title") == "Why is ACTION[4, $] empty?"
    assert page.text(".contrast h3") == "LALR(1) reduces by C → d here, but LR(1) does not"
