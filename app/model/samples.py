"""The grammars of the Examples menu."""

import tomllib
from dataclasses import dataclass
from functools import cache

from app.model.document import Document
from app.resources import SAMPLES


@dataclass(frozen=True)
class Sample:
    """A sample is one entry of the menu. Several entries may open the same file."""

    file: str
    group: str
    """The sample is listed under this heading."""
    title: str
    shows: str
    """This sentence says what can be learned from the sample. Symbols stand between backquotes."""
    view: str
    """This names the tab in which the sample opens."""
    document: Document

    @property
    def name(self) -> str:
        """An address uses this name for the sample's grammar."""
        return self.file.partition(".")[0]


@cache
def samples() -> tuple[Sample, ...]:
    """Return the samples in the order of `index.toml`. A new visitor sees the first one."""
    index = tomllib.loads((SAMPLES / "index.toml").read_text(encoding="utf-8"))
    found = []
    for entry in index["sample"]:
        grammar = (SAMPLES / entry["file"]).read_text(encoding="utf-8")
        sample = Sample(
            file=entry["file"],
            group=entry["group"],
            title=entry["title"],
            shows=entry["shows"],
            view=entry.get("view", "parse"),
            document=Document(grammar=grammar, **entry["open"]),
        )
        found.append(sample)
    return tuple(found)


def sample_named(name: str | None) -> Sample | None:
    for sample in samples():
        if sample.name == name:
            return sample
    return None
