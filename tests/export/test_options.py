"""An export follows its options, and a refusal says what to try instead."""

import re

import pytest

from app.export.colours import COLOUR_CODES, Colour
from app.export.subjects.registry import exporter_of
from app.model.export_options import Format, Subject
from app.resources import STATIC
from core import LabError, LimitError
from tests.support.exported import CALCULATOR, SUMS, export, png_size
from tests.support.sweeps import sweep


def every_export():
    exports = []
    for subject in Subject:
        exports += [(subject, file_format) for file_format in exporter_of(subject).formats]
    return exports


def one_export_of_each_format():
    tables = [(Subject.TABLE, file_format) for file_format in exporter_of(Subject.TABLE).formats]
    return [*tables, (Subject.AUTOMATON, Format.DOT)]


def test_each_subject_has_an_exporter_of_its_own():
    assert len({exporter_of(subject).title for subject in Subject}) == len(Subject)


def test_each_format_is_offered_by_some_subject():
    assert {file_format for _, file_format in every_export()} == set(Format)


@pytest.mark.parametrize(("what", "file_format"), sweep(every_export(), quick=one_export_of_each_format()))
def test_an_export_depends_on_its_request_alone(what, file_format):
    """What each export contains is checked in `test_contents.py`."""

    def of_sums_with(operator):
        conventions = {"merged": True, "defaults": True, "targets": "goto"}
        document = {"grammar": f"E → E {operator} E | ε", "input": operator, **conventions}
        return export(document, what, file_format, highlight=True, step=2)

    first = of_sums_with("+")
    assert of_sums_with("*") != first
    assert of_sums_with("+") == first


def test_the_scale_multiplies_the_size_of_a_png():
    width, height = png_size(export(SUMS, "table", "png", scale=1))
    assert png_size(export(SUMS, "table", "png", scale=3)) == pytest.approx((3 * width, 3 * height), abs=3)


@pytest.mark.parametrize("in_colour", [True, False])
def test_a_black_and_white_file_has_only_greys(in_colour):
    svg = export(CALCULATOR, "trace", "svg", colour=in_colour).decode()
    inks = re.findall(r"#(..)(..)(..)\"", svg)
    has_only_greys = all(red == green == blue for red, green, blue in inks)
    assert has_only_greys != in_colour


def test_the_background_can_be_transparent():
    white = b"#ffffff"
    assert white in export(SUMS, "table", "svg")
    assert white not in export(SUMS, "table", "svg", clear=True)


def test_a_step_is_highlighted_only_on_request():
    highlight = COLOUR_CODES[Colour.HIGHLIGHT].encode()
    assert highlight not in export(SUMS, "table", "svg")
    assert highlight in export(SUMS, "table", "svg", highlight=True)


@pytest.mark.parametrize("colour", Colour)
def test_the_colours_are_those_of_the_page(colour):
    css = (STATIC / "css/base.css").read_text(encoding="utf-8")
    assert f"--{colour}: var(--light, {COLOUR_CODES[colour]})" in css


def sum_of(terms):
    return SUMS | {"input": "+".join(["n"] * terms)}


LONG_RULE = {"grammar": "S → " + " ".join(f"t{number}" for number in range(150))}
MANY_LONG_RULES = {"grammar": "S → " + " | ".join(f"a{n} b c d e f g h i j" for n in range(130))}


@pytest.mark.parametrize(
    ("document", "what", "file_format", "message"),
    [
        (LONG_RULE, "table", "png", "an image can have at most 12,000. Export it as PDF"),
        (LONG_RULE, "worksheet", "pdf", "a worksheet can have at most 3,000. Try a smaller grammar"),
        (LONG_RULE, "build-slides", "pdf", "has 152 states, but .* at most 40. .* export the handout"),
        (MANY_LONG_RULES, "automaton", "svg", "1,302 states, which are too many to draw. Export it as DOT"),
        (sum_of(401), "tree", "png", "pixels. Choose a smaller scale, or export it as PDF"),
        (sum_of(200), "tree", "latex", "has 599 nodes, but .* at most 400. Export it as DOT"),
        (sum_of(900), "tree", "svg", "has 2,699 nodes, but .* at most 2,500. Export it as DOT"),
        (sum_of(60), "slides", "pdf", "has 180 steps, but .* at most 150. Try a shorter input"),
    ],
)
def test_an_export_past_a_limit_says_what_to_try(document, what, file_format, message):
    with pytest.raises(LimitError, match=message):
        export(document, what, file_format)


def test_a_format_that_the_subject_lacks_is_refused():
    with pytest.raises(LabError, match=r"`table` cannot be exported as `dot`\. Choose .*`csv`"):
        export(SUMS, "table", "dot")


@pytest.mark.parametrize("parser", ["lr", "glr"])
def test_an_input_without_a_tree_is_refused(parser):
    with pytest.raises(LabError, match=r"There is no tree, because .* Try another input"):
        export(SUMS | {"input": "+", "parser": parser}, "tree", "svg")
