"""This module runs Typst. What the user wrote reaches it only as JSON data, never as markup."""

import json
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import TypedDict

import typst

from app.export.colours import Colour, colour_code
from app.export.formats.typeset.pages import Pages
from app.model.export_options import Export, Format
from app.resources import TEMPLATES
from core import LimitError

_NOT_IN_BUILT_IN_FONTS = re.compile("[^\0-\u052f\u1e00-\u23ff\u2713\u2717\u27e8\u27e9]")
"""Typst's own fonts have Latin, Greek, Cyrillic, mathematical signs, ✓, ✗, ⟨ and ⟩."""
_SVG_SIZE = re.compile(rb'viewBox="0 0 (?P<width>[\d.]+) (?P<height>[\d.]+)"')
_PIXELS_PER_INCH = 96
_POINTS_PER_INCH = 72
_MOST_PIXELS_PER_SIDE = 16_000
_MOST_PIXELS = 50_000_000


class _TypstInput(TypedDict):
    """The input holds everything that `templates/typst/input.typ` reads."""

    pages: Pages
    palette: dict[Colour, str]
    transparent: bool


def typeset(pages: Pages, file_format: Format, export: Export) -> bytes:
    """Return the pages as SVG, PNG or PDF. An image shows only the first page."""
    palette = {colour: colour_code(colour, export.colour) for colour in Colour}
    data = json.dumps(_TypstInput(pages=pages, palette=palette, transparent=export.clear), ensure_ascii=False)
    return _WRITERS[file_format](data, export)


def _as_pdf(data: str, export: Export) -> bytes:
    return _first_file(_compiler_for(data).compile(format="pdf", sys_inputs={"data": data}, pdf_tags=False))


def _as_svg(data: str, export: Export) -> bytes:
    svg = _compile_svg(data)
    _check_image_size(svg, scale=1)
    return svg


def _as_png(data: str, export: Export) -> bytes:
    # The SVG tells the size before any memory is spent on pixels.
    _check_image_size(_compile_svg(data), export.scale)
    resolution = _PIXELS_PER_INCH * export.scale
    return _first_file(_compiler_for(data).compile(format="png", sys_inputs={"data": data}, ppi=resolution))


_WRITERS: Mapping[Format, Callable[[str, Export], bytes]] = {
    Format.SVG: _as_svg,
    Format.PNG: _as_png,
    Format.PDF: _as_pdf,
}


def _compile_svg(data: str) -> bytes:
    return _first_file(_compiler_for(data).compile(format="svg", sys_inputs={"data": data}))


def _check_image_size(svg: bytes, scale: float) -> None:
    """Raise `LimitError` if the image would have too many pixels at this scale."""
    size = _SVG_SIZE.search(svg)
    assert size is not None
    width = float(size["width"]) * scale * _PIXELS_PER_INCH / _POINTS_PER_INCH
    height = float(size["height"]) * scale * _PIXELS_PER_INCH / _POINTS_PER_INCH
    if max(width, height) <= _MOST_PIXELS_PER_SIDE and width * height <= _MOST_PIXELS:
        return
    advice = "Export it as PDF instead."
    if scale > 1:
        advice = "Choose a smaller scale, or export it as PDF."
    raise LimitError(
        f"The image is too large, because it would have {width:,.0f} × {height:,.0f} pixels. {advice}"
    )


def _compiler_for(data: str) -> typst.Compiler:
    """Use the system's fonts only where they are needed, since Typst's own give the same bytes anywhere."""
    needs_system_fonts = _NOT_IN_BUILT_IN_FONTS.search(data) is not None
    return _compiler(needs_system_fonts)


@cache
def _compiler(with_system_fonts: bool) -> typst.Compiler:
    fonts = typst.Fonts(include_system_fonts=with_system_fonts)
    return typst.Compiler(
        TEMPLATES / "typst" / "pages.typ", font_paths=fonts, ignore_system_fonts=not with_system_fonts
    )


def _first_file(output: bytes | list[bytes] | None) -> bytes:
    """Return the only file or the first one. For an image, Typst makes one file of each page."""
    assert output is not None
    if isinstance(output, list):
        return output[0]
    return output
