"""Conflicts, choices and recovery in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.support.legibility import legibility
from tests.support.long_declarations import DECLARATIONS
from tests.support.server import plain_address
from tests.support.statements import STATEMENTS
from tests.support.sweeps import with_and_without_htmx

SUMS = "E → E + E | n"


@with_and_without_htmx
def test_a_proof_arrives_after_the_page_and_its_remedy_works(open_page, htmx):
    page = open_page(plain_address(SUMS, view="conflicts"), htmx=htmx)
    expect(page.get_by_role("heading", name="The grammar is ambiguous")).to_be_visible()
    expect(page.locator(".specimens p")).to_contain_text(["Shifting gives n + [n + n]", "gives [n + n] + n"])
    expect(page.locator(".specimens .marked")).to_have_count(4)
    page.get_by_role("link", name="Make this edit").first.click()
    expect(page.get_by_role("textbox", name="Grammar")).to_have_value("%left +\n" + SUMS)
    expect(page.locator(".lead")).to_contain_text("has no conflicts")


def dangling_else_trees(open_page, width, height, **options):
    page = open_page(plain_address(STATEMENTS, view="conflicts", **options), width=width, height=height)
    trees = page.locator(".specimens svg.tree")
    expect(trees).to_have_count(2)
    return trees.all()


@pytest.mark.parametrize(
    ("width", "height", "options", "least_size"), [(1920, 1080, {"mode": "present"}, 14), (1366, 768, {}, 12)]
)
def test_both_trees_open_whole_and_side_by_side(open_page, width, height, options, least_size):
    trees = dangling_else_trees(open_page, width, height, **options)
    for tree in trees:
        text = legibility(tree)
        assert text.cut_off == []
        assert text.smallest >= least_size
        assert text.whole.count("if") == 2
        assert "else" in text.whole
    left, right = (tree.bounding_box() for tree in trees)
    assert left["x"] + left["width"] <= right["x"]
    assert left["y"] == pytest.approx(right["y"], abs=2)
    expect(trees[0].page.locator(".overview.needed")).to_have_count(0)


def test_on_a_phone_each_tree_is_whole_and_its_marked_nodes_are_not_folded(open_page):
    for tree in dangling_else_trees(open_page, 390, 844):
        tree.scroll_into_view_if_needed()
        text = legibility(tree)
        assert text.cut_off == []
        assert text.smallest >= 11
        expect(tree.locator(".marked:not(.folded)")).to_have_count(2)
        expect(tree.locator(".leaf")).to_have_text(["if", "then", "if", "then", "else"])


@pytest.mark.slow
def test_an_example_plays_with_its_own_action(open_page):
    page = open_page(plain_address(SUMS, view="conflicts"))
    page.get_by_role("link", name="Play").last.click()
    expect(page.locator(".sentence")).to_contain_text("reduces by rule 1")
    expect(page.get_by_role("textbox", name="Input")).to_have_value("n + n + n")


@pytest.mark.slow
def test_the_player_stops_at_a_conflict_and_either_action_can_be_taken(open_page):
    page = open_page(plain_address(SUMS, input="n+n+n"))
    page.get_by_label("Speed").select_option("16")
    page.get_by_role("button", name="Play").click()
    expect(page.locator(".choice")).to_have_count(2)
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    for choice, form in (("reduce", "⇒ E + n"), ("shift", "⇒ E + E + E")):
        page.locator(".choice", has_text=choice).click()
        expect(page.locator(".derivation tbody tr").nth(2).locator("td").first).to_have_text(form)
        expect(page.locator(".counter")).to_have_text("5/10")


@pytest.mark.slow
def test_recovery_is_played_step_by_step(open_page):
    page = open_page(
        plain_address(
            "L → L S | S\nS → i = i ; | error ;", input="i = = i ; i = i ;", recovery="panic", step=2
        )
    )
    for words in ("pops =", "pops i", "expects the token error", "The parser discards ="):
        page.keyboard.press("ArrowRight")
        expect(page.locator(".sentence")).to_contain_text(words)
    page.keyboard.press("End")
    expect(page.locator(".sentence")).to_contain_text("only by recovering from errors")


def test_trees_with_long_names_are_stacked_and_keep_their_difference(open_page):
    page = open_page(plain_address(DECLARATIONS, view="conflicts"), width=1366, height=768)
    trees = page.locator(".specimens svg.tree")
    expect(trees).to_have_count(2)
    for tree in trees.all():
        expect(tree.locator(".marked:not(.folded)")).to_have_count(2)
        expect(tree.locator(".leaf", has_text="+")).to_have_count(2)
        tree.scroll_into_view_if_needed()
        assert legibility(tree).cut_off == []
        assert legibility(tree).smallest >= 12
    upper, lower = (tree.bounding_box() for tree in trees.all())
    assert upper["y"] + upper["height"] <= lower["y"]
