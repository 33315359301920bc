r"""Grammars in LaTeX source, such as `S &\to \textbf{if}\ S \mid \varepsilon \\`.

`recognition` tells LaTeX from plain text. `typesetting` works out what LaTeX would print, with the help of
`macros`. What is printed, here `S → if S | ε`, is then read as textbook notation.
"""

from core.notation.description import Notation
from core.notation.latex.recognition import is_latex
from core.notation.latex.typesetting import typeset
from core.notation.notes import Choices, Notes
from core.notation.stages.draft import Draft
from core.notation.stages.source import Source
from core.notation.textbook.reading import read_rules


def _read_latex(source: Source, choices: Choices, notes: Notes) -> Draft:
    return read_rules(typeset(source.cleaned), choices, notes)


NOTATION = Notation(name="LaTeX", recognises=is_latex, read=_read_latex)
