"""The sentences that go with the steps of a parse, word for word."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.sentences.narration import narrate
from app.present.worded import WordedAnalysis

SUMS = "E → E + n | n"


def narration(grammar, text, method="lalr1", **options):
    analysis = WordedAnalysis(Document(grammar=grammar, input=text, method=method, **options))
    return [plain(narrate(analysis, step)) for step in analysis.trace.steps]


def test_a_whole_parse():
    assert narration(SUMS, "n", "slr1") == [
        "In state 0, the next token is n, which the item E → • n expects. "
        "So the parser shifts n and goes to state 2.",
        "In state 2, the next token is $, which is in FOLLOW(E). So the parser reduces by rule 2, E → n: "
        "it pops the handle, reads GOTO[0, E] and pushes E with state 1.",
        "In state 1, the stack contains only E and no input is left, so the parser accepts. "
        "The input is a sentence of the grammar.",
    ]


@pytest.mark.parametrize(
    ("method", "reason"),
    [
        ("lr0", "E → n • is complete, and LR(0) does not look at the next token"),
        ("slr1", "the next token is +, which is in FOLLOW(E)"),
        ("lr1", "the next token is +, which is a lookahead of E → n •"),
        ("lr2", "the next tokens + n are a lookahead of E → n •"),
        ("two-stack", "the next token is +, which can begin a context of E → n •"),
    ],
)
def test_each_family_has_its_own_reason_to_reduce(method, reason):
    assert narration(SUMS, "n + n", method)[1].startswith(f"In state 2, {reason}. So the parser reduces")


@pytest.mark.parametrize("text", ["n n", "n @"])
def test_a_default_reduction_is_not_put_down_to_the_lookahead(text):
    assert "only the row's default action applies" in narration(SUMS, text, defaults=True)[1]


def test_the_two_stack_parser_reads_goto_as_a_shift():
    sentences = narration(SUMS, "n", parser="two-stack")
    assert sentences[1].endswith("pushes E onto the right stack.")
    assert sentences[2].endswith("reads a GOTO entry as a shift, so it shifts E and goes to state 1.")


def test_only_a_correct_input_of_terminals_is_called_a_sentence():
    assert narration(SUMS, "E + n", "two-stack")[-1].endswith("is a sentential form of the grammar.")
    assert narration(SUMS, "n n", recovery="repair")[-1].endswith("by recovering from errors in the input.")


@pytest.mark.parametrize(
    ("grammar", "text", "choice"),
    [
        ("E → E + E | n", "n + n + n", "reduce by E → E + E. Like yacc, it chooses to shift."),
        ("S → A | B\nA → x\nB → x", "x", "reduce by B → x. Like yacc, it chooses the rule that comes first."),
    ],
)
def test_a_conflict_names_the_other_action_and_the_choice(grammar, text, choice):
    assert f"Conflict: the parser could also {choice}" in " ".join(narration(grammar, text))


def test_a_rule_is_not_written_again_after_its_item():
    assert narration(SUMS, "n")[1] == (
        "In state 2, the next token is $, which is a lookahead of E → n •. So the parser reduces by rule 2: "
        "it pops the handle, reads GOTO[0, E] and pushes E with state 1."
    )


def test_a_postponed_choice_names_every_rule():
    grammar = "S → A C y | B C z\nA → a\nB → a\nC → C c | c"
    assert narration(grammar, "a c y", "two-stack-extended")[1].startswith(
        "In state 4, the next token is c, which is not enough to choose between A → a and B → a."
    )


def test_panic_mode_says_why_it_pops():
    sentences = narration("S → ( E )\nE → n + n", "( n )", recovery="panic")
    assert "The parser can resume sooner from a lower state, so it pops n and state 4." in sentences
