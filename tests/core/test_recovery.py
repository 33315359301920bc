"""Recovery from syntax errors."""

import random
import subprocess
from dataclasses import replace

import pytest

from core import Method, Recovery, Rule, build_table, parse, read_grammar
from core.engine.defaults import with_default_reductions
from core.parsing.trace import Move, Outcome
from tests.support.bison import as_yacc
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars, strings, text_of
from tests.support.sweeps import sweep
from tests.support.tools import program

EXPRESSIONS = "E → E + T | T\nT → ( E ) | id"
STATEMENTS = "L → L S | S\nS → i = E ; | error ; | { L } | { error }\nE → E + i | i | ( E ) | ( error )"
DRIVER = r"""
%%
static char line[99], *next; static int count;
int yylex(void) { count++; return *next == '\n' ? (count = next - line + 1, 0) : *next++; }
void yyerror(const char *message) { printf("%d ", yychar == YYEMPTY ? count : count - 1); }
int main(void) { while ((next = fgets(line, 99, stdin))) { count = 0; puts(yyparse() ? "fails" : "ends"); } }
"""


def run(text, sentence, recovery):
    return parse(build_table(read_grammar(text).grammar), sentence, recovery)


def with_error_rules(grammar, seed):
    chance = random.Random(seed)
    extra = {
        Rule(
            chance.choice(grammar.nonterminals[1:]),
            chance.choice([("error",), ("error", "a"), ("b", "error")]),
        )
    }
    return replace(grammar, rules=(*grammar.rules, *extra))


@pytest.mark.parametrize("recovery", [Recovery.PANIC, Recovery.REPAIR])
def test_every_recovery_ends_and_finds_the_first_error_where_it_is(recovery):
    recovered = 0
    for seed, plain in enumerate(random_grammars(120)):
        grammar = with_error_rules(plain, seed) if seed % 2 else plain
        table = build_table(grammar, (Method.LR0, Method.LALR1, Method.LR1)[seed % 3])
        for tokens in strings(plain, 3):
            for text in (" ".join(tokens), " ? ".join(tokens)):
                trace, stopped = parse(table, text, recovery), parse(table, text)
                assert trace.accepted == stopped.accepted
                assert [e.position for e in trace.errors[:1]] == [e.position for e in stopped.errors]
                assert len(trace.steps) < 2_000
                recovered += trace.outcome is Outcome.RECOVERED
                if recovery is Recovery.REPAIR and trace.outcome is Outcome.RECOVERED:
                    assert is_sentence(grammar, trace.mended(trace.errors[-1], trace.errors[-1].repairs[0]))
    assert recovered > 300


def test_repair_finds_every_edit_that_makes_a_sentence():
    repairs_found = 0
    for grammar in random_grammars(150):
        table = build_table(grammar)
        if not table.summary.deterministic:
            continue
        for tokens in strings(grammar, 3):
            trace = parse(table, " ".join(tokens), Recovery.REPAIR)
            for error in trace.errors[:1]:
                at, inserted = error.position, [(), *((t,) for t in grammar.terminals[:-1])]
                edited = {tokens[:at] + new + tokens[at + cut :] for new in inserted for cut in (0, 1)}
                complete = {trace.mended(error, r) for r in error.repairs if r.reach == len(trace.tokens)}
                assert complete == {s for s in edited if is_sentence(grammar, s)}, (text_of(grammar), tokens)
                repairs_found += len(complete)
    assert repairs_found > 100


def test_repair_goes_on_to_later_errors():
    trace = run(EXPRESSIONS, "id + + id + ( id id )", "repair")
    assert [error.position for error in trace.errors] == [2, 7]
    assert " ".join(trace.mended(trace.errors[1], trace.errors[1].repairs[0])) == "id + id + ( id )"


def test_without_error_rules_panic_synchronises_on_follow():
    trace = run(EXPRESSIONS, "( id + ) + id id + id", "panic")
    moves = [step.action for step in trace.steps if isinstance(step.action, Move)]
    assert moves[:2] == [Move.REPORT, Move.RESUME] and Move.DISCARD in moves
    assert ([error.position for error in trace.errors], trace.outcome) == ([3, 6], Outcome.RECOVERED)


@pytest.mark.parametrize("defaults", sweep(["accepting", "most"], quick=["most"]))
def test_the_errors_are_those_that_bisons_parser_reports(defaults, tmp_path):
    candidates = [with_error_rules(grammar, seed) for seed, grammar in enumerate(random_grammars(200))]
    grammars = [
        grammar
        for grammar in candidates
        if build_table(grammar).summary.deterministic and len(grammar.rules) > 4
    ]
    assert len(grammars) >= 8
    for grammar in [read_grammar(STATEMENTS).grammar, *grammars[:8]]:
        head = (
            f"%code {{\n#include <stdio.h>\nint yylex(void); void yyerror(const char *); }}\n%define "
            f"lr.default-reduction {defaults}\n"
        )
        (tmp_path / "p.y").write_text(head + as_yacc(grammar).replace("'error'", "error") + DRIVER)
        subprocess.run([program("bison"), "-Wnone", "-o", "p.c", "p.y"], cwd=tmp_path, check=True)
        subprocess.run([program("cc"), "-o", "p", "p.c"], cwd=tmp_path, check=True)

        chance = random.Random(1)
        pieces = [t for t in grammar.terminals[:-1] if t != "error"] + ["?"]
        if grammar.is_terminal("i"):
            pieces += ["i=i;", "i=(i+i);"] * 3
        inputs = ["".join(chance.choices(pieces, k=chance.randint(0, 9))) for _ in range(300)]
        theirs = subprocess.run(
            [tmp_path / "p"],
            input="\n".join(inputs) + "\n",
            capture_output=True,
            text=True,
            timeout=60,
            check=True,
        )
        table = with_default_reductions(build_table(grammar)) if defaults == "most" else build_table(grammar)
        for text, line in zip(inputs, theirs.stdout.splitlines(), strict=True):
            trace = parse(table, " ".join(text), Recovery.PANIC)
            ours = [str(error.position) for error in trace.errors] + [
                "fails" if trace.outcome is Outcome.REJECTED else "ends"
            ]
            assert ours == line.split(), (text_of(grammar), text)
