"""This module runs the textbook notation's stages in order. The package's docstring follows an example."""

import re
from collections.abc import Sequence

from core.notation.notes import Choices, Notes
from core.notation.stages.draft import Draft
from core.notation.stages.source import Source
from core.notation.textbook.alternatives.empty_words import drop_empty_words
from core.notation.textbook.alternatives.opening_bars import drop_opening_bars
from core.notation.textbook.alternatives.ranges import write_out_ranges
from core.notation.textbook.alternatives.slashes import separate_at_slashes
from core.notation.textbook.characters.margins import without_margins
from core.notation.textbook.characters.masking import mask
from core.notation.textbook.characters.unwrapping import unwrap
from core.notation.textbook.directives import declared_names, join_prec, read_directives
from core.notation.textbook.drafting import make_draft
from core.notation.textbook.ebnf.commas import drop_iso_commas
from core.notation.textbook.ebnf.expansion import expand_ebnf
from core.notation.textbook.ebnf.operators import find_operators
from core.notation.textbook.layout.blocks import find_blocks
from core.notation.textbook.layout.closers import drop_closers
from core.notation.textbook.layout.splitting import split_into_rules
from core.notation.textbook.symbols.cutting import cut_into_symbols
from core.notation.textbook.words import RuleText, WordKind, left_sides, words_of

_BORROWED_LETTERS = {"varepsilon": "ε", "epsilon": "ε", "eps": "ε", "lambda": "λ"}
_BORROWED_MACRO = re.compile(rf"(?<![^\s|>→])\\(?P<name>{'|'.join(_BORROWED_LETTERS)})(?![^\s|;.,])")
"""This matches one of these macros as a word by itself."""


def read_plain_text(source: Source, choices: Choices, notes: Notes) -> Draft:
    r"""Read a text that is not LaTeX, although it may borrow `\epsilon` or `\lambda` for the empty string."""
    source = source.cleaned.rewrite(_BORROWED_MACRO, lambda macro: _BORROWED_LETTERS[macro["name"]])
    return read_rules(source, choices, notes)


def read_rules(source: Source, choices: Choices, notes: Notes) -> Draft:
    """Read a cleaned text. The stages in the middle edit the right sides of `rules` in place."""
    # Stage 1 prepares the characters.
    source = unwrap(source)
    masked = mask(source, choices.comments, notes)
    masked = without_margins(masked, choices.comments, notes)

    # Stage 2 finds the layout.
    layout = find_blocks(masked, notes)
    rules = split_into_rules(masked, layout.blocks, choices.several, notes)
    directives = read_directives(masked, layout)
    declared = declared_names(directives)
    # Grammophone, a web tool, ends each rule with ` .`, and has neither EBNF nor `/` between alternatives.
    is_grammophone = drop_closers(masked, rules, choices.closers, notes)
    join_prec(source, rules)

    # Stage 3 rewrites the alternatives.
    if "/" not in declared and (choices.slash or not is_grammophone):
        separate_at_slashes(source, rules, choices.slash, notes)
    drop_opening_bars(source, rules, choices.bar, notes)
    drop_empty_words(source, rules, declared, choices.empty, notes)
    write_out_ranges(source, rules, notes)

    # Stage 4 cuts the chunks into symbols.
    only_spaces_separate = is_grammophone or _is_jsmachines(rules)
    cut_into_symbols(source, rules, declared - left_sides(rules), only_spaces_separate, choices.split, notes)

    # Stage 5 replaces the operators of EBNF.
    drop_iso_commas(source, rules, choices.ebnf, notes)
    operators = {}
    if choices.ebnf is not None or not is_grammophone:
        operators = find_operators(source, rules, choices.ebnf, notes)
    return make_draft(masked, layout, expand_ebnf(source, rules, operators), directives)


def _is_jsmachines(rules: Sequence[RuleText]) -> bool:
    """The web tool jsmachines has no bars, and no quotes except for `''`, which is its empty string."""
    quotes_and_bars = {word.text for word in words_of(rules, WordKind.QUOTED, WordKind.BAR)}
    return quotes_and_bars == {""}
