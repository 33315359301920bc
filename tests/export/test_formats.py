"""Other programs can read every format, and the user's symbols stay text in each of them."""

import csv
import io
import re
import subprocess
from xml.etree import ElementTree

import pygraphviz
import pytest
from pypdf import PdfReader
from selectolax.lexbor import LexborHTMLParser

from app.export.formats.latex.characters import escaped
from tests.support.exported import CALCULATOR, LANGUAGE, LONG_PROGRAM, SUMS, export, pdf_pages
from tests.support.sweeps import slow, sweep
from tests.support.tools import missing, program

# Each of these has a special meaning in at least one format.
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
QUOTED_SYMBOLS = ["'" + symbol.replace("\\", "\\\\") + "'" for symbol in SYMBOLS]
AWKWARD = {"grammar": "S → S T | ε\nT → " + " | ".join(QUOTED_SYMBOLS), "input": " ".join(SYMBOLS)}
MANY_SCRIPTS = {"grammar": "Größe' → Ωμέγα Число 式 A₁ | ∧ | 'a b'\nA₁ → ε"}
AWKWARD_HEADINGS = ["State", *SYMBOLS, "$", "S", "T"]


def test_the_csv_has_the_cells():
    assert export(SUMS, "table", "csv").decode() == (
        "\ufeffState,'+,n,$,E\r\n0,,s2,,1\r\n1,s3,,acc,\r\n2,r2,,r2,\r\n3,,s4,,\r\n4,r1,,r1,\r\n"
    )


@pytest.mark.parametrize("what", ["table", "trace", "items", "sets", "grammar"])
def test_no_symbol_becomes_a_formula_in_csv(what):
    headings, *rows = csv.reader(io.StringIO(export(AWKWARD, what, "csv").decode("utf-8-sig")))
    cells = list(headings)
    for row in rows:
        assert len(row) == len(headings)
        cells += row
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []
    for symbol in SYMBOLS:
        assert any(symbol in cell for cell in cells), symbol


def test_html_keeps_symbols_as_text():
    html = LexborHTMLParser(export(AWKWARD, "table", "html").decode())
    assert [heading.text() for heading in html.css("[scope=col]")] == AWKWARD_HEADINGS
    groups = [(heading.text(), heading.attributes["colspan"]) for heading in html.css("[colspan]")]
    assert groups == [("", "1"), ("ACTION", "17"), ("GOTO", "2")]


def test_markdown_keeps_symbols_as_text():
    first_line = export(AWKWARD, "table", "md").decode().splitlines()[0]
    _, *cells, _ = re.split(r"(?<!\\)\|", first_line)
    headings = []
    for cell in cells:
        without_escapes = re.sub(r"\\(.)", r"\1", cell)
        headings.append(LexborHTMLParser(without_escapes).text().strip())
    assert headings == AWKWARD_HEADINGS


@pytest.mark.parametrize("what", ["automaton", "tree"])
def test_dot_keeps_symbols_as_text(what):
    graph = pygraphviz.AGraph(string=export(AWKWARD, what, "dot").decode())
    svg = ElementTree.fromstring(graph.draw(format="svg", prog="dot"))
    assert set(SYMBOLS) <= {label.text for label in svg.findall(".//{*}text")}


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a_1%", r"a\_1\%"),
        ("--", "{-}{-}"),
        ("Größe", "Größe"),
        ("A₁", r"A\textsubscript{1}"),
        ("λΛ", r"\ensuremath{\lambda}\ensuremath{\Lambda}"),
        ("ές", r"\ensuremath{\varepsilon}\ensuremath{\varsigma}"),
        ("Ρ", "P"),
        ("Я式", r"\lrcyrillic{Я}{042F}\lrforeign{式}{5F0F}"),
    ],
)
def test_latex_has_a_way_to_print_each_character(text, latex):
    assert escaped(text) == latex


def run_pdflatex(source, folder):
    (folder / "figure.tex").write_text(source, encoding="utf-8")
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    command = [program("pdflatex"), *options, "figure.tex"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)


@pytest.mark.parametrize(
    ("document", "what"),
    [
        pytest.param(AWKWARD, "table", id="awkward table"),
        slow(AWKWARD, "trace", id="awkward trace"),
        slow(AWKWARD, "sets", id="awkward sets"),
        slow(AWKWARD, "tree", id="awkward tree"),
        slow(CALCULATOR, "table", id="precedence"),
        slow(LANGUAGE | {"method": "lr1"}, "table", id="large table"),
        slow(LONG_PROGRAM, "trace", id="long trace"),
        slow(MANY_SCRIPTS, "items", id="many scripts"),
    ],
)
def test_latex_compiles_and_names_its_packages(document, what, tmp_path):
    source = export(document, what, "latex", kernels=True, highlight=True, step=1).decode()
    result = run_pdflatex(source, tmp_path)
    assert result.returncode == 0, result.stdout[-1500:]
    assert "Missing character" not in (tmp_path / "figure.log").read_text(errors="replace")
    if what == "trace":
        assert "Overfull" not in result.stdout
    # The package geometry only sets the margins, so the copied parts do not need it.
    packages = set(re.findall(r"usepackage.*?\{(\w+)\}", source)) - {"geometry"}
    assert packages <= set(re.findall(r"\w+", source.splitlines()[0]))


QUICK_PDFS = ["table", "trace", "sets", "grammar", "tree"]


@pytest.mark.parametrize("what", sweep([*QUICK_PDFS, "items", "automaton", "handout", "slides"], QUICK_PDFS))
def test_the_pdf_has_every_symbol_as_text(what):
    text = "".join(pdf_pages(export(AWKWARD, what, "pdf")))
    without_spaces = "".join(text.split())
    assert [symbol for symbol in SYMBOLS if symbol not in without_spaces] == []


def test_a_long_and_wide_pdf_repeats_its_headings():
    pages = pdf_pages(export(LANGUAGE | {"method": "lr1"}, "table", "pdf"))
    assert len(pages) > 3
    assert all("State" in page for page in pages)


def test_an_svg_needs_no_font():
    svg = ElementTree.fromstring(export(AWKWARD, "automaton", "svg"))
    assert svg.findall(".//{*}path")
    assert not svg.findall(".//{*}text")


def has_chinese_font():
    fonts = subprocess.run([program("fc-list"), ":lang=zh"], capture_output=True, check=True)
    return bool(fonts.stdout)


@pytest.mark.parametrize("what", ["table", "automaton"])
@pytest.mark.parametrize("word", ["Ωμέγα", "Выражение", "表达式"])
def test_no_letter_is_a_missing_glyph(word, what):
    if word == "表达式" and not has_chinese_font():
        missing("a Chinese font")
    pdf = export({"grammar": f"{word} → {word} {word}x | y"}, what, "pdf")
    page = PdfReader(io.BytesIO(pdf)).pages[0]
    assert word in page.extract_text()
    for font in page["/Resources"]["/Font"].values():
        glyphs_in_use = font["/ToUnicode"].get_data().split(b"beginbfchar")[1]
        # In every font, glyph 0 is the box that stands for a missing character.
        assert b"<0000>" not in glyphs_in_use
