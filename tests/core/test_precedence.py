"""Precedence and Bison files, against Bison."""

import random
import re
from pathlib import Path

import pytest

from core import build_table, parse, read_grammar
from tests.support.bison import as_yacc, bison_report, bison_summary
from tests.support.grammars import random_grammars
from tests.support.sweeps import sweep
from tests.support.tools import missing

EXAMPLES = Path("/usr/share/doc/bison/examples")
CALCULATOR = "%nonassoc <\n%left - +\n%right ^\nE -> E < E | E - E | E + E | E ^ E | - E %prec ^ | n"


def with_precedence(grammar, seed):
    chance = random.Random(seed)
    terminals = [f"'{terminal}'" for terminal in grammar.terminals[:-1]] + ["P"]
    chance.shuffle(terminals)
    levels = [terminals[:2], *([t] for t in terminals[2:])] if seed % 2 else [[t] for t in terminals[1:]]
    head = "".join(
        f"%{chance.choice(('left', 'right', 'nonassoc', 'precedence'))} {' '.join(level)}\n"
        for level in levels
    )
    rules = re.sub(
        ";",
        lambda _: f" %prec {chance.choice(terminals)};" if chance.random() < 0.3 else ";",
        as_yacc(grammar),
    )
    if seed % 7 == 0:
        head = "%no-default-prec\n" + head
    return "%token P\n" + head + rules


@pytest.mark.parametrize("method", sweep(["lalr1", "lr1"], quick=["lalr1"]))
def test_counts_equal_bisons(method, tmp_path):
    settled = 0
    for seed, grammar in enumerate(random_grammars(250)):
        text = with_precedence(grammar, seed)
        summary = build_table(read_grammar(text).grammar, method).summary
        assert summary == bison_summary(text, tmp_path, method), text
        settled += summary.resolved
    assert settled > 100


def test_each_cell_has_the_winner_that_bison_gives_it(tmp_path):
    names = {"shift": "shift", "reduce": "reduce", "an error": "neither"}
    for seed, grammar in enumerate(random_grammars(150)):
        text = with_precedence(grammar, seed)
        found = re.findall(
            r"between rule (\d+) and token '(.)' resolved as (shift|reduce|an error)",
            bison_report(text, tmp_path),
        )
        rows = build_table(read_grammar(text).grammar).rows
        theirs = {(terminal, int(rule), names[winner]) for rule, terminal, winner in found}
        ours = {settlement for row in rows for settlement in row.resolutions}
        # We also list a reduce that falls because another has made its cell an error.
        assert theirs <= ours, text
        assert all(winner == "neither" for _, _, winner in ours - theirs), text


def test_the_examples_that_come_with_bison(tmp_path):
    files = sorted(EXAMPLES.rglob("*.y*")) or missing("Bison's folder of examples")
    for file in files:
        text = file.read_text(encoding="utf-8")
        grammar = read_grammar(text).grammar
        assert build_table(grammar).summary == bison_summary(text, tmp_path), file
        rules = bison_report(text, tmp_path).split("Terminals, with")[0]
        assert len(grammar.rules) - 1 == int(re.findall(r"^ +(\d+) ", rules, re.MULTILINE)[-1]), file


@pytest.mark.parametrize(
    ("sentence", "reductions"),
    [
        ("n - n + n", (6, 6, 2, 6, 3)),
        ("n ^ n ^ n", (6, 6, 6, 4, 4)),
        ("- n + n", (6, 5, 6, 3)),
        ("n < n - n", (6, 6, 6, 2, 1)),
    ],
)
def test_operators_group_as_declared(sentence, reductions):
    assert parse(build_table(read_grammar(CALCULATOR).grammar), sentence).reductions == reductions


def test_nonassoc_is_an_error_and_the_losers_are_kept():
    table = build_table(read_grammar(CALCULATOR).grammar)
    trace = parse(table, "n < n < n")
    assert (trace.errors[0].position, trace.errors[0].expected) == (3, ("-", "+", "^", "$"))
    assert [str(action) for action in table.removed_actions(trace.steps[-1].stack.state)["<"]] == ["s4", "r1"]


def test_a_renamed_end_token_may_stand_in_a_rule():
    table = build_table(
        read_grammar("%token END 0\n%%\nlines: line | lines line;\nline: 'x' ';' | 'x' END;").grammar
    )
    assert parse(table, "x ; x").accepted
    assert not parse(build_table(read_grammar("%token END 0\n%%\ns: END s | 'x';").grammar), "").accepted
