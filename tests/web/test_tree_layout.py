"""The layout of a tree has no overlaps and no crossings, and folding makes it fit."""

from itertools import combinations, pairwise

import pytest

from app.model.document import Document
from app.present.drawings.tree import HALF_NODE_HEIGHT, lay_out_tree
from app.present.drawings.tree_folds import folded_to_fit, numbered
from app.present.drawings.tree_nodes import text_width
from app.present.phrases import NEVER, plain
from app.present.worded import WordedAnalysis
from tests.support.statements import PROGRAM, STATEMENTS

LEFT_LIST = "L → L , id | id"
RIGHT_LIST = "L → id , L | id"
ROOM = (500, 300)

PARSES = {
    "statements": (STATEMENTS, PROGRAM),
    "lexemes": (STATEMENTS, "if a_long_name < 1 then x := ( 1234567 + y ) * z ; else print 2 ;"),
    "empty rules": ("S → A S b A | ε\nA → a | B B\nB → ε", "a a b b a"),
    "long names": (
        "a_very_long_start → x a_long_list y\na_long_list → a_long_list T | T\nT → t",
        "x t t t y",
    ),
    "a syntax error": (STATEMENTS, "while id < num do print ( id + ;"),
}


def tree_of(grammar, text):
    analysis = WordedAnalysis(Document(grammar=grammar, input=text))
    return lay_out_tree(analysis.words, analysis.trace.nodes, analysis.trace.tokens)


def list_of(length):
    return " , ".join(["id"] * length)


def boxes_in(tree):
    """Return the left, top, right and bottom of each label, and of each text below one."""
    boxes = []
    for node, x, y, width, _ in tree.nodes:
        texts = [(width, y)]
        if node.foot:
            texts.append((text_width(node.foot), y + tree.level_height))
        for width, middle in texts:
            boxes.append((x - width / 2, middle - HALF_NODE_HEIGHT, x + width / 2, middle + HALF_NODE_HEIGHT))
    return boxes


def segments_in(tree):
    segments = []
    for _, x, y, _, branches in tree.nodes:
        for branch in branches:
            segments += pairwise((x + across, y + down) for across, down in branch)
    return segments


def cross(first, second):
    def side(line, point):
        (x0, y0), (x1, y1) = line
        return (x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)

    def separates(line, other):
        return side(line, other[0]) * side(line, other[1]) < 0

    return separates(first, second) and separates(second, first)


def assert_is_tidy(tree):
    boxes = boxes_in(tree)
    for left, top, right, bottom in boxes:
        assert 0 <= left < right <= tree.width
        assert 0 <= top < bottom <= tree.height
    for one, other in combinations(boxes, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]
    # A branch that ran through a label would cross one of its diagonals.
    diagonals = []
    for left, top, right, bottom in boxes:
        diagonals += [((left, top), (right, bottom)), ((left, bottom), (right, top))]
    segments = segments_in(tree)
    for place, segment in enumerate(segments):
        assert not any(cross(segment, other) for other in segments[:place] + diagonals)


def bottom_row(tree):
    row = [placed for placed in tree.nodes if not placed.node.children]
    return [placed.node.foot or plain(placed.node.label) for placed in sorted(row, key=lambda at: at.x)]


@pytest.mark.parametrize("name", PARSES)
def test_nothing_overlaps_or_crosses(name):
    tree = tree_of(*PARSES[name])
    assert_is_tidy(tree)
    assert_is_tidy(numbered(tree))
    for step in range(1, len(tree.nodes), 3):
        assert_is_tidy(folded_to_fit(tree, (300, 150), step))


def test_the_leaves_are_in_one_row_in_the_order_of_the_input():
    tree = tree_of(STATEMENTS, PROGRAM)
    assert bottom_row(tree) == PROGRAM.split()
    assert len({placed.y for placed in tree.nodes if placed.node.is_leaf}) == 1
    assert tree.width < 700


def test_a_lexeme_is_quoted_unless_it_is_the_name_of_its_terminal():
    lexemes = [placed.node.lexeme for placed in tree_of(STATEMENTS, "x := id ;").nodes if placed.node.is_leaf]
    assert lexemes == ["“x”", "", "", ""]


@pytest.mark.parametrize(
    ("text", "summary"),
    [("print id ;", "print id ;"), (PROGRAM, "while id … end"), ("x := 1 + 2 * 3 ;", "“x := 1 + 2 … ;”")],
)
def test_a_fold_is_summarised_by_its_first_tokens_and_its_last(text, summary):
    assert tree_of(STATEMENTS, text).nodes[-1].node.summary == summary


def test_the_oldest_part_of_a_long_list_is_folded():
    tree = folded_to_fit(tree_of(LEFT_LIST, list_of(1000)), ROOM, NEVER)
    first, *others = bottom_row(tree)
    assert first == "id , id , … id"
    # The room has eight levels above the leaves, and the triangle takes one.
    assert others == [",", "id"] * 7


def test_the_bottom_of_a_long_stack_is_counted():
    first, *others = bottom_row(folded_to_fit(tree_of(RIGHT_LIST, list_of(1000)), ROOM, 1500))
    assert first == f"{1500 - len(others):,} more …"


@pytest.mark.parametrize("grammar", [LEFT_LIST, RIGHT_LIST])
def test_every_step_fits_and_shows_its_newest_node_and_its_handle(grammar):
    whole = tree_of(grammar, list_of(25))
    nodes = [placed.node for placed in whole.nodes]
    for newest, following in pairwise(nodes):
        tree = folded_to_fit(whole, ROOM, newest.step)
        assert tree.width <= ROOM[0]
        assert tree.height <= ROOM[1]
        shown = [placed.node for placed in tree.nodes]
        assert newest in shown
        assert {nodes[child].step for child in following.children} <= {node.step for node in shown}
