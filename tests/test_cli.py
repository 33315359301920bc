"""The commands on a grammar file."""

import json
import os
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from app.cli.commands import cli
from app.resources import SAMPLES
from tests.support.sweeps import slow
from tests.support.tools import PROJECT

SUMS = "E → E + n | n"
AMBIGUOUS = "E → E + E | n"


def lrlab(command, *arguments, grammar=SUMS):
    """Run a command, with the grammar on standard input."""
    return CliRunner().invoke(cli, [command, "-", *map(str, arguments)], input=grammar)


def test_a_table_for_a_pipe():
    assert lrlab("table").stdout.splitlines()[:5] == [
        "      │    ACTION   │ GOTO",
        "State │ +   n    $  │  E",
        "──────┼─────────────┼─────",
        "  0   │     s2      │  1",
        "  1   │ s3      acc │",
    ]


@pytest.mark.parametrize(
    ("arguments", "grammar", "status", "words"),
    [
        (["check"], SUMS, 0, "LALR(1)  ✓"),
        (["check"], AMBIGUOUS, 1, "1 shift/reduce conflict"),
        (["check", "--method", "lr0"], "E → 1 E | 1", 1, "SLR(1)   ✓"),
        (["check", "--read", "empty=1"], "S → a S | e", 0, "S → ε"),
        (["table"], AMBIGUOUS, 0, "s3/r1"),
        (["automaton"], SUMS, 0, "E → E • + n"),
        (["conflicts"], AMBIGUOUS, 0, "`n + [n + n]`"),
        (["parse", "n+n"], SUMS, 0, "Accepted."),
        (["parse", "-n"], "E → - E | n", 0, "Accepted."),
        (["parse", "n+"], SUMS, 1, "`n`."),
        (["parse", "n n", "--recovery", "repair"], SUMS, 1, "delete `n`"),
        (["parse", "n+n+n", "--parser", "glr"], AMBIGUOUS, 0, "2 trees"),
    ],
)
def test_output_and_status(arguments, grammar, status, words):
    result = lrlab(*arguments, grammar=grammar)
    assert result.exit_code == status, result.output
    assert words in result.stdout


@pytest.mark.parametrize(
    ("arguments", "route"),
    [(["check"], "summary"), (["table"], "table"), (["conflicts"], "conflicts"), (["parse", "n+"], "parse")],
)
def test_json_is_what_the_api_answers(client, arguments, route):
    printed = lrlab(*arguments, "--format", "json", "--method", "lr1", grammar=AMBIGUOUS).stdout
    response = client.post(f"/api/{route}", json={"grammar": AMBIGUOUS, "method": "lr1", "input": "n+"})
    assert response.status_code == 200
    assert json.loads(printed) == response.json()


@pytest.mark.parametrize(
    ("arguments", "start"),
    [
        (["table", "t.PNG"], b"\x89PNG"),
        (["automaton", "a.dot"], b"digraph"),
        (["automaton", "a.tex"], b"% Needs"),
        (["check", "g.md"], b"| No."),
    ],
)
def test_the_ending_implies_the_format(tmp_path, arguments, start):
    assert lrlab(arguments[0], "-o", tmp_path / arguments[1]).exit_code == 0
    assert (tmp_path / arguments[1]).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "grammar", "message"),
    [
        (["check"], 'S -> a\nS -> "b', "<stdin>:2:6: This quote is never closed."),
        (["check"], "T -> T* | a\nL -> T+ b", "--read ebnf=1"),
        (["table", "--start", "X"], SUMS, "`X` has no rule"),
        (["table", "-o", "t.docx"], SUMS, "<stdin>:1:1: `.docx` is not a known file extension."),
        (["table", "--format", "dot"], SUMS, "cannot be exported as `dot`"),
        (["table", "--format", "png", "--scale", "99"], SUMS, "The value of `scale` is not valid"),
        (["table", "--format", "docx"], SUMS, "'docx' is not one of text, json, svg"),
        (["table", "--end", "a b"], SUMS, "The value of `end` is not valid: it should have 1 to 12"),
        (["table", "--read", "ebnf=maybe"], SUMS, "The value of `ebnf` is not valid: it should be 0 or 1."),
        (["table", "-o", "no/such/folder.csv"], SUMS, "cannot be written"),
        (["table", "--method", "ll1"], SUMS, "Invalid value for '--method': 'll1' is not one of"),
        (["table", "--what", "trace"], SUMS, "needs an input"),
        (["parse", "n", "--step", "9"], SUMS, "steps 0 to 2"),
    ],
)
def test_failure(arguments, grammar, message):
    result = lrlab(*arguments, grammar=grammar)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize("arguments", [[], ["table"], ["serve"]], ids=str)
def test_help_shows_no_type_beside_a_flag(arguments):
    text = CliRunner().invoke(cli, [*arguments, "--help"]).stdout
    assert "--help" in text
    assert "bool" not in text.lower()


@pytest.mark.parametrize(
    ("output", "sign"), [slow("pdf", b"%PDF"), slow("svg", b"<svg"), ("text", "→ •".encode())]
)
def test_another_process_with_another_locale_and_encoding_gives_the_same_bytes(tmp_path, output, sign):
    text = (SAMPLES / "small-language.txt").read_text(encoding="utf-8")

    def automaton(encoding, **environment):
        file = tmp_path / "grammar"
        file.write_text(text, encoding=encoding)
        command = [sys.executable, "-m", "app", "automaton", file, "--format", output]
        return subprocess.check_output(command, cwd=PROJECT, env=os.environ | environment)

    first = automaton("utf-8", PYTHONHASHSEED="1")
    second = automaton("utf-16", PYTHONHASHSEED="2", LC_ALL="C", PYTHONUTF8="0")
    assert sign in first
    assert first == second


def test_the_options_of_the_diagram():
    options = ("--format", "dot", "--layout", "tree", "--items", "kernel", "--around", "2")
    dot = lrlab("automaton", *options, grammar="S → ( S ) | x").stdout
    assert "( → 2" in dot
    assert "S → ( • S )" in dot
    assert "S → • x" not in dot
    assert "State 5" not in dot
