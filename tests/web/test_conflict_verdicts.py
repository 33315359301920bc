"""The Conflicts tab says what was shown about a conflict, for which methods, and no more than that."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.cards import cards
from app.tabs.conflicts.sheet import conflicts_sheet
from core.conflicts.cells import conflicts_of, grouped
from tests.support.pages import visit

NOT_LR0 = "E -> 1 E | 1"
NOT_SLR = "S -> L = R | R\nL -> * R | id\nR -> L"
NOT_LALR = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c"
NOT_LR1 = "S -> A x y | B x z\nA -> a\nB -> a"
NEEDS_TWO_STACKS = "S -> A L y | B L z\nA -> a\nB -> a\nL -> x L | x"
PALINDROMES = "S -> a S a | b S b | ε"

ON_EVERY_TOKEN = "LR(0) has this conflict because it reduces on every token."
FOLLOW_OF_R = (
    "because it reduces to R on every token that can follow R anywhere in the grammar, "
    "and FOLLOW(R) contains =."
)
FOLLOW_OF_A = (
    "because it reduces to A on every token that can follow A anywhere in the grammar, "
    "and FOLLOW(A) contains d."
)
MERGES = "because it merges the LR(1) states 6 and 9, which have the same core but different lookaheads."
SLR_SOLVES = (
    "SLR(1) does not have this conflict, because it reduces only on the tokens of a FOLLOW set, "
    "and 1 is not in FOLLOW(E)."
)
LALR_SOLVES = (
    "LALR(1) does not have this conflict, because it finds that = cannot come next after reducing by R → L "
    "in this state."
)
LR1_SOLVES = "LR(1) does not have this conflict, because it keeps those states apart."
LR2_SOLVES = (
    "cannot choose between these actions, because even one token of lookahead is not enough. "
    "There are no conflicts with LR(2) (9 states) or the 2-symbol two-stack method (10 states)."
)


def explanations_of(grammar, method="lalr1"):
    """Return the explanations on the first card."""
    analysis = WordedAnalysis(Document(grammar=grammar, method=method))
    groups = grouped(analysis.table, conflicts_of(analysis.table))
    return cards(analysis, groups, judged=True, briefly=True)[0].explanations


@pytest.mark.parametrize(
    ("grammar", "method", "sentences"),
    [
        (NOT_LR0, "lr0", [ON_EVERY_TOKEN, SLR_SOLVES]),
        (NOT_SLR, "lr0", [ON_EVERY_TOKEN, f"SLR(1) has it too, {FOLLOW_OF_R}", LALR_SOLVES]),
        (NOT_SLR, "slr1", [f"SLR(1) has this conflict {FOLLOW_OF_R}", LALR_SOLVES]),
        (
            NOT_LALR,
            "lr0",
            [
                ON_EVERY_TOKEN,
                f"SLR(1) has it too, {FOLLOW_OF_A}",
                f"LALR(1) has it too, {MERGES}",
                LR1_SOLVES,
            ],
        ),
        (
            NOT_LALR,
            "slr1",
            [f"SLR(1) has this conflict {FOLLOW_OF_A}", f"LALR(1) has it too, {MERGES}", LR1_SOLVES],
        ),
        (NOT_LALR, "lalr1", [f"LALR(1) has this conflict {MERGES}", LR1_SOLVES]),
        (NOT_LR1, "lr0", ["LR(0)", LR2_SOLVES]),
        (NOT_LR1, "slr1", ["SLR(1)", LR2_SOLVES]),
        (NOT_LR1, "lalr1", ["LALR(1)", LR2_SOLVES]),
        (NOT_LR1, "lr1", ["LR(1)", LR2_SOLVES]),
    ],
)
def test_the_chosen_method_is_explained_before_the_stronger_ones(grammar, method, sentences):
    explanations = [plain(part.explanation) for part in explanations_of(grammar, method)]
    assert " ".join(sentences) in explanations


def test_methods_that_were_tested_in_vain_are_said_to_have_conflicts():
    (part,) = explanations_of(PALINDROMES)
    assert (
        "LR(1) has this conflict too. All the methods beyond LR(1) were tested, and they have conflicts too."
    ) in plain(part.explanation)


def test_the_chosen_method_is_not_counted_among_the_others():
    (part,) = explanations_of(PALINDROMES, "lr2")
    assert "All the other methods beyond LR(1) were tested" in plain(part.explanation)


def test_an_ambiguity_elsewhere_is_given_as_the_reason_why_no_method_helps():
    (part,) = explanations_of("S -> P | x E\nP -> a P a | ε\nE -> E + E | n")
    assert "Another conflict shows that the grammar is ambiguous" in plain(part.explanation)
    assert "tested" not in plain(part.explanation)


def test_a_method_that_was_too_large_to_try_is_named_and_can_be_chosen(client):
    keywords = " ".join(f"k{number}" for number in range(600))
    grammar = f"S -> S P | P\nP -> n '::=' R | X\nR -> ε | R n | R t\nX -> {keywords}"
    page = visit(client, grammar, view="conflicts", wait=1)
    explanation = page.text(".judgement > p")
    assert (
        "LR(1) has this conflict too. LR(2), LR(3), the two-stack method, the extended two-stack method, "
        "the regular two-stack method and the 2-symbol two-stack method were not tested, because a method "
        "beyond LR(1) is tried automatically only if its table is quick to build and has at most 600 states. "
        "To build the table of one of them, choose it as the method."
    ) in explanation

    assert page.follow(".judgement a", "LR(2)").text(".lead") == "The LR(2) table has no conflicts."
    assert visit(client, grammar, view="conflicts", wait=1).text(".judgement > p") == explanation


@pytest.mark.parametrize(
    ("grammar", "method", "captions"),
    [
        (
            "S -> A | B | C\nA -> a\nB -> a\nC -> a",
            "lalr1",
            [
                "Reducing by A → a gives the derivation S ⇒ A ⇒ a",
                "Reducing by B → a gives the derivation S ⇒ B ⇒ a",
            ],
        ),
        (
            "S -> A | B\nA -> a\nB -> a",
            "lr2",
            ["One choice gives the derivation S ⇒ A ⇒ a", "The other choice gives the derivation S ⇒ B ⇒ a"],
        ),
        (
            "S -> x A A y\nA -> a | ε",
            "lalr1",
            [
                "Shifting gives the derivation … ⇒ x A A y ⇒ x A y ⇒ x a y",
                "Reducing by A → ε gives the derivation … ⇒ x A A y ⇒ x A a y ⇒ x a y",
            ],
        ),
        (
            "S -> S | a",
            "lalr1",
            ["Accepting gives the derivation S ⇒ a", "Reducing by S → S gives the derivation S ⇒ S ⇒ …"],
        ),
        (
            "S -> a | a",
            "lalr1",
            [
                "Reducing by S → a gives a tree that uses rule 1",
                "Reducing by S → a gives a tree that uses rule 2",
            ],
        ),
    ],
)
def test_trees_that_group_the_tokens_alike_still_get_different_captions(grammar, method, captions):
    (part,) = explanations_of(grammar, method)
    assert "has at least two parse trees" in plain(part.explanation)
    assert [plain(example.caption) for example in part.examples] == captions


def test_two_stack_is_not_used_as_a_noun():
    (part,) = explanations_of(NOT_LR1, "two-stack")
    assert plain(part.headline) == "The two-stack method is too weak"

    (row,) = conflicts_sheet(WordedAnalysis(Document(grammar=NEEDS_TWO_STACKS))).rows
    verdicts = [plain(cell.text) for cell in row.cells]
    assert "method too weak: the extended two-stack method does not have this conflict" in verdicts
