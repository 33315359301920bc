"""Times pages as a worker renders them, with nothing cached: `python -m benchmarks.pages [FILE ...]`.

Given files, it times each tab of each file. Otherwise it times an edit of each sample, and measures how the
cost of a parse grows with its input.
"""

import statistics
import sys
import time
import tracemalloc
from dataclasses import dataclass
from pathlib import Path

from app.files import decode
from app.model.cache import forget_all_grammars
from app.model.document import Document
from app.model.samples import samples
from app.present.drawings.layout.graph import lay_out_graph
from app.present.drawings.layout.tree import lay_out_branches
from app.tabs.registry import TABS
from app.tuning import tune_interpreter
from app.web.address import Address
from app.web.jobs import warm_up
from app.web.screens import screen

_EXPRESSIONS = "E → E + T | T\nT → ( E ) | id"


@dataclass(frozen=True)
class PageCost:
    median_seconds: float
    characters: int


def page_cost(document: Document, tab: str = "parse", runs: int = 3) -> PageCost:
    seconds = []
    for _ in range(runs):
        forget_all_grammars()
        lay_out_graph.cache_clear()
        lay_out_branches.cache_clear()
        start = time.perf_counter()
        regions = screen(Address(document, tab)).regions
        seconds.append(time.perf_counter() - start)
    return PageCost(statistics.median(seconds), sum(len(html) for html in regions.values()))


def peak_bytes(document: Document) -> int:
    tracemalloc.start()
    page_cost(document, runs=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def time_tabs(file: Path) -> None:
    document = Document(grammar=decode(file.read_bytes()).text)
    times = [f"{tab} {page_cost(document, tab, runs=1).median_seconds:.2f} s" for tab in TABS]
    print(file.name, ", ".join(times))


def time_edits() -> None:
    ms = {sample.title: page_cost(sample.document).median_seconds * 1000 for sample in samples()}
    slowest = max(ms, key=lambda title: ms[title])
    print(
        f"An edit: median {statistics.median(ms.values()):.0f} ms; at most {ms[slowest]:.0f} ms ({slowest})"
    )


def measure_growth(name: str, short_input: str, long_input: str) -> None:
    short = Document(grammar=_EXPRESSIONS, input=short_input)
    long = Document(grammar=_EXPRESSIONS, input=long_input)
    short_cost = page_cost(short)
    long_cost = page_cost(long)
    print(
        f"20,000 tokens ÷ 2,000, {name}:",
        f"time {long_cost.median_seconds / short_cost.median_seconds:.1f},",
        f"memory {peak_bytes(long) / peak_bytes(short):.1f},",
        f"page {long_cost.characters / short_cost.characters:.1f}",
        f"({long_cost.median_seconds:.2f} s)",
    )


def main(files: list[Path]) -> None:
    warm_up()
    tune_interpreter()
    for file in files:
        time_tabs(file)
    if not files:
        time_edits()
        measure_growth("flat", "a+" * 999 + "a", "a+" * 9_999 + "a")
        measure_growth("nested", "(" * 999 + "a" + ")" * 999, "(" * 9_999 + "a" + ")" * 9_999)


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
