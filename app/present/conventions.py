"""The conventions differ from course to course. The menu offers them, and the page names those in use."""

from dataclasses import dataclass

from app.model.document import Document
from app.present.phrases import Link, Text, formula, say, to


@dataclass(frozen=True)
class Convention:
    """A convention is one option of the document."""

    option: str
    title: str
    labels: dict[object, str]
    """The menu offers these values. The first one is the default."""
    notices: dict[object, str]
    """The page says this while a value is in use. For any other value, it gives the title and the value."""

    def choose(self, value: object) -> Link:
        """Return the link that chooses a value. It closes an answer, whose state numbers might be wrong."""
        return to(None, why=None, **{self.option: value})


@dataclass(frozen=True)
class Notice:
    """A notice names a convention that is not the default, and has the link back to the default."""

    text: Text
    undo: Link


CONVENTIONS = (
    Convention(
        "numbering",
        "State numbers",
        {
            "discovery": "In order of discovery",
            "terminals-first": "Terminals first",
            "by-rule": "By rule number",
        },
        {"terminals-first": "States numbered terminals first", "by-rule": "States numbered by rule"},
    ),
    Convention(
        "end",
        "End marker",
        {None: "As in the grammar", "$": "$", "#": "#", "⊣": "⊣", "eof": "eof", "EOF": "EOF"},
        {},
    ),
    Convention(
        "cells", "Cells", {"short": "s5, r2", "full": "shift 5, reduce 2"}, {"full": "Actions in full"}
    ),
    Convention(
        "targets",
        "Target state of a shift",
        {"action": "In ACTION", "goto": "In GOTO, under the terminal"},
        {"goto": "Shift targets in GOTO"},
    ),
    Convention(
        "merged",
        "LALR(1) states",
        {False: "Numbered", True: "Named after the merged states, as in 36"},
        {True: "Merged state names"},
    ),
    Convention(
        "defaults",
        "Empty cells",
        {False: "Errors", True: "Default reductions, as in yacc"},
        {True: "Default reductions"},
    ),
)


def notices(document: Document) -> list[Notice]:
    """Return a notice for each convention in which the document differs from the default."""
    found = []
    for convention in CONVENTIONS:
        value = getattr(document, convention.option)
        default = Document.model_fields[convention.option].default
        if value != default:
            text = convention.notices.get(value) or say("{} {}", convention.title, formula(str(value)))
            found.append(Notice(text, convention.choose(default)))
    return found
