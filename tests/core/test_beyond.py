"""LR(k) and the two-stack methods. Grammars named G are those of the two-stack paper, with its figures."""

import random

import pytest

from core import Grammar, LimitError, Method, Rule, build_table, parse, read_grammar
from core.methods.construction import Construction
from core.methods.registry import BEYOND
from core.parsing.trace import Outcome
from tests.support.earley import is_prefix, is_sentence
from tests.support.grammars import random_grammars, strings, text_of
from tests.support.sweeps import sweep

TWO_STACK = [method for method in Method if method.is_two_stack]
# States under the basic, extended, regular and 2-symbol constructions. An x marks conflicts.
GRAMMARS = {
    "G1": ("S → S P | P\nP → n ::= R\nR → ε | R n | R t", "13x 13x 9 13"),
    "G2": ("S → P R\nP → n ::= | P R n ::=\nR → ε | R n | R t", "9 9 9 9"),
    "G3a": ("S → S ';' P | P\nP → n ::= R\nR → ε | R n | R t", "10 10 10 10"),
    "G3b": ("S → S P | P\nP → n ::= R ';'\nR → ε | R n | R t", "10 10 10 10"),
    "G3c": (
        "S0 → S semiopt\nS → S ';' P | P\nP → n ::= R\nR → ε | R n | R t\nsemiopt → ε | ';'",
        "12 12 12 12",
    ),
    "G4a": ("S → S P | P\nP → lhs R\nR → ε | R n | R t", "8 8 8 8"),
    "G4b": ("S → S P | P\nP → N ::= | P N | P t\nN → '<' C '>'\nC → c | C c", "17 17 16 19"),
    "G5a": ("S → P S | P\nP → n ::= R\nR → ε | R n | R t", "9 9 9 9"),
    "G5b": ("S → S P | P\nP → L ::= R\nR → ε | R n | R t\nL → n", "10 10 10 10"),
    "G6": ("S → S P | P\nP → n ::= | P n | P t", "9 9 8 9"),
    "G7a": ("S → A C c | B C d\nA → a\nB → a\nC → C b | b", "16x 16 16x 16"),
    "G7b": ("S → A C1 c | B C2 d\nA → a\nB → a\nC → C b | b\nC1 → C\nC2 → C", "18 18 18 18"),
    "G8a": (
        "S → ε | S R\nR → hdr f1 f2 f3\nf1 → ε | sep data1\nf2 → ε | sep data2\nf3 → ε | sep data3",
        "13 13 13 13",
    ),
    "G8b": (
        "S → ε | S R\nR → hdr F1\nF1 → F2 | sep data1 F2\nF2 → F3 | sep data2 F3\nF3 → ε | sep data3",
        "15 15 15 15",
    ),
    "G8c": (
        "S → ε | S R\nR → hdr | F1 | F2 | F3\nF1 → hdr sep data1\nF2 → hdr sep data2 | F1 sep data2\n"
        "F3 → hdr sep data3 | F1 sep data3 | F2 sep data3",
        "16 16 16 16",
    ),
    "G9": (
        "S → ε | S R\nR → LHS ::= RHS eol\nLHS → SS\nRHS → SSopt | RHS eol SSopt\nSS → id | SS id\n"
        "SSopt → ε | SS",
        "18 18 18 18",
    ),
    "G10a": (
        "BS → begin SL sopt end\nSL → ST | SL semi ST\nST → MS | US\nMS → stmt | BS | if MS else MS\n"
        "US → if ST | if MS else US\nsopt → semi | ε",
        "33 33 33 265",
    ),
    "G10b": (
        "BS → begin SL sopt end\nSL → ST | SL sreq ST\nST → MS | US\n"
        "MS → stmt | BS | if MS serr else MS\nUS → if ST | if MS serr else US\nsopt → semi | ε\n"
        "sreq → semi | ε\nserr → ε | semi",
        "37 37 37 307",
    ),
    "R1": ("S → A X | a N z | a b z\nA → a M N\nM → ε | e\nN → ε | d\nX → b c", "16x 16x 16x 16x"),
    "R2": ("S → a N X | a N X c\nN → ε | d\nX → b | X b", "9 9 9 9"),
    "R3": ("S → A N b | a b c\nA → a\nN → ε | d", "9x 9x 9x 9x"),
    "R4": ("S → A b | a b c\nA → a", "7x 7x 7x 7"),
    "R5a": ("S → A A\nA → ε", "4 4 4 4"),
    "R5b": ("S → A X c | a X d\nA → a\nX → ε", "8 8 8 8"),
    "regular-loses": ("S → a A b\nA → a | A A S", "39x 44 31x 128"),
}


def table_of(name, method):
    return build_table(read_grammar(GRAMMARS[name][0]).grammar, method)


def rows_of(table):
    return [
        " ".join(f"{s}:{'/'.join(map(str, cell))}" for s, cell in sorted(table.actions(n).items()))
        for n in range(table.state_count)
    ]


@pytest.mark.parametrize("name", GRAMMARS)
def test_sizes_and_verdicts(name):
    summaries = [table_of(name, method).summary for method in TWO_STACK]
    assert " ".join(f"{s.states}{'' if s.deterministic else 'x'}" for s in summaries) == GRAMMARS[name][1]


def test_the_table_and_the_parse_of_g6():
    table = table_of("G6", "two-stack")
    assert rows_of(table) == [
        "P:s1 S:s2 n:s3",
        "$:r2 P:r2 n:s4 t:s5",
        "$:acc P:s6 n:s3",
        "::=:s7",
        "$:r4 ::=:s8 P:r4 n:r4 t:r4",
        "$:r5 P:r5 n:r5 t:r5",
        "$:r1 P:r1 n:s4 t:s5",
        "$:r3 P:r3 n:r3 t:r3",
        "$:r3 n:r3 t:r3",
    ]
    assert (
        " ".join(map(str, parse(table, "n ::= n t n ::= n").actions))
        == "s3 s7 r3 s1 s4 r4 s1 s5 r5 s1 s4 s8 r3 r2 s2 s6 s4 r4 s6 r1 s2 acc"
    )


def test_the_extended_table_of_g7a():
    table = table_of("G7a", "two-stack-extended")
    assert rows_of(table) == [
        "A:s1 B:s2 S:s3 a:s4",
        "C:s5 b:s6",
        "C:s7 b:s8",
        "$:acc",
        "C:s9 b:s10",
        "b:s11 c:s12",
        "b:r6 c:r6",
        "b:s13 d:s14",
        "b:r6 d:r6",
        "b:s15 c:r3+1 d:r4+1",
        "b:r6 c:r6 d:r6",
        "b:r5 c:r5",
        "$:r1",
        "b:r5 d:r5",
        "$:r2",
        "b:r5 c:r5 d:r5",
    ]
    assert (
        " ".join(map(str, parse(table, "a b b d").actions))
        == "s4 s10 r6 s9 s15 r5 s9 r4+1 s2 s7 s14 r2 s3 acc"
    )


@pytest.mark.parametrize(
    ("name", "verdicts"), [("G1", "x✓✓"), ("G5a", "x✓✓"), ("G5b", "x✓✓"), ("G4b", "xxx")]
)
def test_lr_k(name, verdicts):
    summaries = [table_of(name, method).summary for method in ("lr1", "lr2", "lr3")]
    assert "".join("✓" if summary.deterministic else "x" for summary in summaries) == verdicts


def test_lr_k_has_only_the_columns_in_use():
    table = build_table(read_grammar("S → A b | a b c\nA → a").grammar, "lr2")
    assert table.column_names == ("b c", "b $", "a b", "c $", "$")


def mutant(seed):
    """Few random grammars are beyond LR(1) and yet unambiguous; near the paper's, many are."""
    chance = random.Random(seed)
    grammar = read_grammar(GRAMMARS[chance.choice(["G1", "G5a", "G5b", "G6", "G7a", "R3", "R4"])][0]).grammar
    rules, place = list(grammar.rules), chance.randrange(1, len(grammar.rules))
    rhs, at = rules[place].rhs, chance.randint(0, 2)
    rules[place] = Rule(rules[place].lhs, (*rhs[:at], chance.choice(grammar.terminals[:-1]), *rhs[at:]))
    return Grammar(tuple(rules))


def leaves(trace):
    found = []
    for node in trace.nodes:
        rules = [trace.table.grammar.rules[n].rhs for n in trace.table.grammar.rules_of.get(node.symbol, ())]
        assert node.token is not None or tuple(trace.nodes[child].symbol for child in node.children) in rules
        if node.token is not None:
            found.append([node.symbol])
        else:
            found.append([leaf for child in node.children for leaf in found[child]])
    return tuple(found[-1])


@pytest.mark.parametrize("method", sweep(BEYOND, quick=[Method.LR2, Method.TWO_STACK]))
def test_a_table_without_conflicts_accepts_just_the_language(method):
    beyond = 0
    for grammar in [*random_grammars(100), *map(mutant, range(60))]:
        is_lr1 = build_table(grammar, Method.LR1).summary.deterministic
        try:
            table = Construction(grammar).table(method, max_states=1_000 if is_lr1 else 60)
        except LimitError:
            assert not is_lr1
            continue
        assert table.summary.deterministic or not is_lr1, text_of(grammar)
        beyond += table.summary.deterministic and not is_lr1
        longest = 2
        if table.summary.deterministic:
            longest = 4 if len(grammar.terminals) < 5 else 3
        for tokens in strings(grammar, longest):
            trace = parse(table, " ".join(tokens))
            assert not trace.accepted or leaves(trace) == tokens
            if table.summary.deterministic:
                assert trace.accepted == is_sentence(grammar, tokens), (text_of(grammar), tokens)
                for error in trace.errors:
                    good = tokens[: error.position]
                    could = {t for t in grammar.terminals if is_prefix(grammar, (*good, t))} | (
                        {"$"} if is_sentence(grammar, good) else set()
                    )
                    assert set(error.expected) == could and error.found.terminal not in could, (
                        text_of(grammar),
                        tokens,
                    )
    assert beyond >= 3


def test_an_ordinary_table_does_the_same_on_two_stacks():
    accepted = 0
    for seed, grammar in enumerate(random_grammars(120)):
        table = build_table(grammar, ("lr0", "slr1", "lalr1", "lr1")[seed % 4])
        if not table.summary.deterministic:
            continue
        for tokens in strings(grammar, 3):
            one, two = (parse(table, " ".join(tokens), two_stacks=flag) for flag in (False, True))
            assert (one.accepted, one.reductions, one.errors) == (two.accepted, two.reductions, two.errors)
            accepted += one.accepted
    assert accepted > 20


def test_the_input_may_be_a_sentential_form():
    table = table_of("G6", "two-stack")
    assert parse(table, "S P t n ::=").accepted
    assert not parse(table, "P S").accepted


@pytest.mark.parametrize("method", ["lalr1", *TWO_STACK])
def test_error_rules_work_on_two_stacks(method):
    table = build_table(read_grammar("L → L S | S\nS → i = i ; | error ;").grammar, method)
    trace = parse(table, "i = = i ; i = i ; i i ; i = i ;", "panic", two_stacks=True)
    assert (trace.outcome, [error.position for error in trace.errors]) == (Outcome.RECOVERED, [2, 10])


@pytest.mark.parametrize("recovery", ["panic", "repair"])
def test_every_recovery_ends_on_two_stacks(recovery):
    for name in ("G6", "G7a", "G8a"):
        table = table_of(name, "two-stack-extended")
        for tokens in strings(table.grammar, 3):
            assert parse(table, " ".join(tokens), recovery).accepted == is_sentence(table.grammar, tokens)


def test_too_many_states_are_refused():
    with pytest.raises(LimitError, match="more than 20 states"):
        Construction(read_grammar(GRAMMARS["G10b"][0]).grammar).table(Method.TWO_STACK_K2, max_states=20)
