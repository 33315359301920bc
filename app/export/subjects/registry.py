"""This module finds the exporter of each subject.

To add a subject, write its module in this folder, name it in `Subject`, and add its case below.
"""

from typing import assert_never

from app.export.exporters import Exporter
from app.export.subjects import (
    automaton,
    conflicts,
    grammar,
    handout,
    items,
    sets,
    slides,
    table,
    trace,
    tree,
    worksheet,
)
from app.model.export_options import Subject


def exporter_of(subject: Subject) -> Exporter:
    """Return the exporter of a subject. The type checker reports a subject that has no case here."""
    match subject:
        case Subject.TABLE:
            return table.EXPORTER
        case Subject.TRACE:
            return trace.EXPORTER
        case Subject.AUTOMATON:
            return automaton.EXPORTER
        case Subject.TREE:
            return tree.EXPORTER
        case Subject.ITEMS:
            return items.EXPORTER
        case Subject.SETS:
            return sets.EXPORTER
        case Subject.GRAMMAR:
            return grammar.EXPORTER
        case Subject.CONFLICTS:
            return conflicts.EXPORTER
        case Subject.SLIDES:
            return slides.PARSE_EXPORTER
        case Subject.BUILD_SLIDES:
            return slides.BUILD_EXPORTER
        case Subject.HANDOUT:
            return handout.EXPORTER
        case Subject.WORKSHEET:
            return worksheet.BLANK_EXPORTER
        case Subject.ANSWER_KEY:
            return worksheet.ANSWER_KEY_EXPORTER
        case _:
            assert_never(subject)
