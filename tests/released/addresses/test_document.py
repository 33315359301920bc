"""Released addresses of the grammar, the method and the conventions. Change no value here: see `recorded`."""

import pytest

from tests.released.addresses.recorded import (
    AMBIGUOUS,
    BNF,
    NOT_SLR,
    RULES,
    SUMS,
    TWO_CS,
    WITH_PACKED_INPUT,
    current_method,
    current_view,
)
from tests.support.pages import Page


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
