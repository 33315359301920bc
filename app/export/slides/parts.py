"""Both kinds of slides are made of these parts. All measures are in points, on a slide of 960 × 540."""

from collections.abc import Collection
from typing import NamedTuple

from app.export.formats.typeset.pages import Figure, SlidePart
from app.export.formats.typeset.sheet import sheet_figure
from app.export.formats.typeset.text import prose_figure
from app.present.phrases import Text, faint, plain
from app.present.sheet import Sheet
from app.present.sheets.rules import rules_sheet
from app.present.worded import WordedAnalysis


class SlideArea(NamedTuple):
    """An area is a rectangle on a slide."""

    left: float
    top: float
    width: float
    height: float

    @property
    def bottom(self) -> float:
        return self.top + self.height


_TITLE = SlideArea(left=30, top=18, width=900, height=20)
_SENTENCE = SlideArea(left=30, top=42, width=900, height=76)
BODY = SlideArea(left=30, top=122, width=900, height=398)
"""Each kind of slide divides this area, which is below the heading, in its own way."""

_TITLE_TYPE_SIZE = 14
_SENTENCE_TYPE_SIZE = 21
_MOST_LEGIBLE_RULES = 14


def figure_part(figure: Figure, area: SlideArea) -> SlidePart:
    return SlidePart(
        figure=figure,
        title="",
        left=area.left,
        top=area.top,
        width=area.width,
        height=area.height,
        size_key=None,
    )


def sheet_part(sheet: Sheet, area: SlideArea, step: int | None = None, titled: bool = False) -> SlidePart:
    """Return a part that shows a sheet, either whole or as it is at one step of the construction."""
    part = figure_part(sheet_figure(sheet, step), area)
    # Sheets with the same text have the same size, whichever of their cells are highlighted.
    part["size_key"] = _all_text(sheet)
    if titled:
        part["title"] = sheet.title
    return part


def _all_text(sheet: Sheet) -> str:
    texts = [column.head for column in sheet.columns]
    for row in sheet.rows:
        texts += [cell.text for cell in row.cells]
    return "".join(map(plain, texts))


def heading_parts(title: str, sentence: Text) -> list[SlidePart]:
    """Return the title of a slide and the sentence that explains its step."""
    return [
        figure_part(prose_figure(faint(title), _TITLE_TYPE_SIZE), _TITLE),
        figure_part(prose_figure(sentence, _SENTENCE_TYPE_SIZE), _SENTENCE),
    ]


def legible_rules(analysis: WordedAnalysis, used: Collection[int] = ()) -> Sheet | None:
    """Return all the rules if they fit on a slide, or else the used ones if they fit, or else None."""
    rule_count = len(analysis.grammar.rules)
    if rule_count <= _MOST_LEGIBLE_RULES:
        return rules_sheet(analysis, range(rule_count))
    if 0 < len(used) <= _MOST_LEGIBLE_RULES:
        return rules_sheet(analysis, sorted(used))
    return None
