"""The parser loop and the scanner."""

import pytest

from core import LimitError, Method, build_table, parse, read_grammar
from core.limits import MAX_TOKENS
from core.methods.registry import CLASSIC
from core.parsing.scanner import scan
from core.parsing.trace import Outcome
from tests.support.earley import is_prefix, is_sentence
from tests.support.grammars import derive, random_grammars, strings, text_of


def run(text, sentence, method=Method.LALR1):
    return parse(build_table(read_grammar(text).grammar, method), sentence)


def tables_without_conflicts(grammar):
    tables = [build_table(grammar, method) for method in CLASSIC]
    return [table for table in tables if table.summary.deterministic]


def test_a_table_without_conflicts_accepts_just_the_language():
    checked = 0
    for grammar in random_grammars(300, useless=True):
        tables = tables_without_conflicts(grammar)
        if not tables:
            continue
        for tokens in strings(grammar, 4):
            expected = is_sentence(grammar, tokens)
            for table in tables:
                trace = parse(table, " ".join(tokens))
                assert trace.accepted == expected, (text_of(grammar), tokens)
                if expected:
                    assert derive(grammar, reversed(trace.reductions)) == tokens
                    checked += 1
    assert checked > 500


def test_an_error_is_at_the_first_bad_token_and_names_just_what_could_come():
    checked = 0
    for grammar in random_grammars(200):
        tables = tables_without_conflicts(grammar)
        if not tables:
            continue
        for tokens in strings(grammar, 3):
            good = max(n for n in range(len(tokens) + 1) if is_prefix(grammar, tokens[:n]))
            could = {t for t in grammar.terminals[:-1] if is_prefix(grammar, (*tokens[:good], t))}
            if is_sentence(grammar, tokens[:good]):
                could.add(grammar.end)
            for table in tables:
                for error in parse(table, " ".join(tokens)).errors:
                    assert (error.position, set(error.expected)) == (good, could), (text_of(grammar), tokens)
                    checked += 1
    assert checked > 500


def test_with_conflicts_the_parser_still_ends_and_accepts_only_sentences():
    outcomes = set()
    for grammar in random_grammars(200):
        table = build_table(grammar, Method.LR0)
        for tokens in strings(grammar, 3):
            trace = parse(table, " ".join(tokens))
            outcomes.add(trace.outcome)
            assert not trace.accepted or derive(grammar, reversed(trace.reductions)) == tokens
    assert outcomes == {Outcome.ACCEPTED, Outcome.REJECTED, Outcome.LOOP}


def test_at_a_conflict_it_shifts_or_else_takes_the_earliest_rule():
    assert run("E → E + E | n", "n + n + n").reductions == (2, 2, 2, 1, 1)
    assert run("S → B | A\nA → a\nB → a", "a").reductions == (3, 2)


@pytest.mark.parametrize(("text", "sentence"), [("S → A S b | a\nA → ε", "b"), ("S → A b\nA → A | a", "a a")])
def test_a_loop_of_reductions_is_detected(text, sentence):
    trace = run(text, sentence, Method.LR0)
    assert trace.outcome is Outcome.LOOP
    assert len(trace.steps) < 10


def test_deep_nesting_needs_no_recursion():
    assert run("S → ( S ) | ε", "(" * 10_000 + ")" * 10_000).accepted


def test_too_many_tokens_are_refused():
    with pytest.raises(LimitError, match="20,000 tokens"):
        run("S → S a | a", "a " * (MAX_TOKENS + 1))


@pytest.mark.parametrize(
    ("terminals", "text", "tokens"),
    [
        ("id int + *", "A*2 + 1", "id * int + int"),
        ("id + *", "id+id*id", "id + id * id"),
        ("id + *", "id + id * id $", "id + id * id"),
        ("a b", "aabb", "a a b b"),
        ("id num *", "x1 * 42", "id * num"),
        ("ID NUMBER PLUS", "x + 3.5", "ID PLUS NUMBER"),
        ("id if in to", "if into iffy", "if id id"),
        ("< <= n", "n<=n<n", "n <= n < n"),
        ("WHILE ID", "while x", "WHILE ID"),
        ("string : number", '"a b":-', "string : ?-"),
        ("0 1", "0110", "0 1 1 0"),
        ("a b", "", ""),
        ("a b", "ε", ""),
        ("a b", "a @ b", "a ?@ b"),
        ("x - *", "x − x ∗ x", "x - x * x"),
        ("id relop addop", "a <= b + c", "id relop id addop id"),
        ("n ×", "n*n", "n × n"),
        ("num ,", "1, -2", "num , num"),
        ("num -", "1 -2", "num - num"),
        ("INT CONSTANT", "int 3", "INT CONSTANT"),
        ("tID tPLUS INC_OP", "a + b++", "tID tPLUS tID INC_OP"),
        ("a b", "a b #", "a b"),
    ],
)
def test_scanner(terminals, text, tokens):
    grammar = read_grammar("S → " + " | ".join(f"'{t}'" for t in terminals.split())).grammar
    assert [t.terminal or f"?{t.text}" for t in scan(grammar, text)[:-1]] == tokens.split()


def test_text_that_is_not_a_token_is_located():
    (error,) = run("S → S a | a", "a a\n  a @").errors
    assert (error.position, error.found.line, error.found.column, error.expected) == (3, 2, 5, ("a", "$"))
