"""This module puts a table or a tree into a whole document, whose preamble has only what the body needs."""

from app.export.colours import COLOUR_CODES
from app.export.formats.latex.text import colour_name, command

_SIGN_OF_PACKAGE = {
    "array": r"\arraybackslash",
    "booktabs": r"\toprule",
    "longtable": "{longtable}",
    "forest": "{forest}",
    "xcolor": r"\textcolor",
    "ulem": r"\sout",
}
"""A body needs a package if it contains this text."""
_OTHER_SCRIPTS = r"""% pdflatex needs the T2A encoding for Cyrillic, and cannot print most other scripts.
% A character that it cannot print is shown by its Unicode number.
% If you use xelatex or lualatex, change the next two commands so that they print #1.
\newcommand{\lrforeign}[2]{{\tiny[U+#2]}}
\newcommand{\lrcyrillic}[2]{{\fontencoding{T2A}\selectfont #1}}
\IfFileExists{t2aenc.def}{\usepackage[T2A,T1]{fontenc}}{\usepackage[T1]{fontenc}\let\lrcyrillic\lrforeign}"""


def whole_document(body: str) -> str:
    """Return a document for pdflatex. Comments mark the parts to copy into another document."""
    packages = [package for package, sign in _SIGN_OF_PACKAGE.items() if sign in body]
    lines = [
        *_instructions(packages),
        r"\documentclass{article}",
        r"\usepackage[margin=15mm]{geometry}\pagestyle{empty}",
        "% ---- Copy this part into your preamble.",
        _font_encodings(body),
        *map(_use_package, packages),
        *_colour_definitions(body),
        "% ----",
        r"\begin{document}",
        "% ---- Copy this part into your text.",
        body,
        "% ----",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def _instructions(packages: list[str]) -> list[str]:
    names = ", ".join(["fontenc (T1)", *packages])
    # A longtable finds the widths of its columns in the first run, and uses them in the second.
    how_to_compile = "twice with pdflatex" if "longtable" in packages else "with pdflatex"
    return [
        f"% Needs these packages: {names}.",
        f"% Compile it {how_to_compile}, or copy the two marked parts into your own document.",
    ]


def _font_encodings(body: str) -> str:
    if r"\lrcyrillic" in body or r"\lrforeign" in body:
        return _OTHER_SCRIPTS
    return r"\usepackage[T1]{fontenc}"


def _use_package(package: str) -> str:
    if package == "ulem":  # Without this option, it would underline all emphasised text.
        return r"\usepackage[normalem]{ulem}"
    return command("usepackage", package)


def _colour_definitions(body: str) -> list[str]:
    definitions = []
    for colour, code in COLOUR_CODES.items():
        name = colour_name(colour)
        if "{" + name + "}" in body:
            definitions.append(command("definecolor", name, "HTML", code.removeprefix("#").upper()))
    return definitions
