"""Sheets and trees as LaTeX: a whole document for pdflatex, whose body can be copied into another."""

import re
import unicodedata
from collections.abc import Sequence

from app.export.paging import column_widths, fair_widths, strips, widest_line
from app.export.runs import COLOURS, StyledText, flatten
from app.present.phrases import Text
from app.present.sheet import Cell, Row, Sheet
from app.present.words import Words
from core.grammar import EMPTY
from core.parsing.trace import Node

_ROOM, _LINES_ON_A_PAGE = 95, 45
_ASCII = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", '"': r"\textquotedbl{}", "`": r"\textasciigrave{}"},
    # Braces keep these from forming ligatures, and from being read as an argument of what comes before.
    **{character: f"{{{character}}}" for character in "-,[]*="},
    **{"'": r"\textquotesingle{}", "…": r"\dots{}", "‘": "{`}", "’": "{'}", "–": "--"},
}
_MATH = dict(
    zip(
        "→⇒←↑•ε∅⊣⊢×÷·¬∨∧≤≥≠∈∪∩⟨⟩✓⊕∘≡∀∃⊤⊥↔",
        re.findall(
            r"\w+",
            """to Rightarrow leftarrow uparrow bullet varepsilon emptyset dashv vdash times div cdot neg lor
            land leq geq neq in cup cap langle rangle surd oplus circ equiv forall exists top bot
            leftrightarrow""",
        ),
        strict=True,
    )
)
_GREEK_AS_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_ACCENTED = re.compile("[À-ÖØ-öø-ýÿĀ-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž]")
_OTHER_SCRIPTS = r"""% pdflatex sets Cyrillic only with T2A, and most other scripts not at all. Then
% a character is shown by its number. With xelatex or lualatex, make these two print #1.
\newcommand{\lrforeign}[2]{{\tiny[U+#2]}}
\newcommand{\lrcyrillic}[2]{{\fontencoding{T2A}\selectfont #1}}
\IfFileExists{t2aenc.def}{\usepackage[T2A,T1]{fontenc}}{\usepackage[T1]{fontenc}\let\lrcyrillic\lrforeign}"""


def _character(character: str) -> str:
    if character in _ASCII or character.isascii() or (_ACCENTED.match(character) and character != "ĸ"):
        return _ASCII.get(character, character)
    if character in _MATH:
        return f"\\ensuremath{{\\{_MATH[character]}}}"
    if "₀" <= character <= "₉":
        return f"\\textsubscript{{{unicodedata.digit(character)}}}"
    base = unicodedata.normalize("NFD", character)[0]
    if base in _GREEK_AS_LATIN:
        return _GREEK_AS_LATIN[base]
    if "Α" <= base <= "ω" and (
        greek := re.fullmatch(r"GREEK (\w+) LETTER (FINAL )?(\w+)", unicodedata.name(base, ""))
    ):
        name = "var" * bool(greek[2]) + greek[3].lower().replace("lamda", "lambda").replace(
            "epsilon", "varepsilon"
        )
        return f"\\ensuremath{{\\{name.capitalize() if greek[1] == 'CAPITAL' else name}}}"
    kind = "cyrillic" if re.match("[А-яЁёЄєІіЇїЎў]", character) else "foreign"
    return f"\\lr{kind}{{{character}}}{{{ord(character):04X}}}"


def _run(run: StyledText, colour: bool) -> str:
    primes = len(run.text) - len(run.text.rstrip("'")) if "nonterminal" in run.flags else 0
    text = "".join(map(_character, run.text[: len(run.text) - primes]))
    styles = {
        "nonterminal": "textit",
        "terminal": "texttt",
        "bold": "textbf",
        "subscript": "textsubscript",
        "handle": "underline",
    }
    for flag, command in styles.items():
        text = f"\\{command}{{{text}}}" if flag in run.flags else text
    text += r"\allowbreak{}" * ("handle" in run.flags and run.text.isspace())
    text += "$" + "'" * primes + "$" if primes else ""
    text = f"\\sout{{{text}}}" if "struck" in run.flags else text
    return f"\\textcolor{{lr{run.colour}}}{{{text}}}" if colour and run.colour else text


def _text(text: Text, colour: bool) -> str:
    lines = ["".join(_run(run, colour) for run in line) for line in flatten(text)]
    return (
        lines[0] if len(lines) == 1 else "\\begin{tabular}{@{}l@{}}" + r"\\ ".join(lines) + "\\end{tabular}"
    )


def _document(body: str) -> str:
    commands = {
        "array": r"\arraybackslash",
        "booktabs": r"\toprule",
        "longtable": "{longtable}",
        "forest": "{forest}",
        "xcolor": r"\textcolor",
        "ulem": r"\sout",
    }
    packages = [package for package, command in commands.items() if command in body]
    twice = " twice" * ("longtable" in packages)
    preamble = [
        _OTHER_SCRIPTS if re.search(r"\\lr(cyrillic|foreign)", body) else r"\usepackage[T1]{fontenc}",
        *(f"\\usepackage{'[normalem]' * (package == 'ulem')}{{{package}}}" for package in packages),
        *(
            f"\\definecolor{{lr{name}}}{{HTML}}{{{code[1:].upper()}}}"
            for name, code in COLOURS.items()
            if f"{{lr{name}}}" in body
        ),
    ]
    return "\n".join(
        (
            f"% Needs the packages {', '.join(['fontenc (T1)', *packages])}. "
            f"Compile it with pdflatex{twice},",
            "% or copy the two marked parts into your own document.",
            r"\documentclass{article}",
            r"\usepackage[margin=15mm]{geometry}\pagestyle{empty}",
            "% ---- for your preamble",
            *preamble,
            "% ----",
            r"\begin{document}",
            "% ---- for your text",
            body,
            "% ----",
            "\\end{document}\n",
        )
    )


def sheet_as_latex(sheet: Sheet, colour: bool) -> str:
    return _document("\n\n\\bigskip\n".join(_tabular(strip, colour) for strip in strips(sheet, _ROOM)))


def _tabular(sheet: Sheet, colour: bool) -> str:
    widths = column_widths(sheet)
    fair = widths if sheet.groups else fair_widths(widths, _ROOM - 2 * len(widths))
    columns = "".join(
        f">{{\\raggedright\\arraybackslash}}p{{{own / _ROOM:.2f}\\linewidth}}"
        if own < full
        else column.align[0].replace("w", "l")
        for column, own, full in zip(sheet.columns, fair, widths, strict=True)
    )
    height = sum(
        max(
            len(flatten(cell.text)) * (1 + widest_line(cell.text) // (own + 1))
            for cell, own in zip(row.cells, fair, strict=True)
        )
        for row in sheet.rows
    )

    def cell(row: Row, own: Cell) -> str:
        text = _text(own.text, colour)
        text = f"\\textbf{{{text}}}" if text and (own.mark == "conflict" or row.mark == "lit") else text
        return f"\\fbox{{{text or '~'}}}" if own.mark in ("conflict", "lit") else text

    head = [r"\toprule"]
    if sheet.groups:
        starts = [1 + sum(span for _, span in sheet.groups[:n]) for n in range(len(sheet.groups))]
        head.append(
            " & ".join(
                f"\\multicolumn{{{span}}}{{c}}{{{_text(name, colour)}}}" for name, span in sheet.groups
            )
            + r" \\"
        )
        head.append(
            " ".join(
                f"\\cmidrule(lr){{{at}-{at + span - 1}}}"
                for (name, span), at in zip(sheet.groups, starts, strict=True)
                if name
            )
        )
    head += (" & ".join(_text(column.head, colour) for column in sheet.columns) + r" \\", r"\midrule")
    rows = [
        r"\addlinespace " * (row.mark == "first" and place > 0)
        + " & ".join(cell(row, own) for own in row.cells)
        + r" \\"
        for place, row in enumerate(sheet.rows)
    ]
    kind = "longtable" if height > _LINES_ON_A_PAGE else "tabular"
    lines = (
        f"\\noindent\\begin{{{kind}}}{{{columns}}}",
        *head,
        *[r"\endhead"] * (kind == "longtable"),
        *rows,
        r"\bottomrule",
        f"\\end{{{kind}}}",
    )
    return "\n".join(lines)


def tree_as_latex(words: Words, nodes: Sequence[Node], colour: bool) -> str:
    """One `forest` for each root: after a syntax error there are several."""
    children = {child for node in nodes for child in node.children}
    lines = []
    for root in (place for place in range(len(nodes)) if place not in children):
        lines.append(r"\begin{forest}")
        pending: list[tuple[int | None, int]] = [(root, 0)]
        while pending:
            place, depth = pending.pop()
            if place is None:
                lines[-1] += "]"
                continue
            node = nodes[place]
            lines.append(f"{'  ' * min(depth, 30)}[{{{_text(words.symbol(node.symbol), colour)}}}")
            if not node.children and node.token is None and not node.made_up:
                lines[-1] += f" [{{{_character(EMPTY)}}}]"
            pending += [(None, depth), *((child, depth + 1) for child in reversed(node.children))]
        lines.append(r"\end{forest}")
    return _document("\n".join(lines))
