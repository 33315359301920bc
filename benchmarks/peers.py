"""Runs LR Lab and its peers in turn on grammar files: `python -m benchmarks.peers [FILE ...]`.

Every run is a new process, so nothing is cached. Ours is timed from text to verdict, Lark and PLY from their
own notation to a table, and Bison and byacc as whole processes. A peer that is not installed is passed over.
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
import types
from collections.abc import Iterator
from pathlib import Path

from app.files import decode
from app.tuning import tune_interpreter
from core import Grammar, LimitError, build_table, read_grammar

ROOT = Path(__file__).parents[1]


def plainly_named(grammar: Grammar) -> tuple[dict[str, str], list[tuple[str, list[str]]]]:
    names = {
        t: f"T{n}" for n, t in enumerate(dict.fromkeys([*grammar.terminals, *map(str, grammar.level_of)]))
    }
    names |= {name: f"n{n}" for n, name in enumerate(grammar.nonterminals)}
    return names, [
        (names[rule.lhs], [names[s] for s in (rule.rhs if n else grammar.goal)])
        for n, rule in enumerate(grammar.rules)
    ]


def as_yacc(text: str, grammar: Grammar) -> str:
    if re.search(r"^%%", text, re.MULTILINE):
        return text
    return portable_yacc(grammar)


def portable_yacc(grammar: Grammar) -> str:
    """With nothing in it that only Bison knows."""
    names, rules = plainly_named(grammar)
    lines = [f"%token {' '.join(name for name in names.values() if name[0] == 'T')}"]
    for level in grammar.precedence:
        lines.append(
            f"%{level.associativity.replace('precedence', 'nonassoc')} "
            f"{' '.join(names[t] for t in level.terminals)}"
        )
    lines.append("%%")
    for (lhs, rhs), rule in zip(rules, grammar.rules, strict=True):
        lines.append(f"{lhs}: {' '.join(rhs)}{f' %prec {names[rule.prec]}' if rule.prec in names else ''};")
    return "\n".join(lines) + "\n"


def run_inside(tool: str, method: str, file: Path) -> float:
    """Seconds, for the tools that run in Python."""
    text = decode(file.read_bytes()).text
    if tool == "lrlab":
        tune_interpreter()
        start = time.perf_counter()
        _ = build_table(read_grammar(text).grammar, method).summary
        return time.perf_counter() - start
    names, rules = plainly_named(read_grammar(text).grammar)
    tokens, sides = [name for name in names.values() if name[0] == "T"], dict[str, list[str]]()
    for lhs, rhs in rules:
        sides.setdefault(lhs, []).append(" ".join(rhs))
    peer = importlib.import_module("lark" if tool == "lark" else "ply.yacc")
    start = time.perf_counter()
    if tool == "lark":
        source = "".join(f"{lhs}: {' | '.join(own)}\n" for lhs, own in sides.items())
        peer.Lark(source + "".join(f'{token}: "{token};"\n' for token in tokens), start="n0", parser="lalr")
    else:
        module = types.SimpleNamespace(tokens=tokens, start="n0", __file__=__file__)
        for lhs, own in sides.items():
            action = lambda p: None  # noqa: E731 - PLY wants one function, with a docstring, for each.
            action.__doc__ = f"{lhs} : " + "\n| ".join(own)
            setattr(module, f"p_{lhs}", action)
        peer.yacc(module=module, debug=False, write_tables=False, errorlog=peer.NullLogger())
    return time.perf_counter() - start


def measure(command: list[str], folder: Path) -> tuple[float, float] | None:
    """Seconds and peak megabytes; None if it failed. A command that prints its own time is believed."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    printed = process.stdout.read() if process.stdout else b""
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    seconds = float(printed) if printed else time.perf_counter() - start
    return None if status else (seconds, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024))


def commands(file: Path, method: str, scratch: Path, slow: bool) -> Iterator[tuple[str, list[str]]]:
    text = decode(file.read_bytes()).text
    grammar = read_grammar(text).grammar
    inside = [sys.executable, "-m", "benchmarks.peers", str(file), "--method", method, "--inside"]
    yield "lrlab", [*inside, "lrlab"]
    (scratch / "own.y").write_text(as_yacc(text, grammar), encoding="utf-8")
    (scratch / "portable.y").write_text(portable_yacc(grammar), encoding="utf-8")
    out = ["-o", str(scratch / "out.c")]
    if shutil.which("bison"):
        kind = "lalr" if method == "lalr1" else "canonical-lr"
        yield "bison", ["bison", "-Wnone", f"-Flr.type={kind}", *out, str(scratch / "own.y")]
    if method == "lalr1" and shutil.which("byacc"):
        yield "byacc", ["byacc", *out, str(scratch / "portable.y")]
    for tool in ("lark", "ply"):
        if method == "lalr1" and importlib.util.find_spec(tool) and (slow or len(grammar.rules) < 1_000):
            yield tool, [*inside, tool]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="by default, the samples")
    parser.add_argument("--method", choices=["lalr1", "lr1"], default="lalr1")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--slow", action="store_true", help="also run Lark and PLY on over 1,000 rules")
    parser.add_argument("--inside", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.inside:
        try:
            print(run_inside(options.inside, options.method, options.files[0]))
        except LimitError:
            sys.exit(1)
        return

    files = options.files or sorted(f for f in (ROOT / "sample_grammars").iterdir() if f.suffix != ".toml")
    print(f"{'grammar':28}{'tool':8}{'median s':>10}{'peak MB':>9}{'ours ÷ this':>13}")
    for file in files:
        with tempfile.TemporaryDirectory() as scratch:
            tools = dict(commands(file.resolve(), options.method, Path(scratch), options.slow))
            rounds = [
                {tool: measure(command, ROOT) for tool, command in tools.items()} for _ in range(options.runs)
            ]
        medians: dict[str, float] = {}
        for tool in tools:
            if not (results := [result for turn in rounds if (result := turn[tool])]):
                print(f"{file.name:28}{tool:8}{'refused':>10}")
                continue
            medians[tool] = statistics.median(seconds for seconds, _ in results)
            most = max(peak for _, peak in results)
            ratio = f"{medians['lrlab'] / medians[tool]:.2f}" if "lrlab" in medians else ""
            print(f"{file.name:28}{tool:8}{medians[tool]:10.3f}{most:9.0f}{ratio:>13}")


if __name__ == "__main__":
    main()
