"""Runs Typst. What the user wrote reaches it only as JSON data, never as markup."""

import json
import re
from functools import cache

import typst

from app.export.figures import Figure
from app.export.runs import paint
from app.model.export_options import Export, Format
from app.resources import TEMPLATES
from core import LimitError

_BEYOND_OUR_FONTS = re.compile("[^\0-\u052f\u1e00-\u23ff\u2713\u2717\u27e8\u27e9]")
_LONGEST_SIDE, _MOST_PIXELS = 16_000, 50_000_000


@cache
def _compiler(with_system_fonts: bool) -> typst.Compiler:
    """Typst's own fonts give the same bytes on every machine. The system's are for other scripts."""
    fonts = typst.Fonts(include_system_fonts=with_system_fonts)
    return typst.Compiler(
        TEMPLATES / "typst" / "pages.typ", font_paths=fonts, ignore_system_fonts=not with_system_fonts
    )


def typeset(pages: Figure, file_format: Format, export: Export) -> bytes:
    """Of several pages, an image has the first."""
    palette = {
        name: paint(name, export.colour)
        for name in ("ink", "line", "rule", "faint", "highlight", "reduce-wash")
    }
    data = json.dumps(pages | {"palette": palette, "clear": export.clear}, ensure_ascii=False)
    compiler, inputs = _compiler(bool(_BEYOND_OUR_FONTS.search(data))), {"data": data}
    if file_format is Format.PDF:
        return _first(compiler.compile(format="pdf", sys_inputs=inputs, pdf_tags=False))
    svg = _first(compiler.compile(format="svg", sys_inputs=inputs))
    size = re.search(rb'viewBox="0 0 ([\d.]+) ([\d.]+)"', svg)
    assert size is not None
    scale = export.scale if file_format is Format.PNG else 1
    width, height = (float(side) * scale * 96 / 72 for side in size.groups())
    if max(width, height) > _LONGEST_SIDE or width * height > _MOST_PIXELS:
        advice = "Choose a smaller scale, or export it as PDF." if scale > 1 else "Export it as PDF."
        raise LimitError(
            f"The image would be {width:,.0f} × {height:,.0f} pixels, too large to be of use. {advice}"
        )
    return (
        svg
        if file_format is Format.SVG
        else _first(compiler.compile(format="png", ppi=96 * scale, sys_inputs=inputs))
    )


def _first(output: bytes | list[bytes] | None) -> bytes:
    assert output is not None
    return output[0] if isinstance(output, list) else output
