"""What the diagram of the automaton contains, and where its parts are."""

import re
from dataclasses import replace
from itertools import combinations

import pytest
from selectolax.lexbor import LexborHTMLParser

from app.model.diagram_options import DiagramLayout
from app.model.document import Document
from app.present.drawings.diagram import draw
from app.present.drawings.layout import Route, scale_on_screen
from app.present.drawings.layout.graph import has_crossing
from app.present.drawings.plan import whole
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from app.web.address import read_address
from app.web.screens import simpler_diagram_part
from core import LabError
from tests.support.exported import compact, export, pdf_pages
from tests.support.grammars import random_grammars, text_of
from tests.support.long_declarations import DECLARATORS
from tests.support.pages import visit
from tests.support.statements import STATEMENTS

EXPRESSIONS = (SAMPLES / "expressions.txt").read_text(encoding="utf-8")
NOT_SLR = "S → L = R | R\nL → * R | id\nR → L"
# The Dragon Book's figure 4.31 has these transitions. Each of the first eleven discovers a state.
DISCOVERING = ["0 1", "0 2", "0 3", "0 4", "0 5", "1 6", "2 7", "4 8", "6 9", "7 10", "8 11"]
OTHERS = ["4 2", "4 3", "4 4", "4 5", "6 3", "6 4", "6 5", "7 4", "7 5", "8 6", "9 7"]


def chain(length):
    """This grammar has two states more than its one rule has symbols."""
    return "S → " + " ".join(f"t{n}" for n in range(length))


def diagram_page(client, grammar=EXPRESSIONS, method="slr1", **options):
    return visit(client, grammar, view="automaton", method=method, wait=1, **options)


def arrows(page):
    return sorted(page.attributes(".edge", "data-edge"))


def references(page):
    return sorted(page.attributes(".reference", "data-edge"))


def boxes(page):
    return sorted(map(int, page.attributes("[data-box]", "data-box")))


def as_tree(analysis):
    return draw(analysis, replace(whole(analysis), layout=DiagramLayout.TREE))


def test_the_tree_has_the_discovering_arrows_and_a_reference_for_every_other_transition(client):
    page = diagram_page(client)
    assert (arrows(page), references(page)) == (DISCOVERING, OTHERS)
    assert page.texts('[data-box="6"] .reference') == ["F → 3", "( → 4", "id → 5"]


def test_a_reference_links_to_its_target(client):
    page = diagram_page(client).follow('.reference[data-edge="9 7"]')
    assert page.attribute(".chosen", "data-box") == "7"


def test_the_full_graph_is_a_choice(client):
    page = diagram_page(client).follow(".choices a", "Full graph")
    assert (arrows(page), references(page)) == (sorted(DISCOVERING + OTHERS), [])


def test_the_full_graph_is_the_default_where_it_is_small_and_clean(client):
    page = diagram_page(client, "S → ( S ) | x")
    assert page.text('[aria-label="Layout"] [aria-current]') == "Full graph"
    assert references(page) == []
    assert references(page.follow(".choices a", "Tree")) == ["2 2", "2 3"]


def test_a_full_graph_that_is_too_large_gives_the_tree_and_the_reason(client):
    page = diagram_page(client, chain(90), layout="graph")
    assert "at most 80 states" in page.text("#view .mistake")
    assert len(boxes(page)) == 92
    with pytest.raises(LabError, match="at most 80 states"):
        export({"grammar": chain(90)}, "automaton", "svg", layout="graph")


def test_kernels_only(client):
    page = diagram_page(client).follow("#kernels-only")
    assert page.texts('[data-box="4"] .item') == ["F → ( • E )"]
    assert len(page.follow("#kernels-only").texts('[data-box="4"] .item')) == 7


@pytest.mark.parametrize(
    ("around", "states"),
    [("9", [6, 7, 9]), ("1, 11", [0, 1, 6, 8, 11]), ("10 – 11", [7, 8, 10, 11]), ("11;10", [7, 8, 10, 11])],
)
def test_chosen_states_are_drawn_with_their_neighbours(client, around, states):
    assert boxes(diagram_page(client, around=around)) == states


def test_states_are_chosen_by_name_where_they_have_names(client):
    page = diagram_page(client, "S → C C\nC → c C | d", "lalr1", merged=1, around="89")
    assert sorted(page.texts(".node .name")) == ["State 36", "State 89"]


@pytest.mark.parametrize(
    ("around", "reason"),
    [
        ("12", "There is no state 12."),
        ("0-999999999", "no state 999999999"),
        ("<b>", "“<b>” is not the number"),
    ],
)
def test_a_wrong_choice_of_states_is_explained_and_kept(client, around, reason):
    page = diagram_page(client, around=around)
    assert reason in page.text("#view .mistake")
    assert page.attribute("#around", "value") == around
    assert len(boxes(page)) == 12


@pytest.mark.parametrize(
    ("grammar", "method", "item"),
    [
        (NOT_SLR, "lr1", "L → • id, =/$"),
        ("E → E / n | E * n | n", "lr1", "E → • n, ‘/’/*/$"),
        ("L → L , n | n", "lalr1", "L → • n, ‘,’/$"),
        ("S → A a b | A c\nA → x", "lr2", "A → • x, a b / c $"),
    ],
)
def test_lookaheads_cannot_be_taken_for_more_of_the_rule(client, grammar, method, item):
    assert item in diagram_page(client, grammar, method).texts('[data-box="0"] .item')


def test_a_lookahead_links_to_its_own_question(client):
    page = diagram_page(client, NOT_SLR, "lr1").follow('[data-box="0"] [data-item="4:0"] .lookaheads a', "=")
    assert "why=lookahead:0:4:0:%3D" in str(page.response.url)
    assert "lookahead =" in page.text("#why-title")


@pytest.mark.slow
def test_a_thousand_states_are_drawn_whole_and_many_more_are_not(client):
    def many_chains(number):
        return "S → " + " | ".join(f"a{n} b c d e f g h i j" for n in range(number))

    assert len(boxes(diagram_page(client, many_chains(100)))) == 1_002
    page = diagram_page(client, many_chains(130), state=200)
    assert 200 in boxes(page)
    assert len(boxes(page)) == 3


def analyses():
    documents = [Document(grammar=STATEMENTS), Document(grammar=chain(30)), Document(grammar=DECLARATORS)]
    for number, grammar in enumerate(random_grammars(40)):
        numbering = ("discovery", "terminals-first", "by-rule")[number % 3]
        documents.append(Document(grammar=text_of(grammar), method="lr1", numbering=numbering))
    return [WordedAnalysis(document) for document in documents]


def test_the_arrows_of_any_tree_are_those_that_discover_the_states():
    for analysis in analyses():
        drawn = as_tree(analysis)
        parents = {arrow.edge.target: arrow.edge.source for arrow in drawn.arrows}
        assert parents == analysis.of_method.discovery.parent
        for box, _ in drawn.boxes:
            children = [child for child, parent in parents.items() if parent == box.state]
            targets = children + [reference.target for reference in box.references]
            assert sorted(targets) == sorted(analysis.automaton.states[box.state].transitions.values())


def overlap(first, second):
    (left, top), (width, height) = first
    (other_left, other_top), (other_width, other_height) = second
    across = left < other_left + other_width and other_left < left + width
    return across and top < other_top + other_height and other_top < top + height


def test_in_any_tree_nothing_overlaps_and_no_arrows_cross():
    for analysis in analyses():
        drawn = as_tree(analysis)
        rectangles = [(corner, box.size) for box, corner in drawn.boxes]
        for (left, top), (width, height) in rectangles:
            assert min(left, top) >= 0
            assert left + width <= drawn.size[0]
            assert top + height <= drawn.size[1]
        for arrow in drawn.arrows:
            x, y = arrow.route.label
            width = 7.8 * len(arrow.edge.symbol)
            rectangles.append(((x - width / 2, y - 6), (width, 12)))
        assert not any(overlap(*pair) for pair in combinations(rectangles, 2))
        assert not has_crossing([arrow.route for arrow in drawn.arrows])


def test_each_arrow_of_a_tree_ends_on_the_edge_of_its_target():
    for analysis in analyses():
        drawn = as_tree(analysis)
        frames = {box.state: (corner, box.size) for box, corner in drawn.boxes}
        for arrow in drawn.arrows:
            (x, y), *barbs = arrow.route.head
            assert overlap(((x - 0.5, y - 0.5), (1, 1)), frames[arrow.edge.target])
            assert not any(overlap((barb, (0, 0)), frames[arrow.edge.target]) for barb in barbs)


def test_a_crossing_is_noticed():
    def line(start, end):
        return Route((start, start, end, end), (), start)

    assert has_crossing([line((0, 0), (10, 9)), line((0, 10), (10, 0))])
    assert not has_crossing([line((0, 0), (10, 4)), line((0, 10), (10, 5))])


def test_a_long_rule_is_folded_to_fit_the_screen():
    assert scale_on_screen(as_tree(WordedAnalysis(Document(grammar=chain(12)))).size) > 12 / 13


def exported_text(file_format, **options):
    content = export({"grammar": EXPRESSIONS, "method": "slr1"}, "automaton", file_format, **options)
    if file_format == "pdf":
        return compact("".join(pdf_pages(content)))
    return compact(content.decode())


@pytest.mark.parametrize("file_format", ["pdf", "dot"])
def test_exports_take_the_same_options(file_format):
    assert "id→5" in exported_text(file_format, layout="tree")
    assert "id→5" not in exported_text(file_format, layout="graph")
    assert "F→•id" in exported_text(file_format)
    assert "F→•id" not in exported_text(file_format, items="kernel")
    assert sorted(re.findall(r"State(\d+)", exported_text(file_format, around="9"))) == ["6", "7", "9"]


@pytest.mark.parametrize(
    ("layout", "box_count", "caption"),
    [("graph", 12, "took too long"), ("tree", 6, "state 0 and its neighbours")],
)
def test_a_diagram_that_took_too_long_is_replaced_by_a_simpler_one(layout, box_count, caption):
    address = read_address("automaton", {"grammar": EXPRESSIONS, "layout": layout})
    part = LexborHTMLParser(simpler_diagram_part(address))
    assert len(part.css("[data-box]")) == box_count
    assert caption in part.css_first("p").text()


def test_kernels_only_keeps_the_items_that_reduce_by_an_empty_rule(client):
    page = diagram_page(client, "S → A a A b | B b B a\nA → ε\nB → ε", items="kernel")
    assert page.texts('[data-box="0"] .item') == ["S' → • S", "A → •", "B → •"]


def test_the_answer_about_a_state_leads_to_its_conflict(client):
    page = diagram_page(client, NOT_SLR).follow("#box-2")
    assert "This state has a conflict on =." in page.text(".why")
    assert "ACTION[2, =]" in page.follow('.why a[href*="why=cell"]').text("#why-title")


def test_a_long_answer_about_a_lookahead_names_its_origin_first(client):
    page = diagram_page(client, NOT_SLR, "lr1", why="lookahead:8:5:1:=")
    assert page.texts(".why p")[0].startswith("It comes from S → • L = R in state 0.")
