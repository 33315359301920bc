"""What both kinds of slides are made of. A slide measures 960 × 540 points."""

from collections.abc import Collection
from typing import NamedTuple

from app.export.figures import Figure, Painter
from app.present.phrases import Text, faint, plain
from app.present.sheet import Sheet
from app.present.sheets.rules import rules_sheet
from app.present.worded import WordedAnalysis

TOP, BOTTOM = 122, 520
_MOST_RULES = 14


class SlideArea(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def at(figure: Figure, place: SlideArea) -> Figure:
    return {"figure": figure, "title": "", **place._asdict()}


def sheet_at(
    painter: Painter, sheet: Sheet, place: SlideArea, step: int | None = None, titled: bool = False
) -> Figure:
    """Measuring is most of Typst's work, so it measures only the first sheet of each `content`."""
    content = plain((*(c.head for c in sheet.columns), *(c.text for row in sheet.rows for c in row.cells)))
    return at(painter.sheet(sheet, step), place) | {"title": sheet.title * titled, "content": content}


def heading(painter: Painter, title: str, sentence: Text) -> list[Figure]:
    return [
        at(painter.prose(faint(title), 14), SlideArea(30, 18, 900, 20)),
        at(painter.prose(sentence, 21), SlideArea(30, 42, 900, 76)),
    ]


def rules_shown(analysis: WordedAnalysis, used: Collection[int]) -> Sheet | None:
    """All the rules, or else those in use, if there is room to read them."""
    for numbers in (range(len(analysis.grammar.rules)), sorted(used)):
        if 0 < len(numbers) <= _MOST_RULES:
            return rules_sheet(analysis, numbers)
    return None
