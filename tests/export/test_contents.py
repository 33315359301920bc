"""Each export contains what the core computed: the same cells, items, edges and steps."""

import re
from functools import cache
from xml.etree import ElementTree

import pygraphviz
import pytest
from typer.testing import CliRunner

from app.cli.commands import cli
from core import Reduce, Shift, build_table, parse, read_grammar
from tests.support.exported import compact, pdf_pages, png_size, table_rows, without_latex

# It has a conflict, an empty rule and several lookaheads, and `+` needs care in a spreadsheet.
TEXT = "E → E + E | A n\nA → a | ε"
INPUT = "a n + n"
GRAMMAR = read_grammar(TEXT).grammar
TABLE = build_table(GRAMMAR)
TRACE = parse(TABLE, INPUT)
STATES = range(TABLE.summary.states)
TREE = "[E [E [A [a]] [n]] [+] [E [A [ε]] [n]]]"

PROSE = None
"""In an expected row, this stands for a cell of prose, whose wording is not checked."""


@cache
def exported(what, file_format, grammar=TEXT, text=INPUT):
    arguments = ["parse", "-", text, "--what", what, "--format", file_format]
    result = CliRunner().invoke(cli, arguments, input=grammar)
    assert result.exit_code == 0, result.stderr
    return result.stdout_bytes


def rows_of_the_grammar():
    return [[str(number), str(rule)] for number, rule in enumerate(GRAMMAR.rules)]


def rows_of_the_sets():
    return [
        ["E'", "no", "{n, a}", "{$}"],
        ["E", "no", "{n, a}", "{+, $}"],
        ["A", "yes", "{a, ε}", "{n}"],
    ]


def rows_of_the_items():
    rows = []
    for state in STATES:
        heading = str(state)
        for entry in TABLE.automaton.item_set(state):
            part = "kernel" if entry.kernel else "closure"
            rows.append([heading, part, str(entry.item), " ".join(entry.lookahead), PROSE])
            heading = ""
    return rows


def rows_of_the_table(table=TABLE):
    rows = []
    for state in range(table.summary.states):
        row = [str(state)]
        for terminal in table.grammar.terminals:
            row.append("/".join(map(str, table.action(state, terminal))))
        for nonterminal in table.grammar.nonterminals[1:]:
            row.append(str(table.gotos(state).get(nonterminal, "")))
        rows.append(row)
    return rows


def rows_of_the_trace():
    """Run the core's actions on a stack of our own, which gives every column of the trace."""
    rows = []
    stack = [("", 0)]
    remaining = [*INPUT.split(), "$"]
    for number, action in enumerate(TRACE.actions):
        written_stack = " ".join(f"{symbol}{state}" for symbol, state in stack)
        row = [str(number), written_stack, remaining[0], " ".join(remaining[1:-1])]
        if isinstance(action, Shift):
            stack.append((remaining.pop(0), action.state))
            row += ["shift", "", str(action.state)]
        elif isinstance(action, Reduce):
            rule = GRAMMAR.rules[action.rule]
            del stack[len(stack) - len(rule.rhs) :]
            _, uncovered = stack[-1]
            target = TABLE.gotos(uncovered)[rule.lhs]
            stack.append((rule.lhs, target))
            row += ["reduce", f"({action.rule}) {rule}", str(target)]
        else:
            row += ["accept", "", ""]
        rows.append(row)
    return rows


def rows_of_the_conflicts():
    return [["6", "+", "s4/r1", "ambiguous", "n + n • + n"]]


EXPECTED_ROWS = {
    "grammar": rows_of_the_grammar(),
    "sets": rows_of_the_sets(),
    "items": rows_of_the_items(),
    "table": rows_of_the_table(),
    "trace": rows_of_the_trace(),
    "conflicts": rows_of_the_conflicts(),
}


def transitions():
    """Return the edges of the automaton as (source, symbol, target)."""
    edges = []
    for state in STATES:
        for terminal, actions in TABLE.actions(state).items():
            edges += [(state, terminal, action.state) for action in actions if isinstance(action, Shift)]
        edges += [(state, nonterminal, target) for nonterminal, target in TABLE.gotos(state).items()]
    return edges


def written_items(state):
    return [f"{entry.item}, {'/'.join(entry.lookahead)}" for entry in TABLE.automaton.item_set(state)]


def pdf_text(what):
    return compact("".join(pdf_pages(exported(what, "pdf"))))


def assert_has_rows(text, rows):
    """Assert that the compact text of a PDF has these rows, in this order."""
    position = 0
    for row in rows:
        written = compact("".join(cell for cell in row if cell is not PROSE))
        assert written in text[position:]
        position = text.index(written, position) + len(written)


@pytest.mark.parametrize("file_format", ["csv", "md", "html", "latex"])
@pytest.mark.parametrize("what", EXPECTED_ROWS)
def test_a_table_in_a_text_format_has_every_cell(what, file_format):
    rows = table_rows(exported(what, file_format), file_format)
    for row, expected_row in zip(rows, EXPECTED_ROWS[what], strict=True):
        for cell, expected in zip(row, expected_row, strict=True):
            if expected is not PROSE:
                assert cell == compact(expected), row


def test_each_item_names_the_state_that_its_next_symbol_leads_to():
    targets = {(source, symbol): target for source, symbol, target in transitions()}
    rows = iter(table_rows(exported("items", "csv"), "csv"))
    for state in STATES:
        for entry in TABLE.automaton.item_set(state):
            after_dot = entry.item.rule.rhs[entry.item.dot :]
            expected = []
            if after_dot:
                expected.append(str(targets[state, after_dot[0]]))
            assert re.findall(r"\d+", next(rows)[-1]) == expected


@pytest.mark.parametrize("what", EXPECTED_ROWS)
def test_a_table_in_a_pdf_has_every_row(what):
    assert_has_rows(pdf_text(what), EXPECTED_ROWS[what])


def test_the_automaton_in_dot_has_every_state_item_and_edge():
    graph = pygraphviz.AGraph(string=exported("automaton", "dot").decode())
    assert [int(node) for node in graph.nodes()] == list(STATES)
    for state in STATES:
        _, *lines = graph.get_node(state).attr["label"].removesuffix("\\l").split("\\l")
        # A plus sign marks the items that closure adds.
        assert [line.removeprefix("+ ") for line in lines] == written_items(state)
    edges = [(int(edge[0]), edge.attr["label"], int(edge[1])) for edge in graph.edges()]
    assert sorted(edges) == sorted(transitions())


def test_the_automaton_in_a_pdf_has_every_item_and_every_label_of_an_edge():
    labels, *boxes = pdf_text("automaton").split("State")
    assert sorted(labels) == sorted(symbol for _, symbol, _ in transitions())
    for state, box in zip(STATES, boxes, strict=True):
        assert box.startswith(str(state))
        assert box.endswith(compact("".join(written_items(state))))


def test_the_tree_in_dot_is_the_parse_tree():
    graph = pygraphviz.AGraph(string=exported("tree", "dot").decode())
    children = {node: [] for node in graph.nodes()}
    for parent, child in re.findall(r"(\w+) -- (\w+)", exported("tree", "dot").decode()):
        children[parent].append(child)

    def bracketed(node):
        parts = [graph.get_node(node).attr["label"], *map(bracketed, children[node])]
        return f"[{' '.join(parts)}]"

    root = str(len(TRACE.nodes) - 1)
    assert bracketed(root) == TREE


def test_the_tree_in_latex_is_the_parse_tree():
    source = exported("tree", "latex").decode()
    forest = source.partition("\\begin{forest}")[2].partition("\\end{forest}")[0]
    assert compact(without_latex(forest)) == compact(TREE)


def test_the_tree_in_a_pdf_has_every_node():
    assert sorted(pdf_text("tree")) == sorted(re.sub(r"[][ ]", "", TREE))


@pytest.mark.parametrize("what", [*EXPECTED_ROWS, "automaton", "tree"])
def test_an_svg_draws_the_characters_of_the_pdf(what):
    """An SVG has outlines instead of text. So each outline must always stand for the same character."""
    svg = ElementTree.fromstring(exported(what, "svg"))
    outlines = [use.get("{http://www.w3.org/1999/xlink}href") for use in svg.findall(".//{*}use")]
    characters = {}
    for outline, character in zip(outlines, pdf_text(what), strict=True):
        assert characters.setdefault(outline, character) == character


@pytest.mark.parametrize("what", [*EXPECTED_ROWS, "automaton", "tree"])
def test_a_png_has_the_size_of_the_svg_and_shows_the_symbols(what):
    png = exported(what, "png")
    points = ElementTree.fromstring(exported(what, "svg")).get("viewBox").split()[2:]
    pixels_per_point = 2 * 96 / 72
    expected_size = [float(side) * pixels_per_point for side in points]
    assert png_size(png) == pytest.approx(expected_size, abs=1)
    # Terminals are set in a fixed width, so another letter changes the pixels but not the size.
    renamed = exported(what, "png", TEXT.replace("n", "m"), INPUT.replace("n", "m"))
    assert png_size(renamed) == png_size(png)
    assert renamed != png


@pytest.mark.parametrize("what", ["handout", "answer-key"])
def test_the_handout_and_the_answer_key_have_every_table(what):
    text = pdf_text(what)
    for subject in ("grammar", "sets", "items", "table", "trace"):
        assert_has_rows(text, EXPECTED_ROWS[subject])


def test_the_worksheet_has_the_grammar_and_the_input_but_no_answer():
    text = pdf_text("worksheet")
    assert_has_rows(text, [*EXPECTED_ROWS["grammar"], [INPUT]])
    assert re.findall(r"•|\{|[sr]\d+/|acc\d|\(\d\)\w→", text) == []


def test_each_slide_of_the_parse_has_the_stack_and_the_input_of_its_step():
    slides = pdf_pages(exported("slides", "pdf"))
    for slide, row in zip(slides, EXPECTED_ROWS["trace"], strict=True):
        _, stack, lookahead, unscanned, *_ = row
        assert compact(f"Stack {stack} Input {lookahead} {unscanned}") in compact(slide)
        assert_has_rows(compact(slide), EXPECTED_ROWS["table"])


def test_the_slides_of_the_construction_show_every_item_and_end_with_the_table():
    text = "S → a"
    table = build_table(read_grammar(text).grammar)
    *earlier, last = pdf_pages(exported("build-slides", "pdf", text, "a"))
    assert_has_rows(compact("".join(earlier)), [["S' → • S"], ["S → • a"], ["S' → S •"], ["S → a •"]])
    assert_has_rows(compact(last), rows_of_the_table(table))
    assert "acc" not in re.findall(r"\w+", earlier[0])
