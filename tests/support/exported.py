"""Makes exports and reads them back, so that their contents can be compared with the core's results."""

import csv
import io
import re
import struct
import unicodedata

from pypdf import PdfReader
from selectolax.lexbor import LexborHTMLParser

from app.export.files import export_file
from app.model.document import Document
from app.model.export_options import Export
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES
from tests.support.pages import rows_in

SUMS = {"grammar": "E → E + n | n", "input": "n + n"}
CALCULATOR = {"grammar": (SAMPLES / "calculator.y").read_text(encoding="utf-8"), "input": "1 - 2 * 3"}
LANGUAGE = {"grammar": (SAMPLES / "small-language.txt").read_text(encoding="utf-8"), "input": "print 1 ;"}
LONG_PROGRAM = LANGUAGE | {"input": "while a < 1 do a := a * 2 ; end"}

_LATEX_SIGNS = {r"\to": "→", r"\bullet": "•", r"\varepsilon": "ε", "$'$": "'"}


def export(document, what, file_format, **options):
    """Return the bytes of an export of the document that has these fields."""
    analysis = WordedAnalysis(Document(**document))
    return export_file(analysis, Export(what=what, format=file_format, **options)).content


def compact(text):
    """Return the text without white space, and with plain digits and primes. Formats differ in these."""
    return "".join(unicodedata.normalize("NFKC", text).replace("′", "'").split())


def png_size(content):
    """Return the width and height in pixels, which are the first two fields of the header."""
    return struct.unpack(">II", content[16:24])


def pdf_pages(content):
    """Return the text of each page."""
    return [page.extract_text() for page in PdfReader(io.BytesIO(content)).pages]


def table_rows(content, file_format):
    """Return the rows below the headings of a table in CSV, Markdown, HTML or LaTeX, with compact cells."""
    readers = {"csv": _csv_rows, "md": _markdown_rows, "html": _html_rows, "latex": _latex_rows}
    rows = readers[file_format](content.decode("utf-8-sig"))
    return [[compact(cell) for cell in row] for row in rows]


def without_latex(source):
    """Return what a piece of LaTeX prints."""
    for command, sign in _LATEX_SIGNS.items():
        source = source.replace(command, sign)
    without_colours = re.sub(r"\\textcolor\{\w+\}", "", source)
    without_commands = re.sub(r"\\[a-z]+", "", without_colours)
    without_groups = re.sub(r"(?<!\\)[{}]", "", without_commands)
    return without_groups.replace("\\", "")


def _csv_rows(text):
    _, *rows = csv.reader(io.StringIO(text))
    # An apostrophe keeps a spreadsheet from taking a cell for a formula.
    return [[cell.removeprefix("'") for cell in row] for row in rows]


def _markdown_rows(text):
    rows = []
    for line in text.splitlines()[2:]:
        cells = line.replace("**", "").split("|")[1:-1]
        rows.append([cell.replace("\\", "") for cell in cells])
    return rows


def _html_rows(text):
    return rows_in(LexborHTMLParser(text))


def _latex_rows(text):
    body = text.partition("\\midrule\n")[2].partition("\\bottomrule")[0]
    return [without_latex(line).split("&") for line in body.splitlines()]
