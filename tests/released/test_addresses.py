"""An address that release 0.1.0 (commit a090985) gave out still opens, and still means the same.

Courses have put these addresses into their notes. Everything here was recorded from that release, so add to
it, but change no address and no expected value. The checks rest on symbols, numbers and cells, because the
sentences around them may be reworded.
"""

import csv
import io
import re
import struct

import pytest

from tests.support.pages import Page

SUMS = "/g/1c1V41DZJwVVBWyFPoUYhDwA"  # E → E + n | n
AMBIGUOUS = "/g/1c1V41DZJwVVBG4hrFPIA"  # E → E + E | n
ONE_RULE = "/g/1C1Z41DZJIREA"  # S → a
TWO_CS = "/g/1C1Z41DZJwVnBmcsZzEoGsmsUUgA"  # S → C C; C → c C | d
NULLABLE = "/g/1C1Z41DZJwVHBSSGZyxHMTlSoUTi3lcsJzEkCcwA"  # S → A B c; A → a | ε; B → b | ε
NOT_SLR = "/g/1C1Z41DZJwUfBViFIoUYhiMsHzNcC8zJTuIIg0gA"  # S → L = R | R; L → * R | id; R → L
STATEMENTS = "/g/181F41DZJwUchWKFGIZgrGMzLVLAG8lKLivKLFKwB"  # L → L S | S; S → i ; | error ;
BNF = "/g/1C1Z41DZJIVghQKFGIYArAMzLU7CyslUI4goC885tBUoFAQVBZAkA"  # S → S P | P; P → n ::= R; R → ε | …
WITH_PACKED_INPUT = "/g/1C1Z41DZJIVghUaFGIREA.S1RIHCwQAA"  # S → S a | a, and an input of 70 a's

RULES = "#reading .rules td"
STATES_IN_TABLE = ".parse-table tbody th"
COMPLAINTS = ".mistake:not([hidden]), .notes .warning"


@pytest.fixture
def open_address(client):
    """Give a function that opens an address, and fails if any part of it is refused or ignored."""

    def open_address(address):
        page = Page(client, client.get(address, follow_redirects=True))
        assert page.response.status_code == 200
        assert page.texts(COMPLAINTS) == []
        return page

    return open_address


@pytest.fixture
def download(client):
    """Give a function that returns the file at an address."""

    def download(address):
        response = client.get(address)
        assert response.status_code == 200, response.text
        return response

    return download


def current_view(page):
    return page.attribute(".tabs [aria-current]", "id").removeprefix("tab-")


def current_method(page):
    return page.attribute(".methods > [aria-current]", "id").removeprefix("method-")


def actions(page):
    """Return the Action column of the steps."""
    return " ".join(row[4] for row in page.rows(".steps"))


def csv_rows(response):
    """Return the rows of a CSV file, without its heading."""
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))[1:]


# The document


@pytest.mark.parametrize(
    "address",
    [
        f"{SUMS}/parse?input=n%2Bn&method=slr1&step=3",
        "/?grammar=E+%E2%86%92+E+%2B+n+%7C+n&input=n%2Bn&method=slr1&step=3",
    ],
    ids=["packed", "plain"],
)
def test_the_grammar_input_method_and_step(open_address, address):
    page = open_address(address)
    assert page.text("#grammar") == "E → E + n | n"
    assert page.attribute("#input", "value") == "n+n"
    assert (current_view(page), current_method(page)) == ("parse", "slr1")
    assert page.rows(".steps")[3] == ["3", "0 E1 +3", "n", "", "shift", "", "4"]
    assert page.text(".steps [aria-current] th") == "3"


def test_a_long_input_is_packed_beside_the_grammar(open_address):
    page = open_address(f"{WITH_PACKED_INPUT}/sets")
    assert page.text("#grammar") == "S → S a | a"
    assert page.attribute("#input", "value").split() == ["a"] * 70


def test_options_without_a_grammar_apply_to_the_first_example(open_address):
    page = open_address("/?step=6")
    assert page.attribute("#input", "value") == "A*2 + 1"
    assert page.rows(".steps")[6][1] == "0 Products4 *5 Value6"
    assert page.text(".counter") == "6/13"


@pytest.mark.parametrize(
    ("view", "content"),
    [
        ("parse", "[data-player=parse]"),
        ("automaton", "svg.automaton"),
        ("table", ".parse-table"),
        ("build", "[data-player=build]"),
        ("sets", ".sets"),
        ("compare", ".overlay"),
        ("conflicts", ".specimens"),
        ("practice", "#exercise"),
    ],
)
def test_each_view(open_address, view, content):
    for address in (f"{AMBIGUOUS}/{view}?wait=1", f"/?grammar=E+-%3E+E+%2B+E+%7C+n&view={view}&wait=1"):
        page = open_address(address)
        assert current_view(page) == view
        assert page.texts(RULES) == ["E' → E", "E → E + E", "E → n"]
        assert page.tree.css(f"#view {content}")


@pytest.mark.parametrize(
    ("method", "states", "conflicts"),
    [
        ("lr0", 9, 2),
        ("slr1", 9, 1),
        ("lalr1", 9, 1),
        ("lr1", 9, 1),
        ("lr2", 9, 0),
        ("lr3", 9, 0),
        ("two-stack", 13, 1),
        ("two-stack-extended", 13, 1),
        ("two-stack-regular", 9, 0),
        ("two-stack-k2", 13, 0),
    ],
)
def test_each_method(open_address, method, states, conflicts):
    page = open_address(f"{BNF}/table?method={method}")
    assert current_method(page) == method
    assert len(page.rows(".parse-table")) == states
    assert len(page.texts("td.is-conflict")) == conflicts


@pytest.mark.parametrize(
    ("options", "first_row"),
    [
        ("", ["0", "s3", "s4", "", "1", "2"]),
        ("numbering=discovery&cells=short&targets=action", ["0", "s3", "s4", "", "1", "2"]),
        ("numbering=terminals-first", ["0", "s1", "s2", "", "3", "4"]),
        ("numbering=by-rule", ["0", "s4", "s6", "", "1", "2"]),
        ("cells=full", ["0", "shift 3", "shift 4", "", "1", "2"]),
        ("targets=goto", ["0", "s", "s", "", "3", "4", "1", "2"]),
        ("merged=1", ["0", "s36", "s47", "", "1", "2"]),
        ("kernels=1", ["0", "S' → • S, $", "s3", "s4", "", "1", "2"]),
    ],
)
def test_the_conventions_of_the_table(open_address, options, first_row):
    assert open_address(f"{TWO_CS}/table?{options}").rows(".parse-table")[0] == first_row


def test_default_reductions(open_address):
    assert open_address(f"{SUMS}/table?defaults=1").rows(".parse-table")[2] == ["2", "r2", "r2", "r2", ""]


def test_another_end_marker(open_address):
    assert open_address(f"{SUMS}/table?end=%23").texts(".parse-table [scope=col]")[1:] == ["+", "n", "#", "E"]


def test_another_start_symbol(open_address):
    assert open_address(f"{NOT_SLR}/parse?start=S").texts(RULES)[0] == "S' → S"
    assert open_address("/?grammar=A+-%3E+a+B%0AB+-%3E+A+%7C+b&start=B").texts(RULES)[0] == "B' → B"


@pytest.mark.parametrize(
    ("guess", "grammar", "if_off", "if_on"),
    [
        ("split", "S+-%3E+aSb+%7C+c", "S → aSb", "S → a S b"),
        ("ebnf", "S+-%3E+a+b*", "S → a b *", "S → a b_list"),
        ("empty", "S+-%3E+e+%7C+a+S", "S → e", "S → ε"),
        ("slash", "S+-%3E+a+%2F+b", "S → a / b", "S → a"),
        ("bar", "S+-%3E%0A+%7C+a%0A+%7C+b", "S → ε", "S → a"),
        ("closers", "S+-%3E+a+%3B", "S → a ;", "S → a"),
        ("several", "S+-%3E+a+A+A+-%3E+b", "S → a A A -> b", "S → a A"),
        ("comments", "S+-%3E+a+%23+note", "S → a # note", "S → a"),
        ("augment", "Z+-%3E+S+eof%0AS+-%3E+a", "S → a", "Z → S eof"),
    ],
)
def test_each_guess_can_be_overruled(client, guess, grammar, if_off, if_on):
    # Some of these readings earn a warning, so only their effect on rule 1 is checked.
    for value, rule in ((0, if_off), (1, if_on)):
        page = Page(client, client.get(f"/?grammar={grammar}&view=sets&{guess}={value}"))
        assert page.texts(RULES)[1] == rule


# The Parse view


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        (f"{SUMS}/parse?input=n&parser=lr", "shift reduce accept"),
        (f"{SUMS}/parse?input=n&parser=two-stack", "shift reduce shift accept"),
        (f"{STATEMENTS}/parse?input=i+i+%3B&recovery=none", "shift error"),
        (
            f"{STATEMENTS}/parse?input=i+i+%3B&recovery=panic",
            "shift error pop shift discard pop shift shift reduce reduce accept",
        ),
        (
            f"{STATEMENTS}/parse?input=i+i+%3B&recovery=repair",
            "shift error repair shift reduce reduce accept",
        ),
    ],
    ids=["lr", "two-stack", "none", "panic", "repair"],
)
def test_each_parser_and_each_recovery(open_address, address, expected):
    assert actions(open_address(address)) == expected


def test_the_action_chosen_at_a_conflict(open_address):
    address = f"{AMBIGUOUS}/parse?input=n%2Bn%2Bn"
    assert open_address(f"{address}&choose=5:0").rows(".steps")[6][1] == "0 E1 +3 E4 +3"
    assert open_address(f"{address}&choose=5:1").rows(".steps")[6][1] == "0 E1"


@pytest.mark.parametrize(("tree", "postorder"), [(0, "nE+nEE+nEE"), (1, "nE+nE+nEEE")])
def test_each_tree_of_glr(open_address, tree, postorder):
    page = open_address(f"{AMBIGUOUS}/parse?input=n%2Bn%2Bn&parser=glr&page={tree}")
    assert "".join(page.texts("#forest svg.tree text:not(.number):not(.caption)")) == postorder


def test_steps_without_states(open_address):
    assert open_address(f"{SUMS}/parse?input=n%2Bn&states=0").rows(".steps")[3][1] == "E +"


def test_a_step_past_the_end_is_the_last(open_address):
    assert open_address(f"{SUMS}/parse?input=n%2Bn&step=99").text(".counter") == "5/5"


def test_presenting_with_chosen_panels_and_a_quiz(open_address):
    page = open_address(f"{SUMS}/parse?input=n&mode=present&panels=rules,automaton,steps&quiz=1")
    assert page.attributes(".stage > .card:not([hidden])", "class") == [
        "card rules-card",
        "card automaton-card",
        "card steps-card",
    ]
    assert page.tree.css(".player[data-quiz]")


def test_an_embedded_player_may_be_framed(open_address):
    page = open_address(f"{SUMS}/parse?input=n&mode=embed")
    assert page.attributes(".stage > .card:not([hidden])", "class") == ["card tree-card", "card table-card"]
    assert "X-Frame-Options" not in page.response.headers


# The other views


def test_the_diagram_with_a_chosen_state(open_address):
    page = open_address(f"{SUMS}/automaton?show=diagram&state=3")
    assert sorted(page.attributes("[data-edge]", "data-edge")) == ["0 1", "0 2", "1 3", "3 4"]
    assert page.attribute(".chosen[data-state]", "data-state") == "3"


def test_the_item_sets(open_address):
    rows = open_address(f"{SUMS}/automaton?show=items").rows(".items")
    assert [row[2] for row in rows[:4]] == ["E' → • E", "E → • E + n", "E → • n", "E' → E •"]


def test_the_transitions(open_address):
    rows = open_address(f"{SUMS}/automaton?show=transitions").rows(".transitions")
    assert rows[:2] == [["0", "", "2", "1"], ["1", "3", "", ""]]


def test_the_sandbox(open_address):
    page = open_address(f"{TWO_CS}/automaton?show=sandbox&method=lr1&picked=1.1.2&on=c&lookahead=d")
    closure = ["S → C • C, d", "C → • c C, d", "C → • d, d"]
    goto = ["C → c • C, d", "C → • c C, d", "C → • d, d"]
    assert page.texts(".sandbox .board tbody th") == closure + goto
    assert page.text("#picker [aria-current]") == "d"


def test_finding_states_by_symbol_and_by_number(open_address):
    assert open_address(f"{SUMS}/table?find=%2B").texts(STATES_IN_TABLE) == ["1", "3"]
    assert open_address(f"{SUMS}/table?state=3").text(".parse-table [aria-current] th") == "3"


def test_a_later_page_of_a_table(open_address):
    grammar = "S+-%3E+" + "+".join(f"t{n}" for n in range(99))
    assert open_address(f"/?grammar={grammar}&view=table&page=1").texts(STATES_IN_TABLE)[0] == "30"


def test_the_sets(open_address):
    assert open_address(f"{NULLABLE}/sets").rows(".sets")[2] == ["A", "yes", "{ a, ε }", "{ c, b }"]


def test_the_two_tables_that_are_compared(open_address):
    page = open_address(f"{NOT_SLR}/compare?left=lr0&right=slr1")
    assert page.texts("#overlaid [aria-current]") == ["LR(0)", "SLR(1)"]
    assert len(page.texts(".overlay .is-different")) == 14


@pytest.mark.parametrize(
    ("chapter", "last_step", "last_row"),
    [
        ("augment", 2, ["3", "C → d"]),
        ("sets", 10, ["C", "", "c d", "c d $"]),
        ("closure", 16, ["3", "C → • d", "$"]),
        ("goto", 53, ["C → d •, $"]),
        ("merge", 7, ["C → c C •", "c d", "$", "c d $"]),
        ("table", 14, ["6", "r2", "r2", "r2", "", ""]),
    ],
)
def test_each_chapter_of_build(open_address, chapter, last_step, last_row):
    page = open_address(f"{TWO_CS}/build?chapter={chapter}&step=999")
    assert page.text(".counter") == f"{last_step}/{last_step}"
    assert page.rows(".boards")[-1][: len(last_row)] == last_row


def test_build_a_state_at_a_time(open_address):
    assert (
        open_address(f"{TWO_CS}/build?chapter=goto&coarse=1").attribute("#coarse", "aria-checked") == "true"
    )


@pytest.mark.parametrize(
    ("question", "subjects"),
    [
        ("state:3", {"3"}),
        ("cell:3:d", {"3", "d"}),
        ("cell:0:S", {"0", "S"}),
        ("item:2:3:0", {"2", "C", "d"}),
        ("lookahead:0:2:0:d", {"0", "C", "c", "d"}),
        ("first:1:c", {"S", "c"}),
        ("follow:2:d", {"C", "d"}),
        ("nullable:2", {"C"}),
    ],
)
def test_each_kind_of_question(open_address, question, subjects):
    page = open_address(f"{TWO_CS}/table?method=lr1&why={question}")
    assert subjects <= set(page.texts("#why-title [data-state], #why-title [data-symbol]"))
    assert page.texts(".why p")


# Practice and lessons


@pytest.mark.parametrize(
    ("exercise", "answers"),
    [
        ("sets", "a0=no&a1=a&a2=%24"),
        ("closure", "a0=S%27+-%3E+.S%0AS+-%3E+.a"),
        ("goto", "a0=S%27+-%3E+S."),
        ("automaton", "a0=S%27+-%3E+.S%0AS+-%3E+.a"),
        ("table", "a0=s2&a2=1&a4=acc&a6=r1&a7=r1"),
        ("parser", "input=a&step=1&a0=reduce+S+-%3E+a&a1=1"),
        ("class", "a0=LR(0)"),
        ("homework", "a0=State,a,%24,S%0A0,s2,,1%0A1,,acc,%0A2,r1,r1,"),
    ],
)
def test_right_answers_to_each_exercise(open_address, exercise, answers):
    page = open_address(f"{ONE_RULE}/practice?method=lr0&exercise={exercise}&{answers}&hint=1")
    assert page.text(".feedback .lead").startswith("✓")


def test_each_level_of_hint_says_more(client):
    address = f"{ONE_RULE}/practice?method=lr0&exercise=closure&a0=S%27+-%3E+.S"
    feedback = []
    for hint in range(4):
        page = Page(client, client.get(f"{address}&hint={hint}"))
        feedback.append("".join(page.texts(".feedback")))
    assert 0 == len(feedback[0]) < len(feedback[1]) < len(feedback[2]) < len(feedback[3])
    assert "S → • a" in feedback[3]


@pytest.mark.parametrize(
    ("query", "method", "grammar"),
    [
        ("class=lr0&seed=0", "lr0", "S → A A a\nA → a a A b | a c A b | d d\n"),
        ("class=lr0&seed=7", "lr0", "S → S p A | A\nA → q | r S s | s r S s\n"),
        ("class=lr0&seed=123456", "lr0", "S → S a A | b c | b b c\nA → b d | b S f A\n"),
        ("class=slr1&seed=0", "slr1", "S → A B | A B a | A B b\nA → c A | c\nB → a\n"),
        ("class=slr1&seed=7", "slr1", "S → A p S | q A p S | A | q A\nA → p r q\n"),
        ("class=slr1&seed=123456", "slr1", "S → a A a b | A\nA → c | c b | c c b\n"),
        ("class=lalr1&seed=0", "lalr1", "S → A a A b | B b B a | B c B a\nA → a d\nB → ε | f\n"),
        ("class=lalr1&seed=7", "lalr1", "S → A p | q A r | s r | q s p\nA → s\n"),
        ("class=lalr1&seed=123456", "lalr1", "S → A a A | b A c S | d c | c b d a\nA → d\n"),
        ("class=lr1&seed=0", "lr1", "S → a A b | c B b | a B d | c A d\nA → f\nB → f\n"),
        ("class=lr1&seed=7", "lr1", "S → p A q q | r B q | p B s | r A s\nA → t | S t\nB → t\n"),
        ("class=lr1&seed=123456", "lr1", "S → a A b | c B b S | a B d | c A d\nA → f\nB → f | f S\n"),
        ("class=none&seed=0", "slr1", "S → A a b c | B a d | A B a d | A a a d\nA → b\nB → b\n"),
        ("class=none&seed=7", "slr1", "S → p S p | q S S p | r s | q p\n"),
        ("class=none&seed=123456", "slr1", "S → a S S a | b c | a | a d\n"),
        ("seed=0", "slr1", "S → A A a\nA → a a A b | a c A b | d d\n"),
        ("seed=7&exercise=class", "slr1", "S → A p | q A r | s r | q s p\nA → s\n"),
    ],
    ids=lambda value: value.partition("→")[0],
)
def test_a_class_and_a_seed_give_the_same_grammar(open_address, query, method, grammar):
    page = open_address(f"/practice?{query}")
    assert page.tree.css_first("#grammar").text() == grammar
    assert (current_view(page), current_method(page)) == ("practice", method)


@pytest.mark.parametrize(
    ("name", "topic"),
    [
        ("shift-and-reduce", "reduce"),
        ("items", "closure"),
        ("slr", "SLR(1)"),
        ("lr1", "LR(1)"),
        ("lalr", "LALR(1)"),
        ("ambiguity", "Ambiguity"),
        ("errors", "errors"),
        ("beyond", "Beyond"),
    ],
)
def test_each_lesson(open_address, name, topic):
    assert topic in open_address(f"/lessons/{name}").text("main h2")


def test_the_terms_of_the_glossary(open_address):
    terms = {
        *("ambiguous", "closure", "conflict", "core", "FIRST", "FOLLOW", "GLR", "GOTO", "handle", "item"),
        *("kernel", "lookahead", "nullable", "precedence", "reduce", "shift", "state", "viable-prefix"),
    }
    assert terms <= set(open_address("/lessons").attributes("main [id]", "id"))


def test_the_help(open_address):
    assert open_address("/help").tree.css(".specimen a")


# Exports


@pytest.mark.parametrize(
    ("query", "name", "last_row"),
    [
        ("what=table&method=lr0", "lr0-table.csv", ["4", "s3/r1", "r1", "r1", ""]),
        (
            "what=table&cells=full&defaults=0",
            "lalr1-table.csv",
            ["4", "shift 3/reduce 1", "", "reduce 1", ""],
        ),
        ("what=trace&input=n", "lalr1-trace.csv", ["2", "₀ E₁", "$", "", "accept"]),
        ("what=trace&input=n&states=0", "lalr1-trace.csv", ["2", "E", "$", "", "accept"]),
        ("what=items", "lalr1-items.csv", ["", "kernel", "E → E • + E", "'+ $"]),
        ("what=sets", "sets.csv", ["E", "no", "{ n }", "{ +, $ }"]),
        ("what=grammar", "grammar.csv", ["2", "E → n"]),
        ("what=conflicts", "lalr1-conflicts.csv", ["4", "'+", "s3/r1"]),
    ],
)
def test_each_table_that_can_be_exported(download, query, name, last_row):
    response = download(f"{AMBIGUOUS}/export?{query}&format=csv")
    assert f'filename="{name}"' in response.headers["Content-Disposition"]
    assert csv_rows(response)[-1][: len(last_row)] == last_row


@pytest.mark.parametrize(
    ("what", "file_format", "name", "media_type", "start"),
    [
        ("table", "svg", "lalr1-table.svg", "image/svg+xml", b"<svg"),
        ("table", "png", "lalr1-table.png", "image/png", b"\x89PNG"),
        ("table", "pdf", "lalr1-table.pdf", "application/pdf", b"%PDF"),
        ("table", "latex", "lalr1-table.tex", "application/x-tex", b"% "),
        ("table", "md", "lalr1-table.md", "text/markdown", b"| State | a | \\$ | S |"),
        ("table", "html", "lalr1-table.html", "text/html", b"<!doctype html>"),
        ("automaton", "dot", "lalr1-automaton.dot", "text/vnd.graphviz", b"digraph automaton"),
        ("tree", "dot", "tree.dot", "text/vnd.graphviz", b"graph tree"),
        ("slides", "pdf", "lalr1-slides.pdf", "application/pdf", b"%PDF"),
        ("build-slides", "pdf", "lalr1-build-slides.pdf", "application/pdf", b"%PDF"),
        ("handout", "pdf", "lalr1-handout.pdf", "application/pdf", b"%PDF"),
        ("worksheet", "pdf", "lalr1-worksheet.pdf", "application/pdf", b"%PDF"),
        ("answer-key", "pdf", "lalr1-answer-key.pdf", "application/pdf", b"%PDF"),
    ],
)
def test_each_format_and_each_other_subject(download, what, file_format, name, media_type, start):
    response = download(f"{ONE_RULE}/export?input=a&what={what}&format={file_format}")
    assert f'filename="{name}"' in response.headers["Content-Disposition"]
    assert response.headers["Content-Type"].startswith(media_type)
    assert response.content.startswith(start)


def test_the_look_of_a_picture(download):
    def colours(options):
        svg = download(f"{SUMS}/export?input=n&what=table&format=svg&{options}").text
        return set(re.findall(r'"#([0-9a-f]{6})"', svg))

    usual = colours("")
    assert usual - colours("clear=1") == {"ffffff"}
    assert colours("highlight=1&step=1") > usual
    assert all(colour[:2] == colour[2:4] == colour[4:] for colour in colours("colour=0"))


def test_the_scale_of_an_image(download):
    def width(scale):
        png = download(f"{SUMS}/export?what=table&format=png&scale={scale}").content
        return struct.unpack(">I", png[16:20])[0]

    assert width(2) == pytest.approx(4 * width(0.5), abs=4)


def test_the_tree_as_far_as_a_step(download):
    dot = download(f"{SUMS}/export?input=n%2Bn&what=tree&format=dot&highlight=1&step=3").text
    assert re.findall(r'label="?([^" ]+)', dot) == ["n", "E", "+"]


def test_the_preview_of_a_pdf_is_a_picture(download):
    assert download(f"{SUMS}/export?what=table&format=pdf&preview=1").content.startswith(b"<svg")


def test_a_page_with_its_export_dialog_open(open_address):
    page = open_address(f"{SUMS}/table?what=table&format=csv&method=lr0")
    file = page.follow("a[download]").response
    assert csv_rows(file)[2] == ["2", "r2", "r2", "r2", ""]
