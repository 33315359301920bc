"""Asks Bison for its counts, as an independent check on ours."""

import os
import re
import subprocess

from core.engine.table import Summary
from tests.support.tools import program


def bison_report(text, folder, method="lalr1"):
    kind = {"lalr1": "lalr", "lr1": "canonical-lr"}[method]
    (folder / "g.y").write_text(text, encoding="utf-8")
    command = [
        program("bison"),
        "-Wnone",
        "-Flr.keep-unreachable-state=true",
        f"-Flr.type={kind}",
        "--report=state,solved",
        "--report-file=g.output",
    ]
    # Without m4 to run, Bison stops after the report, which is all that is needed, and is much quicker.
    environment = os.environ | {"LC_ALL": "C", "M4": program("true")}
    (folder / "g.output").unlink(missing_ok=True)
    subprocess.run([*command, "g.y"], cwd=folder, env=environment, capture_output=True, check=False)
    return (folder / "g.output").read_text(encoding="utf-8")


def bison_summary(text, folder, method="lalr1"):
    report = bison_report(text, folder, method)

    def total(kind):
        return sum(map(int, re.findall(rf"^State \d+ conflicts:.*?(\d+) {kind}", report, re.MULTILINE)))

    # Bison shifts the end marker, into one more state.
    states = len(re.findall(r"^State \d+$", report, re.MULTILINE)) - 1
    blocks = re.split(r"^State \d+$", report, flags=re.MULTILINE)
    settled = sum(
        len(set(re.findall(r"Conflict between rule \d+ and token (.*) resolved", b))) for b in blocks
    )
    return Summary(states, total("shift/reduce"), total("reduce/reduce"), settled)


def as_yacc(grammar):
    def written(symbol):
        return symbol if symbol in grammar.rules_of else f"'{symbol}'"

    return "%%\n" + "".join(f"{r.lhs}: {' '.join(map(written, r.rhs))};\n" for r in grammar.rules[1:])
