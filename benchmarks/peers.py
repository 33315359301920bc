"""Runs LR Lab and other parser generators in turn on grammar files: `python -m benchmarks.peers [FILE ...]`.

Every run is a new process, so nothing is cached. LR Lab is timed from text to verdict, Lark and PLY from
their own notation to a table, and Bison and byacc as whole processes. A tool that is missing is skipped.
"""

import argparse
import importlib
import importlib.util
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from app.files import decode
from app.tuning import tune_interpreter
from benchmarks.peer_notations import PortableGrammar
from core import LimitError, build_table, read_grammar

ROOT = Path(__file__).parents[1]

_MOST_RULES_FOR_PYTHON_PEERS = 1_000
_BISON_TYPES = {"lalr1": "lalr", "lr1": "canonical-lr"}


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_megabytes: float


def time_in_this_process(tool: str, method: str, file: Path) -> float:
    """Return the seconds that a tool written in Python takes, without the time to start and import it."""
    text = decode(file.read_bytes()).text
    if tool == "lrlab":
        tune_interpreter()
        start = time.perf_counter()
        _ = build_table(read_grammar(text).grammar, method).summary
        return time.perf_counter() - start

    grammar = PortableGrammar(read_grammar(text).grammar)
    if tool == "lark":
        lark = importlib.import_module("lark")
        source = grammar.as_lark()
        start = time.perf_counter()
        lark.Lark(source, start=grammar.start, parser="lalr")
    else:
        ply = importlib.import_module("ply.yacc")
        module = grammar.as_ply_module()
        start = time.perf_counter()
        ply.yacc(module=module, debug=False, write_tables=False, errorlog=ply.NullLogger())
    return time.perf_counter() - start


def measure(command: list[str]) -> Cost | None:
    """Run a command, and return None if it fails. If it prints a time, that is used instead of ours."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    assert process.stdout is not None
    printed = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status != 0:
        return None
    seconds = float(printed) if printed else time.perf_counter() - start
    # macOS counts the peak in bytes, and Linux in kilobytes.
    units_per_megabyte = 1024**2 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_maxrss / units_per_megabyte)


def commands(file: Path, method: str, scratch: Path, slow: bool) -> dict[str, list[str]]:
    """Return the command for each tool that is installed and has this method."""
    text = decode(file.read_bytes()).text
    grammar = read_grammar(text).grammar
    portable_file = scratch / "portable.y"
    portable_file.write_text(PortableGrammar(grammar).as_yacc(), encoding="utf-8")
    bison_file = portable_file
    if re.search(r"^%%", text, re.MULTILINE):
        bison_file = scratch / "original.y"
        bison_file.write_text(text, encoding="utf-8")

    in_python = [sys.executable, "-m", "benchmarks.peers", str(file), "--method", method, "--inside"]
    output = ["-o", str(scratch / "out.c")]
    found = {"lrlab": [*in_python, "lrlab"]}
    if shutil.which("bison"):
        found["bison"] = ["bison", "-Wnone", f"-Flr.type={_BISON_TYPES[method]}", *output, str(bison_file)]
    if method != "lalr1":
        return found
    if shutil.which("byacc"):
        found["byacc"] = ["byacc", *output, str(portable_file)]
    if slow or len(grammar.rules) < _MOST_RULES_FOR_PYTHON_PEERS:
        for tool in ("lark", "ply"):
            if importlib.util.find_spec(tool):
                found[tool] = [*in_python, tool]
    return found


def measure_all(tools: dict[str, list[str]], runs: int) -> dict[str, list[Cost]]:
    """Let the tools take turns, so that a change in the machine's speed affects them all alike."""
    costs: dict[str, list[Cost]] = {tool: [] for tool in tools}
    for _ in range(runs):
        for tool, command in tools.items():
            cost = measure(command)
            if cost is not None:
                costs[tool].append(cost)
    return costs


def print_rows(name: str, costs: dict[str, list[Cost]]) -> None:
    medians: dict[str, float] = {}
    for tool, runs in costs.items():
        if not runs:
            print(f"{name:28}{tool:8}{'refused':>10}")
            continue
        medians[tool] = statistics.median(run.seconds for run in runs)
        peak = max(run.peak_megabytes for run in runs)
        ratio = f"{medians['lrlab'] / medians[tool]:.2f}" if "lrlab" in medians else ""
        print(f"{name:28}{tool:8}{medians[tool]:10.3f}{peak:9.0f}{ratio:>13}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="by default, the samples")
    parser.add_argument("--method", choices=list(_BISON_TYPES), default="lalr1")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--slow", action="store_true", help="also run Lark and PLY on over 1,000 rules")
    parser.add_argument("--inside", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.inside:
        try:
            print(time_in_this_process(options.inside, options.method, options.files[0]))
        except LimitError:
            sys.exit(1)
        return

    files = options.files or sorted(f for f in (ROOT / "sample_grammars").iterdir() if f.suffix != ".toml")
    print(f"{'grammar':28}{'tool':8}{'median s':>10}{'peak MB':>9}{'ours ÷ this':>13}")
    for file in files:
        with tempfile.TemporaryDirectory() as scratch:
            tools = commands(file.resolve(), options.method, Path(scratch), options.slow)
            print_rows(file.name, measure_all(tools, options.runs))


if __name__ == "__main__":
    main()
