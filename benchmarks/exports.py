"""Times exports of a textbook table, from text to file: `python -m benchmarks.exports`."""

import statistics
import time

from app.export.files import export_file
from app.model.document import Document
from app.model.export_options import TYPESET, Export, Subject
from app.present.worded import WordedAnalysis


def main() -> None:
    for file_format in TYPESET:
        times = []
        for run in range(20):
            # Other names each time, so that neither our cache nor Typst's has the answer.
            grammar = f"E{run} → E{run} + T | T\nT → T * F | F\nF → ( E{run} ) | {file_format}{run}"
            start = time.perf_counter()
            export_file(
                WordedAnalysis(Document(grammar=grammar)), Export(what=Subject.TABLE, format=file_format)
            )
            times.append(1000 * (time.perf_counter() - start))
        print(f"{file_format.label}: median {statistics.median(times):.0f} ms, first {times[0]:.0f} ms")


if __name__ == "__main__":
    main()
