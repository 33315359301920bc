"""Exports, read back by other programs."""

import csv
import io
import re
import struct
import subprocess
from xml.etree import ElementTree

import pygraphviz
import pytest
from pypdf import PdfReader
from selectolax.lexbor import LexborHTMLParser

from app.export.colours import COLOUR_CODES
from app.export.files import export_file
from app.export.subjects.registry import exporter_of
from app.model.document import Document
from app.model.export_options import Export, Subject
from app.present.worded import WordedAnalysis
from app.resources import SAMPLES, STATIC
from core import LabError, LimitError
from tests.support.exported import pdf_pages
from tests.support.sweeps import slow, sweep
from tests.support.tools import missing, program

SYMBOLS = [
    "<b>",
    "&",
    "#x",
    "%",
    "_",
    "\\",
    '"',
    "=1+1",
    "|",
    "*a*",
    "&amp;",
    "$x$",
    "~^{}",
    "--",
    "[x]",
    "@ref",
]
AWKWARD = {
    "grammar": "S → S T | ε\nT → "
    + " | ".join("'" + symbol.replace("\\", "\\\\") + "'" for symbol in SYMBOLS),
    "input": " ".join(SYMBOLS),
}
CALCULATOR = {"grammar": (SAMPLES / "calculator.y").read_text(encoding="utf-8"), "input": "1 - 2 * 3"}
LANGUAGE = {"grammar": (SAMPLES / "small-language.txt").read_text(encoding="utf-8"), "input": "print 1 ;"}
SUMS = {"grammar": "E → E + n | n", "input": "n + n"}


def export(document, what, file_format, **options):
    return export_file(
        WordedAnalysis(Document(**document)), Export(what=what, format=file_format, **options)
    ).content


EVERY_EXPORT = [(what, offer) for what in Subject for offer in exporter_of(what).formats]
OF_EACH_FORMAT = [*(("table", offer) for offer in exporter_of(Subject.TABLE).formats), ("automaton", "dot")]


@pytest.mark.parametrize(("what", "file_format"), sweep(EVERY_EXPORT, quick=OF_EACH_FORMAT))
def test_an_export_depends_on_its_request_alone(what, file_format):
    """What each export holds is checked in `test_export_contents.py`."""

    def of_sums_with(operator):
        conventions = {"merged": True, "defaults": True, "targets": "goto"}
        document = {"grammar": f"E → E {operator} E | ε", "input": operator, **conventions}
        return export(document, what, file_format, highlight=True, step=2)

    first = of_sums_with("+")
    assert of_sums_with("*") != first
    assert of_sums_with("+") == first


def test_the_csv_has_the_cells():
    assert export(SUMS, "table", "csv").decode() == (
        "\ufeffState,'+,n,$,E\r\n0,,s2,,1\r\n1,s3,,acc,\r\n2,r2,,r2,\r\n3,,s4,,\r\n4,r1,,r1,\r\n"
    )


@pytest.mark.parametrize("what", ["table", "trace", "items", "sets", "grammar"])
def test_no_symbol_becomes_a_formula(what):
    rows = list(csv.reader(io.StringIO(export(AWKWARD, what, "csv").decode("utf-8-sig"))))
    cells = [cell for row in rows for cell in row]
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    assert all(any(symbol in cell for cell in cells) for symbol in SYMBOLS)
    assert len(set(map(len, rows))) == 1


@pytest.mark.parametrize(
    "what",
    ["table", "trace", "sets", "grammar", "tree", *map(slow, ["items", "automaton", "handout", "slides"])],
)
def test_the_pdf_has_every_symbol_as_text(what):
    text = "".join("".join(pdf_pages(export(AWKWARD, what, "pdf"))).split())
    assert [symbol for symbol in SYMBOLS if symbol not in text] == []


def test_html_markdown_and_dot_keep_symbols_as_text():
    html = LexborHTMLParser(export(AWKWARD, "table", "html").decode())
    assert [head.text() for head in html.css("[scope=col]")][1:-3] == SYMBOLS
    assert [(head.text(), head.attributes["colspan"]) for head in html.css("[colspan]")][1:] == [
        ("ACTION", "17"),
        ("GOTO", "2"),
    ]

    heads = re.split(r"(?<!\\)\| ", export(AWKWARD, "table", "md").decode().splitlines()[0])[2:-3]
    assert [LexborHTMLParser(re.sub(r"\\(.)", r"\1", head)).text().strip() for head in heads] == SYMBOLS

    for what in ("automaton", "tree"):
        drawn = pygraphviz.AGraph(string=export(AWKWARD, what, "dot").decode()).draw(format="svg", prog="dot")
        assert set(SYMBOLS) <= {text.text for text in ElementTree.fromstring(drawn).findall(".//{*}text")}


@pytest.mark.parametrize(
    ("document", "what"),
    [
        (AWKWARD, "table"),
        *(slow(AWKWARD, what) for what in ("trace", "sets", "tree")),
        slow(CALCULATOR, "table"),
        slow(LANGUAGE | {"method": "lr1"}, "table"),
        slow(LANGUAGE | {"input": "while a < 1 do a := a * 2 ; end"}, "trace"),
        slow({"grammar": "Größe' → Ωμέγα Число 式 A₁ | ∧ | 'a b'\nA₁ → ε"}, "items"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_latex_compiles(document, what, tmp_path):
    source = export(document, what, "latex", kernels=True, highlight=True, step=1)
    (tmp_path / "figure.tex").write_bytes(source)
    command = [
        program("pdflatex"),
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "figure.tex",
    ]
    result = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, errors="replace", check=False
    )
    assert result.returncode == 0, result.stdout[-1500:]
    assert "Missing character" not in (tmp_path / "figure.log").read_text(errors="replace")
    if what == "trace":
        assert "Overfull" not in result.stdout
    needs = source.decode().splitlines()[0]
    assert all(package in needs for package in re.findall(r"usepackage.*?\{(\w+)\}", source.decode())[1:])


def test_an_svg_needs_no_font():
    svg = ElementTree.fromstring(export(AWKWARD, "automaton", "svg"))
    assert svg.findall(".//{*}path")
    assert not svg.findall(".//{*}text")


@pytest.mark.parametrize("word", ["Ωμέγα", "Выражение", "表达式"])
def test_no_letter_is_a_missing_glyph(word):
    fonts = subprocess.run([program("fc-list"), ":lang=zh"], capture_output=True, check=True).stdout
    if word == "表达式" and not fonts:
        missing("a Chinese font")
    for what in ("table", "automaton"):
        pdf = export({"grammar": f"{word} → {word} {word}x | y"}, what, "pdf")
        page = PdfReader(io.BytesIO(pdf)).pages[0]
        assert word in page.extract_text()
        # Glyph 0 of every font is the box.
        assert not any(
            b"<0000>" in font["/ToUnicode"].get_data().split(b"beginbfchar")[1]
            for font in page["/Resources"]["/Font"].values()
        )


def test_png_scale_and_ink():
    small, large = (
        struct.unpack(">II", export(SUMS, "table", "png", scale=scale)[16:24]) for scale in (1, 3)
    )
    assert all(abs(3 * one - other) <= 3 for one, other in zip(small, large, strict=True))
    for colour in (True, False):
        inks = set(re.findall(r"#(..)(..)(..)\"", export(CALCULATOR, "trace", "svg", colour=colour).decode()))
        assert any(len(set(ink)) > 1 for ink in inks) == colour


def test_the_background_and_the_highlight_can_be_chosen():
    usual = export(SUMS, "table", "svg")
    highlight = COLOUR_CODES["highlight"].encode()
    assert b"#ffffff" in usual
    assert b"#ffffff" not in export(SUMS, "table", "svg", clear=True)
    assert highlight not in usual
    assert highlight in export(SUMS, "table", "svg", highlight=True)


def test_the_colours_are_those_of_the_page():
    css = (STATIC / "css/base.css").read_text()
    assert {
        name: re.search(rf"--{name}: light-dark\((#\w+)", css)[1] for name in COLOUR_CODES
    } == COLOUR_CODES


@pytest.mark.parametrize(("what", "word"), [("slides", "ACTION"), slow("build-slides", "Algorithm")])
def test_slides_are_one_step_a_page_and_stay_put(what, word):
    slides = PdfReader(io.BytesIO(export(SUMS | {"method": "slr1"}, what, "pdf"))).pages
    if what == "slides":
        assert len(slides) == 6
    else:
        assert len(slides) > 25
    places = []

    def note_place(text, page_matrix, text_matrix, *_):
        if word in text:
            places.append((*page_matrix, *text_matrix))

    for slide in slides[-6:]:
        assert slide.mediabox.width / slide.mediabox.height == pytest.approx(16 / 9)
        slide.extract_text(visitor_text=note_place)
    assert places == [places[0]] * 6


def test_a_long_and_wide_table_repeats_its_heads():
    texts = pdf_pages(export(LANGUAGE | {"method": "lr1"}, "table", "pdf"))
    assert len(texts) > 3
    assert all("State" in text for text in texts)


@pytest.mark.parametrize(
    ("document", "what", "file_format", "error", "advice"),
    [
        ({"grammar": "S → " + " ".join(f"t{n}" for n in range(150))}, "table", "png", LimitError, "as PDF"),
        (LANGUAGE | {"method": "lr1"}, "automaton", "svg", LimitError, "as DOT"),
        (SUMS | {"input": "n" + "+n" * 400}, "tree", "png", LimitError, "as PDF"),
        (SUMS, "table", "dot", LabError, "`csv`"),
        (SUMS | {"input": "+"}, "tree", "svg", LabError, "another input"),
    ],
)
def test_a_refusal_says_what_would_serve(document, what, file_format, error, advice):
    with pytest.raises(error, match=advice):
        export(document, what, file_format)


@pytest.mark.slow
def test_slides_of_a_large_table_show_the_rows_that_a_step_reads():
    texts = pdf_pages(export(LANGUAGE | {"input": "while a < 1 do a := a * 2 ; end"}, "slides", "pdf"))
    assert len(texts) > 20
    for text in texts:
        assert "ACTION" in text
        assert len(re.findall(r"\b[sr]\d+", text)) < 25


def test_each_subject_has_an_exporter_of_its_own():
    assert len({exporter_of(subject).title for subject in Subject}) == len(Subject)
