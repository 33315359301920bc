"""Released addresses of the other tabs, and questions. Change no value here: see `recorded`."""

import pytest

from tests.released.addresses.recorded import NOT_SLR, NULLABLE, STATES_IN_TABLE, SUMS, TWO_CS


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
        ("closure", 4, ["4", "C → • d", "c d"]),
        ("goto", 49, ["C → d •, $"]),
        ("merge", 7, ["6", "8 and 9"]),
        ("table", 14, ["6", "r2", "r2", "r2", "", ""]),
    ],
)
def test_each_chapter_of_build(open_address, chapter, last_step, last_row):
    """An address names a chapter. Closure, GOTO and Merge now have other steps than in the release."""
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
