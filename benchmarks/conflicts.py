"""Times the search for ambiguity, and GLR: `python -m benchmarks.conflicts [GRAMMAR_FILE ...]`."""

import sys
import time
from collections import Counter
from pathlib import Path

from app.api.answers import conflicts_answer
from app.files import decode
from app.model.document import Document
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from core import build_table, parse_glr, read_grammar


def main(files: list[Path]) -> None:
    for file in files:
        start = time.perf_counter()
        document = Document(grammar=decode(file.read_bytes()).text)
        conflicts = conflicts_answer(WordedAnalysis(document)).conflicts
        verdicts = Counter(str(conflict.verdict) for conflict in conflicts)
        if verdicts:
            print(f"{time.perf_counter() - start:7.3f} s  {file.name}: {dict(verdicts)}")

    start = time.perf_counter()
    forest = parse_glr(build_table(read_grammar("E → E + E | n").grammar), "n" + "+n" * 30).forest
    trees = forest.count if forest else 0
    print(f"{time.perf_counter() - start:7.3f} s  GLR on 30 operators: {trees:,} trees")


if __name__ == "__main__":
    main([Path(name) for name in sys.argv[1:]] or sorted(f for f in SAMPLES.iterdir() if f.suffix != ".toml"))
