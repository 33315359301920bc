"""An answer says which weaker method reduces in its cell, and on what ground. What it says is true."""

import re

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.why.answer import answer
from app.present.worded import WordedAnalysis
from core import Method, Reduce
from tests.support.grammars import random_grammars, text_of
from tests.support.pages import visit
from tests.support.sweeps import slow

ASSIGNMENTS = "S → L = R | R\nL → * R | id\nR → L"
NOT_LALR = "S → a A d | b B d | a B e | b A e\nA → c\nB → c"
NEEDS_TWO = "S → A b c | B b d\nA → a\nB → a"
WHY_NOT_SLR = [
    "SLR(1) reduces by R → L here, but LALR(1) does not",
    "SLR(1): This method looks at the whole grammar, "
    "where = is in FOLLOW(R), as this sentential form shows: "
    "S ⇒ L = R ⇒ * R = R",
    "LALR(1): This method looks at state 2, where R → L • has only the lookahead { $ }. "
    "In that sentential form, just before the reduce to the marked R, the stack is * L. "
    "That stack leads to state 8, not to state 2.",
]
LADDER = [Method.LR0, Method.SLR1, Method.LALR1, Method.LR1, Method.LR2, Method.LR3]
METHOD_NAMED = {method.label: method for method in LADDER}
MOST_STATES = 20


def contrasts(grammar, method, question, **options):
    reason = answer(WordedAnalysis(Document(grammar=grammar, method=method, **options)), question)
    return [
        [plain(text) for text in (one.heading, one.weaker.text, one.stronger.text)]
        for one in reason.contrasts
    ]


@pytest.mark.parametrize(
    "options",
    [
        {"view": "table", "method": "slr1", "why": "cell:2:="},
        {"view": "table", "method": "lr0", "why": "cell:2:="},
        {"view": "table", "method": "lalr1", "why": "cell:2:="},
        {"view": "conflicts", "method": "slr1", "wait": 1},
        {"view": "conflicts", "method": "lr0", "wait": 1},
        {"view": "compare", "method": "lr1"},
    ],
    ids=str,
)
def test_why_not_slr_is_answered_wherever_it_comes_up(client, options):
    page = visit(client, ASSIGNMENTS, **options)
    assert page.texts(".contrast > *") == WHY_NOT_SLR
    assert page.text(".contrast .formula > strong") == "R ="


def test_slr_drops_a_reduce_of_lr0():
    assert contrasts("E → 1 E | 1", "slr1", "cell:2:1") == [
        [
            "Only LR(0) reduces by E → 1 here",
            "It reduces by every complete item, without looking at the next token.",
            "It reduces only on the tokens of a FOLLOW set, and 1 is not in FOLLOW(E). "
            "No stronger method reduces on a token outside that set either.",
        ]
    ]


def test_lr1_drops_a_reduce_that_merging_makes():
    assert contrasts(NOT_LALR, "lr1", "cell:6:e") == [
        [
            "LALR(1) reduces by A → c here, but LR(1) does not",
            "It merges this state with state 9, which has the same core. There, A → c • has the lookahead e.",
            "It keeps the two states apart. The stack b c leads to state 9. "
            "The stack a c leads to this state, where the item has only the lookahead { d }.",
        ]
    ]


def test_lr2_drops_a_reduce_of_lr1():
    assert contrasts(NEEDS_TWO, "lr2", "cell:4:b d") == [
        [
            "LR(1) reduces by A → a here, but LR(2) does not",
            "This method looks at 1 token, so it sees only b. The item's lookahead b c begins with that too.",
            "This method sees b d, and the item has only the lookahead { b c }.",
        ]
    ]


def test_follow_is_not_blamed_for_a_conflict_that_lookaheads_keep():
    ((heading, _, in_state),) = contrasts("E → E + E | n", "slr1", "cell:4:+")
    assert heading == "SLR(1) and LALR(1) both reduce by E → E + E here"
    assert in_state.endswith("So + really can come next in this state.")


def test_a_reduce_that_all_methods_make_needs_no_contrast():
    assert [contrasts(ASSIGNMENTS, method, "cell:2:$") for method in LADDER] == [[]] * len(LADDER)


def test_precedence_and_default_reductions_are_set_aside():
    ((heading, *_),) = contrasts(f"%right =\n{ASSIGNMENTS} %prec =", "lalr1", "cell:2:=")
    assert heading == "SLR(1) reduces by R → L here, but LALR(1) does not (without precedence)"
    ((heading, *_),) = contrasts(ASSIGNMENTS, "lalr1", "cell:2:id", defaults=True)
    assert heading == "Only LR(0) reduces by R → L here (without default reductions)"


def test_a_long_derivation_keeps_the_step_that_matters():
    chain = [f"N{n} → N{n + 1}" for n in range(10)]
    grammar = "\n".join(["S → x T", "T → U", "U → V", "V → N0 b", *chain, "N10 → a"])
    reason = answer(WordedAnalysis(Document(grammar=grammar)), "follow:15:b")
    assert plain(reason.lines[-1]) == "This sentential form shows it: S ⇒* x V ⇒ x N0 b ⇒* x N10 b"


def test_a_long_form_is_cut_off_far_from_the_marked_symbols():
    padding = "parenthesis " * 6
    reason = answer(WordedAnalysis(Document(grammar=f"S → {padding}A b {padding}\nA → a")), "follow:2:b")
    kept = "parenthesis " * 4
    assert plain(reason.lines[-1]).endswith(f"⇒ … {kept}A b {kept}…")


def state_after(table, stack):
    state = 0
    for symbol in stack:
        state = table.automaton.states[state].transitions[symbol]
    return state


def rules_reduced(analysis, method, stack, string):
    """Look into the table of a method itself, in the state to which the same stack leads."""
    table = analysis.of_method.table_by(method)
    column = " ".join(string[: table.lookahead_length])
    if column not in table.columns:
        return set()
    actions = table.action(state_after(table, stack), column)
    return {str(table.grammar.rules[action.rule]) for action in actions if isinstance(action, Reduce)}


def check_contrast(analysis, state, string, contrast):
    """Return the rules of which the contrast says that a method does not reduce by them."""
    stack = analysis.of_method.discovery.viable_prefix(state)
    heading = plain(contrast.heading)
    weaker, stronger = (METHOD_NAMED[plain(side.label)] for side in (contrast.weaker, contrast.stronger))
    listed = re.search("by (.*) here", heading)[1]
    rules = {rule for rule in re.split(", | and ", listed) if "→" in rule}
    assert rules <= rules_reduced(analysis, weaker, stack, string)
    if "both" in heading:
        assert rules <= rules_reduced(analysis, stronger, stack, string)
        return set()
    assert not rules & rules_reduced(analysis, stronger, stack, string)

    text = plain(contrast.stronger.text)
    if "stack" in text:
        other_stack = re.search(r"stack (?:is )?(.*?)(?:\. That stack)? leads to state (\d+)", text)
        symbols = other_stack[1].replace("ε", "").split()
        assert state_after(analysis.table, symbols) == int(other_stack[2]) != state
        assert rules <= rules_reduced(analysis, Method.LR1, symbols, string)
    # No method between the two reduces, so the weaker one is the strongest that does.
    assert not rules & rules_reduced(analysis, LADDER[LADDER.index(weaker) + 1], stack, string)
    return rules


@pytest.mark.parametrize("count", [12, slow(150)])
@pytest.mark.parametrize("method", LADDER)
def test_each_claim_agrees_with_the_tables_of_both_methods(method, count):
    checked = 0
    for text in [
        ASSIGNMENTS,
        NOT_LALR,
        "Z → S eof\nS → a S b | ε",
        *map(text_of, random_grammars(count, useless=True)),
    ]:
        analysis = WordedAnalysis(Document(grammar=text)).with_method(method, 200)
        if analysis is None:
            continue
        for state in range(min(analysis.table.state_count, MOST_STATES)):
            stack = analysis.of_method.discovery.viable_prefix(state)
            for column in analysis.table.column_names:
                string = analysis.table.symbols_of(column)
                explained = set()
                for contrast in answer(analysis, f"cell:{state}:{column}").contrasts:
                    explained |= check_contrast(analysis, state, string, contrast)
                    checked += 1
                gone = rules_reduced(analysis, Method.LR0, stack, string)
                gone -= rules_reduced(analysis, method, stack, string)
                assert len(gone & explained) >= min(len(gone), 2)
    assert checked > count / 4
