"""The answers to "why?", word for word, under each family of methods."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.why.answer import answer
from app.present.worded import WordedAnalysis
from tests.support.pages import visit

TWO_CS = "S → C C\nC → c C | d"
ASSIGNMENTS = "S → L = R | R\nL → * R | id\nR → L"
NOT_LALR = "S → a A d | b B d | a B e | b A e\nA → c\nB → c"
OPTIONAL_PARTS = "S → A B c | x A B\nA → a | ε\nB → b | ε"
BNF = "S → S P | P\nP → n ::= | P n | P t"


def ask(grammar, method, question):
    """Return the title of an answer, followed by its lines."""
    reason = answer(WordedAnalysis(Document(grammar=grammar, method=method)), question)
    return [plain(text) for text in (reason.title, *reason.lines)]


@pytest.mark.parametrize(
    ("method", "question", "title"),
    [
        ("slr1", "cell:1:$", "Why is ACTION[1, $] = accept?"),
        ("slr1", "cell:0:id", "Why is ACTION[0, id] = shift 5?"),
        ("slr1", "cell:0:S", "Why is GOTO[0, S] = 1?"),
        ("slr1", "cell:1:S", "Why is GOTO[1, S] empty?"),
        ("slr1", "cell:2:=", "Why does ACTION[2, =] contain shift 6 and reduce 5?"),
        ("lr1", "lookahead:2:5:1:$", "Why does R → L • have the lookahead $ in state 2?"),
        ("lr2", "cell:0:id", "Why is GOTO[0, id] = 5?"),
        ("lr2", "cell:0:id =", "Why is ACTION[0, id =] = shift 5?"),
        ("two-stack", "cell:0:=", "Why is ACTION[0, =] empty?"),
    ],
)
def test_the_title_is_the_question(method, question, title):
    assert ask(ASSIGNMENTS, method, question)[0] == title


@pytest.mark.parametrize(
    ("method", "question", "reason"),
    [
        ("lr0", "cell:5:=", "LR(0) reduces without looking at the next token"),
        ("slr1", "cell:5:=", "= is in FOLLOW(L)"),
        ("lalr1", "cell:5:=", "it has the lookahead ="),
        ("lr2", "cell:5:= id", "it has the lookahead = id"),
        ("two-stack", "cell:5:=", "one of its contexts can begin with ="),
    ],
)
def test_each_family_has_its_own_reason_to_reduce(method, question, reason):
    assert ask(ASSIGNMENTS, method, question)[1:] == [
        f"L → id • is complete, and {reason}. So reduce by rule 4."
    ]


def test_an_empty_cell_says_why(client):
    page = visit(client, ASSIGNMENTS, method="slr1", view="table", why="cell:5:id")
    assert page.texts(".why > p") == [
        "No item of state 5 has the dot before id.",
        "L → id • is complete, but it reduces only on FOLLOW(L) = { =, $ }, and id is not in that set.",
        "So id is a syntax error in this state.",
    ]
    assert page.follow(".why p a", "$").text("#why-title") == "Why is $ in FOLLOW(L)?"


def test_a_cell_that_precedence_has_emptied_is_called_empty():
    assert ask("%nonassoc <\nE → E < E | n", "lalr1", "cell:4:<")[0] == "Why is ACTION[4, <] empty?"


def test_a_rule_0_with_its_own_end_marker_is_not_called_complete():
    assert ask("Z → S eof\nS → a", "slr1", "cell:1:eof")[1].startswith("In Z → S • eof, only the end marker")


def test_a_conflict_is_blamed_on_merging_only_if_merging_created_it():
    assert "Merging created it, because the LR(1) states 6 and 9" in ask(NOT_LALR, "lalr1", "cell:6:d")[-1]
    assert ask("E → E + E | n", "lalr1", "cell:4:+")[-1].endswith("which of these actions to take.")


def test_a_state_offers_an_input_that_reaches_it(client):
    page = visit(client, TWO_CS, method="lr1", view="automaton", why="state:9")
    assert "shortest viable prefix is C c C" in page.text(".why")
    assert page.follow(".why a", "Play this input").text(".sentence").startswith("In state 9,")


def test_follow_is_traced_past_nullable_symbols():
    assert ask(OPTIONAL_PARTS, "lr0", "follow:3:c")[1:] == [
        "In the rule S → A B c, A can be followed by c, because B is nullable.",
        "This sentential form shows it: S ⇒ A B c ⇒ A c",
    ]
    assert ask(OPTIONAL_PARTS, "lr0", "follow:3:$")[1:] == [
        "The rule S → x A B can end with A, because B is nullable. "
        "So FOLLOW(A) contains everything in FOLLOW(S).",
        "The rule S' → S ends with S, so FOLLOW(S) contains everything in FOLLOW(S').",
        "S' derives the whole input, so FOLLOW(S') contains the end marker $.",
        "This sentential form shows it: S $ ⇒ x A B $ ⇒ x A $",
    ]


def test_a_lookahead_is_traced_to_where_it_arises():
    assert ask(ASSIGNMENTS, "lr1", "lookahead:5:4:1:=")[1:] == [
        "L → id • gets = from L → • id in state 0, because moving the dot over id keeps the lookaheads.",
        "Closure adds L → • id because of S → • L = R. In that item, L is followed by =. "
        "This is where the lookahead comes from.",
    ]


def test_the_moves_of_the_dot_through_one_rule_are_told_at_once():
    assert ask("S → A d\nA → a b c", "lr1", "lookahead:6:2:3:d")[1:] == [
        "A → a b c • gets d from A → • a b c in state 0, "
        "because moving the dot over a b c keeps the lookaheads.",
        "Closure adds A → • a b c because of S → • A d. In that item, A is followed by d. "
        "This is where the lookahead comes from.",
    ]


def test_a_left_recursive_item_gives_a_lookahead_to_itself():
    reason = ask("E → E + n | n", "lr1", "lookahead:0:1:0:+")[1]
    assert reason.startswith("E → • E + n has the dot before its own left side, so closure adds it again.")


def test_a_lookahead_string_is_put_together_from_two_items():
    assert ask("S → A b\nA → a", "lr2", "lookahead:0:2:0:b $")[1:] == [
        "Closure adds A → • a because of S → • A b. "
        "That item has the lookahead $, and FIRST₂(b $) contains b $.",
        "Closure adds S → • A b because of S' → • S. "
        "That item has the lookahead $, and FIRST₂($) contains $.",
        "The start item S' → • S has the lookahead $, because the end marker follows the whole input.",
    ]


def test_a_two_stack_state_says_what_it_postpones_and_leaves_out():
    assert "postpones the decision whether to reduce by S → P." in ask(BNF, "two-stack", "cell:1:n")[-1]
    left_out = ask(BNF, "two-stack", "item:1:4:0")
    assert left_out[0] == "Why is P → • P n not in state 1?"
    assert left_out[-1].startswith(
        "The item is left out as not relevant, because this state does not shift P."
    )


def test_a_postponed_choice_names_every_rule():
    grammar = "S → A C y | B C z\nA → a\nB → a\nC → C c | c"
    remark = ask(grammar, "two-stack-extended", "cell:4:c")[-1]
    assert remark.startswith("This shift postpones the choice between A → a and B → a.")


def test_a_symbol_in_a_question_may_contain_colons():
    assert ask(BNF, "lalr1", "cell:3:::=")[0].startswith("Why is ACTION[3, ::=] = shift")


@pytest.mark.parametrize(
    "question",
    ["cell:99:c", "cell:1:zz", "item:0:9:9", "item:1:2:0", "first:1:$", "lookahead:0:0:0", "state", "x:1"],
)
def test_a_question_that_does_not_apply_is_dropped(client, question):
    page = visit(client, TWO_CS, view="table", why=question)
    assert page.texts(".why, .mistake:not([hidden])") == []
    assert len(page.texts(".parse-table tbody tr")) == 7
