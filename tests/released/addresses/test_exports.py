"""Released addresses of exports. Change no value here: see `recorded`."""

import re
import struct

import pytest

from tests.released.addresses.recorded import AMBIGUOUS, ONE_RULE, SUMS, csv_rows


@pytest.mark.parametrize(
    ("query", "name", "last_row"),
    [
        ("what=table&method=lr0", "lr0-table.csv", ["4", "s3/r1", "r1", "r1", ""]),
        (
            "what=table&cells=full&defaults=0",
            "lalr1-table.csv",
            ["4", "shift 3/reduce 1", "", "reduce 1", ""],
        ),
        ("what=trace&input=n", "lalr1-trace.csv", ["2", "₀ E₁", "$", "", "accept"]),
        ("what=trace&input=n&states=0", "lalr1-trace.csv", ["2", "E", "$", "", "accept"]),
        ("what=items", "lalr1-items.csv", ["", "kernel", "E → E • + E", "'+ $"]),
        ("what=sets", "sets.csv", ["E", "no", "{ n }", "{ +, $ }"]),
        ("what=grammar", "grammar.csv", ["2", "E → n"]),
        ("what=conflicts", "lalr1-conflicts.csv", ["4", "'+", "s3/r1"]),
    ],
)
def test_each_table_that_can_be_exported(download, query, name, last_row):
    response = download(f"{AMBIGUOUS}/export?{query}&format=csv")
    assert f'filename="{name}"' in response.headers["Content-Disposition"]
    assert csv_rows(response)[-1][: len(last_row)] == last_row


@pytest.mark.parametrize(
    ("what", "file_format", "name", "media_type", "start"),
    [
        ("table", "svg", "lalr1-table.svg", "image/svg+xml", b"<svg"),
        ("table", "png", "lalr1-table.png", "image/png", b"\x89PNG"),
        ("table", "pdf", "lalr1-table.pdf", "application/pdf", b"%PDF"),
        ("table", "latex", "lalr1-table.tex", "application/x-tex", b"% "),
        ("table", "md", "lalr1-table.md", "text/markdown", b"| State | a | \\$ | S |"),
        ("table", "html", "lalr1-table.html", "text/html", b"<!doctype html>"),
        ("automaton", "dot", "lalr1-automaton.dot", "text/vnd.graphviz", b"digraph automaton"),
        ("tree", "dot", "tree.dot", "text/vnd.graphviz", b"graph tree"),
        ("slides", "pdf", "lalr1-slides.pdf", "application/pdf", b"%PDF"),
        ("build-slides", "pdf", "lalr1-build-slides.pdf", "application/pdf", b"%PDF"),
        ("handout", "pdf", "lalr1-handout.pdf", "application/pdf", b"%PDF"),
        ("worksheet", "pdf", "lalr1-worksheet.pdf", "application/pdf", b"%PDF"),
        ("answer-key", "pdf", "lalr1-answer-key.pdf", "application/pdf", b"%PDF"),
    ],
)
def test_each_format_and_each_other_subject(download, what, file_format, name, media_type, start):
    response = download(f"{ONE_RULE}/export?input=a&what={what}&format={file_format}")
    assert f'filename="{name}"' in response.headers["Content-Disposition"]
    assert response.headers["Content-Type"].startswith(media_type)
    assert response.content.startswith(start)


def test_the_look_of_a_picture(download):
    def colours(options):
        svg = download(f"{SUMS}/export?input=n&what=table&format=svg&{options}").text
        return set(re.findall(r'"#([0-9a-f]{6})"', svg))

    usual = colours("")
    assert usual - colours("clear=1") == {"ffffff"}
    assert colours("highlight=1&step=1") > usual
    assert all(colour[:2] == colour[2:4] == colour[4:] for colour in colours("colour=0"))


def test_the_scale_of_an_image(download):
    def width(scale):
        png = download(f"{SUMS}/export?what=table&format=png&scale={scale}").content
        return struct.unpack(">I", png[16:20])[0]

    assert width(2) == pytest.approx(4 * width(0.5), abs=4)


def test_the_tree_as_far_as_a_step(download):
    dot = download(f"{SUMS}/export?input=n%2Bn&what=tree&format=dot&highlight=1&step=3").text
    assert re.findall(r'label="?([^" ]+)', dot) == ["n", "E", "+"]


def test_the_preview_of_a_pdf_is_a_picture(download):
    assert download(f"{SUMS}/export?what=table&format=pdf&preview=1").content.startswith(b"<svg")


def test_a_page_with_its_export_dialog_open(open_address):
    page = open_address(f"{SUMS}/table?what=table&format=csv&method=lr0")
    file = page.follow("a[download]").response
    assert csv_rows(file)[2] == ["2", "r2", "r2", "r2", ""]
