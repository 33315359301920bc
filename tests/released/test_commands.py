"""The commands, flags and exit statuses of release 0.1.0 (commit a090985) still work as they did."""

import json
import re
import struct

import pytest
from typer.testing import CliRunner

from app.cli.commands import cli

SUMS = "E → E + n | n"
AMBIGUOUS = "E → E + E | n"
TWO_CS = "S → C C\nC → c C | d"


def lrlab(line, grammar):
    """Run a command line, with the grammar on standard input."""
    return CliRunner().invoke(cli, line.split(), input=grammar)


@pytest.mark.parametrize(
    ("line", "grammar", "status"),
    [
        ("check -", SUMS, 0),
        ("check -", AMBIGUOUS, 1),
        ("check - --method lr0", "E → 1 E | 1", 1),
        ("table -", AMBIGUOUS, 0),
        ("automaton -", AMBIGUOUS, 0),
        ("conflicts -", AMBIGUOUS, 0),
        ("parse - n+n", SUMS, 0),
        ("parse - n+", SUMS, 1),
        ("parse - n++n --recovery repair", SUMS, 1),
        ("parse - n++n --recovery panic", SUMS, 1),
        ("table - --method nothing", SUMS, 2),
        ("table no-such-file.txt", "", 2),
    ],
)
def test_exit_status(line, grammar, status):
    result = lrlab(line, grammar)
    assert result.exit_code == status
    assert not isinstance(result.exception, Exception), "A crash also exits with 1."
    assert bool(result.stdout) == (status != 2)


def test_a_bad_grammar_is_located_in_its_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.txt").write_text('S -> a\nS -> "b', encoding="utf-8")
    result = lrlab("check g.txt", "")
    assert result.exit_code == 2
    assert result.stderr.startswith("g.txt:2:6: ")


@pytest.mark.parametrize(
    ("line", "grammar", "row"),
    [
        ("table -", TWO_CS, "0,s3,s4,,1,2"),
        ("table - --method lr1", TWO_CS, "9,,,r2,,"),
        ("table - --numbering by-rule", TWO_CS, "0,s4,s6,,1,2"),
        ("table - --end #", TWO_CS, "State,c,d,#,S,C"),
        ("table - --full-cells", TWO_CS, "0,shift 3,shift 4,,1,2"),
        ("table - --goto-targets", TWO_CS, "0,s,s,,3,4,1,2"),
        ("table - --merged", TWO_CS, "0,s36,s47,,1,2"),
        ("table - --defaults", TWO_CS, "5,r1,r1,r1,,"),
        ("table - --kernels", TWO_CS, '5,"S → C C •, $",,,r1,,'),
        ("table - --what sets", TWO_CS, 'S,no,"{ c, d }",{ $ }'),
        ("check - --start C", TWO_CS, "0,C' → C"),
        ("check - --read empty=1 --read split=0", "S -> aS | e", "2,S → ε"),
        ("automaton -", SUMS, "4,kernel,E → E + n •,'+ $,"),
        ("parse - n", SUMS, "2,₀ E₁,$,,accept,,"),
        ("parse - n --no-states", SUMS, "2,E,$,,accept,"),
        ("parse - n --parser two-stack", SUMS, "2,₀,E,,shift,,1"),
    ],
)
def test_each_flag_that_changes_a_table(line, grammar, row):
    assert row in lrlab(f"{line} --format csv", grammar).stdout.removeprefix("\ufeff").splitlines()


def test_json():
    assert json.loads(lrlab("check - --format json", AMBIGUOUS).stdout)["shift_reduce"] == 1
    assert json.loads(lrlab("parse - n+n+n --parser glr --format json", AMBIGUOUS).stdout)["tree_count"] == 2


def test_the_tree_as_far_as_a_step():
    dot = lrlab("parse - n+n --format dot --step 3", SUMS).stdout
    assert re.findall(r'label="?([^" ]+)', dot) == ["n", "E", "+"]


def test_the_flags_for_pictures():
    def colours(flags):
        return set(re.findall(r'"#([0-9a-f]{6})"', lrlab(f"table - --format svg {flags}", SUMS).stdout))

    def width(scale):
        png = lrlab(f"table - --format png --scale {scale}", SUMS).stdout_bytes
        return struct.unpack(">I", png[16:20])[0]

    assert colours("") - colours("--clear") == {"ffffff"}
    assert colours("--bw") != colours("")
    assert all(colour[:2] == colour[2:4] == colour[4:] for colour in colours("--bw"))
    assert width(2) == pytest.approx(2 * width(1), abs=2)


def test_a_large_automaton_is_drawn_around_one_state():
    grammar = "\n".join(f"A{n} → a A{n + 1} | b" for n in range(150))
    assert lrlab("automaton - --format svg", grammar).exit_code == 2
    assert lrlab("automaton - --format svg --state 5", grammar).stdout.startswith("<svg")


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("table - -o out.svg", b"<svg"),
        ("table - -o out.png", b"\x89PNG"),
        ("table - -o out.pdf", b"%PDF"),
        ("table - -o out.tex", b"% "),
        ("table - -o out.md", b"| State"),
        ("table - -o out.html", b"<!doctype html>"),
        ("table - -o out.json", b'{"states"'),
        ("table - --format latex -o out.txt", b"% "),
        ("automaton - --output out.dot", b"digraph"),
    ],
)
def test_the_file_that_is_written(tmp_path, monkeypatch, line, start):
    monkeypatch.chdir(tmp_path)
    assert lrlab(line, SUMS).exit_code == 0
    assert (tmp_path / line.split()[-1]).read_bytes().startswith(start)
