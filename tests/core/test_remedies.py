"""The edits that are offered for a conflict depend on its shape, and not on the names of its symbols."""

import pytest

from app.model.document import Document
from app.present.phrases import plain
from app.present.worded import WordedAnalysis
from app.tabs.conflicts.cards import cards
from core import build_table, parse, read_grammar
from core.conflicts.cells import conflicts_of, grouped
from core.conflicts.remedies import remedies

SHIFT_WINS = "Let the shift win"
GROUP = "group"


def explanations_of(text):
    """Return the explanations on all the cards of the Conflicts tab."""
    analysis = WordedAnalysis(Document(grammar=text))
    groups = grouped(analysis.table, conflicts_of(analysis.table))
    explanations = []
    for card in cards(analysis, groups, judged=True):
        explanations += card.explanations
    return explanations


def kinds_of_advice(text):
    """Return the kind of advice in each explanation, or None for one that offers no edit."""
    kinds = []
    for explanation in explanations_of(text):
        advice = " ".join(plain(edit.purpose) for edit in explanation.edits)
        matching_kinds = [kind for kind in (SHIFT_WINS, GROUP) if kind in advice]
        assert len(matching_kinds) <= 1, advice
        kinds.append(matching_kinds[0] if matching_kinds else None)
    return kinds


def edited_text(edit):
    return dict(edit.link.changes)["grammar"]


def table_of(text):
    return build_table(read_grammar(text).grammar)


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("E → E + E | n", ["%left +\n", "%right +\n"]),
        ("E->E^E|E*E|E+E|E-E|n", ["%left + -\n%left *\n%right ^\n"]),
        ("%token N\n%%\ne: e '+' e { $$ = $1 + $3; } | N;", ["%left '+'\n", "%right '+'\n"]),
        ("E → i E | E + E | n", ["%left +\n%left i\n"]),
        ("S → if c then S | if c then S else S | x", ["%precedence then\n%precedence else\n"]),
        ("S -> si S | si S sino S | a", ["%precedence si\n%precedence sino\n"]),
        ("S->iS|iSeS|a", ["%precedence i\n%precedence e\n"]),
        ("E → E ? E | E ? E : E | n", ["%right ? :\n"]),
        ("E → E * E | E * E + E | n", ["%right * +\n"]),
        (
            "S → if S T | x\nT → else S | ε",
            ["%precedence NO_ELSE\n%precedence else\nT → else S | ε %prec NO_ELSE\n"],
        ),
        (
            "S → if S T | NO_ELSE x\nT → else S | ε\nNO_ELSE → y",
            ["%precedence NO_ELSE_\n%precedence else\nT → else S | ε %prec NO_ELSE_\n"],
        ),
        ("S → if e S | if e S else S | if e S elif e S | x", ["%precedence e\n%precedence else elif\n"]),
        (
            "S → if S T | x\nT → else S | elif S | ε",
            ["%precedence NO_ELSE\n%precedence else elif\nT → else S | elif S | ε %prec NO_ELSE\n"],
        ),
        ("S → S S | a", []),
        ("S → A | B\nA → a\nB → a", []),
    ],
)
def test_an_edit_removes_the_conflicts_and_keeps_the_rules(text, offered):
    edits = explanations_of(text)[0].edits
    assert [edit.lines for edit in edits] == offered
    right_sides = [rule.rhs for rule in read_grammar(text).grammar.rules]
    for edit in edits:
        table = table_of(edited_text(edit))
        assert table.summary.deterministic
        assert [rule.rhs for rule in table.grammar.rules] == right_sides


SHAPES = {
    "no condition": ("S → {0} S | {0} S {1} S | x", [SHIFT_WINS]),
    "a condition": ("S → {0} C {2} S | {0} C {2} S {1} S | x\nC → y", [SHIFT_WINS]),
    "a condition in brackets": ("S → {0} ( C ) S | {0} ( C ) S {1} S | x\nC → y", [SHIFT_WINS]),
    "an optional else part": ("S → {0} S T | x\nT → {1} S | ε", [SHIFT_WINS]),
    "an else part with its own rule": ("S → {0} S | {0} S T | x\nT → {1} S", [SHIFT_WINS]),
    "two nonterminals": ("S → A | B | x\nA → {0} S\nB → {0} S {1} S", [SHIFT_WINS]),
    "a conditional operator": ("E → E {0} E | E {0} E {1} E | x", [GROUP, SHIFT_WINS, GROUP]),
    "a prefix operator": ("E → {0} E | E {1} E | x", [GROUP, GROUP]),
    "infix operators": ("E → E {0} E | E {1} E | x", [GROUP, GROUP]),
    "statements and expressions": ("S → {0} S | {0} S {1} S | E\nE → E {2} E | x", [SHIFT_WINS, GROUP]),
    "both in one state": ("S → S {2} S | {0} S | {0} S {1} S | x", [GROUP, SHIFT_WINS, GROUP, None]),
}
NAMES = [
    ("if", "else", "then"),
    ("si", "sino", "entonces"),
    ("i", "e", "t"),
    ("else", "if", "i"),
    ("?", ":", "+"),
    ("-", "+", "*"),
    ("^", "=", "!"),
    ("如果", "否则", "那么"),
]


@pytest.mark.parametrize("shape", SHAPES)
def test_renaming_the_terminals_never_changes_the_kind_of_advice(shape):
    template, expected = SHAPES[shape]
    for names in NAMES:
        text = template.format(*(f"'{name}'" for name in names))
        assert kinds_of_advice(text) == expected, text


@pytest.mark.parametrize("names", NAMES)
def test_no_edit_makes_the_longer_rule_unusable(names):
    question, colon, plus = names
    text = f"E → E '{question}' E | E '{question}' E '{colon}' E | E '{plus}' E | x"
    explanations = explanations_of(text)
    assert len(explanations) == 4
    for explanation in explanations:
        (edit,) = explanation.edits
        assert parse(table_of(edited_text(edit)), f"x {question} x {colon} x").accepted, edit.lines


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        (
            "S -> si S | si S sino S | a",
            "The rule S → si S is a prefix of the rule S → si S sino S. "
            "Let the shift win, so that each sino belongs to the nearest si",
        ),
        (
            "S -> si S Resto | a\nResto -> sino S | ε",
            "The part sino S is optional, because of the rule Resto → ε. "
            "Let the shift win, so that each sino belongs to the nearest si",
        ),
        (
            "S -> if E then S X | a\nX -> else S | ε\nE -> b",
            "The part else S is optional, because of the rule X → ε. "
            "Let the shift win, so that each else belongs to the nearest if",
        ),
        (
            "S -> if S X | a\nX -> Y | Z\nY -> else S\nZ -> ε",
            "The parser can use the rule Z → ε here, or begin the rule Y → else S. "
            "Let the shift win, so that each else belongs to the nearest if",
        ),
        (
            "S -> C S | C S else S | a\nC -> if b then",
            "The rule S → C S is a prefix of the rule S → C S else S. "
            "Let the shift win, so that each else belongs to the nearest if",
        ),
        (
            "S -> IF S | IF S ELSE S | a\nIF -> si\nELSE -> sino",
            "The rule S → IF S is a prefix of the rule S → IF S ELSE S. "
            "Let the shift win, so that each sino belongs to the nearest si",
        ),
        (
            "S -> IF ( b ) S | IF ( b ) S else S | a\nIF -> if",
            "The rule S → IF ( b ) S is a prefix of the rule S → IF ( b ) S else S. "
            "Let the shift win, so that each else belongs to the nearest if",
        ),
        (
            "S -> C S | C S else S | a\nC -> if b | unless b",
            "The rule S → C S is a prefix of the rule S → C S else S. "
            "Let the shift win, so that the parser does not reduce by S → C S here when else comes next",
        ),
        (
            "S -> x A A y\nA -> a | ε",
            "The part a is optional, because of the rule A → ε. "
            "Let the shift win, so that the parser does not reduce by A → ε here when a comes next",
        ),
        (
            "S -> if S | if S else S | if S elif S | x",
            "The rule S → if S is a prefix of the rules S → if S else S and S → if S elif S. "
            "Let the shift win, so that each else or elif belongs to the nearest if",
        ),
        ("E -> E mas E | n", "Make mas group to the left"),
    ],
)
def test_the_advice_uses_the_symbols_of_the_grammar(text, advice):
    (explanation,) = explanations_of(text)
    assert plain(explanation.edits[0].purpose) == advice


def test_the_second_half_of_a_conditional_operator_belongs_to_the_first_half():
    _, dangling_colon, _ = explanations_of("E → E ? E | E ? E : E | n")
    assert plain(dangling_colon.edits[0].purpose).endswith("each : belongs to the nearest ?")


def test_after_the_edit_an_else_belongs_to_the_nearest_if():
    (explanation,) = explanations_of("S -> si S | si S sino S | a")
    (edit,) = explanation.edits
    trace = parse(table_of(edited_text(edit)), "si si a sino a")
    assert trace.reductions == (3, 3, 2, 1)  # The inner statement is reduced by the rule with `sino`.


def test_an_infix_operator_is_offered_both_ways_to_group_even_if_a_longer_rule_repeats_it():
    table = build_table(read_grammar("E -> E + E | E + E + E | n").grammar)
    conflict = conflicts_of(table)[0]
    offered = [remedy.levels[0].associativity for remedy in remedies(table, conflict)]
    assert offered == ["left", "right"]
