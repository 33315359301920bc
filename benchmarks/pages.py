"""Times pages as a worker renders them: `python -m benchmarks.pages [FILE ...]`.

With files, each view of each from nothing. Without, an edit of each sample, and how a parse grows.
"""

import statistics
import sys
import time
import tracemalloc
from pathlib import Path

from app.files import decode
from app.model.cache import forget_all_grammars
from app.model.document import Document
from app.model.samples import samples
from app.present.drawings.layout import lay_out
from app.tabs.registry import TABS
from app.tuning import tune_interpreter
from app.web.address import Address
from app.web.jobs import warm_up
from app.web.screens import screen


def cost(document: Document, view: str = "parse", runs: int = 3) -> tuple[float, int]:
    """Median seconds, and characters."""
    times = []
    for _ in range(runs):
        forget_all_grammars()
        lay_out.cache_clear()
        start = time.perf_counter()
        size = sum(map(len, screen(Address(document, view)).regions.values()))
        times.append(time.perf_counter() - start)
    return statistics.median(times), size


def peak(document: Document) -> int:
    tracemalloc.start()
    cost(document, runs=1)
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return most


def main(files: list[Path]) -> None:
    warm_up()
    tune_interpreter()
    for file in files:
        document = Document(grammar=decode(file.read_bytes()).text)
        print(file.name, ", ".join(f"{view} {cost(document, view, 1)[0]:.2f} s" for view in TABS))
    if files:
        return
    edits = {sample.title: cost(sample.document)[0] * 1000 for sample in samples()}
    slowest = max(edits, key=edits.__getitem__)
    print(
        f"An edit: median {statistics.median(edits.values()):.0f} ms; at most {edits[slowest]:.0f} ms "
        f"({slowest})"
    )
    for name, before, after in (("flat", "a+", ""), ("nested", "(", ")")):
        texts = (before * (half - 1) + "a" + after * (half - 1) for half in (1_000, 10_000))
        short, long = (Document(grammar="E → E + T | T\nT → ( E ) | id", input=text) for text in texts)
        (short_time, short_size), (long_time, long_size) = cost(short), cost(long)
        ratios = (long_time / short_time, peak(long) / peak(short), long_size / short_size)
        print(
            "20,000 tokens ÷ 2,000, {}: time {:.1f}, memory {:.1f}, page {:.1f}".format(name, *ratios),
            f"({long_time:.2f} s)",
        )


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]])
