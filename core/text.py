"""This module cleans text that was copied from PDFs, word processors and slides.

Such text contains characters that only look like `-`, `|` or `'`, and others that are invisible. Grammars and
inputs are cleaned in the same way, so that a terminal of the grammar matches its token in the input.
"""

import unicodedata
from functools import lru_cache

# Each plain spelling is followed by the characters that look like it.
_LOOKALIKES = {
    "-": "‐‑‒–—―−﹣\uf02d",
    "*": "∗⁎⋆﹡\uf02a",
    "|": "∣│┃¦ǀ⏐❘\uf07c\uf0bd",
    "/": "∕⁄",
    "'": "‘’‚‛′ʹʼ´＇\uf0a2",
    '"': "“”„‟",
    "''": "″ʺ",
    "'''": "‴",
    "<": "⟨〈〈‹",
    ">": "⟩〉〉›",
    "::=": "⩴",
    "::": "∷",
    ":=": "≔",
    ":": "∶",
    "^": "ˆ",
    "~": "∼˜",
    # Word keeps the glyphs of its Symbol and Wingdings fonts in the private-use area.
    "→": "\uf0e0\uf0ae\uf0e8\uf0de",
    "ε": "\uf065\uf0ce",
    "λ": "\uf06c",
    "•": "\uf0b7\uf0a7\uf0d8\uf0fc\uf076",
    "+": "⁺\uf02b",
    "=": "\uf03d",
}

# These are Unicode's categories of format characters, control characters and surrogates.
_INVISIBLE_CATEGORIES = ("Cf", "Cc", "Cs")
# These two variation selectors and two noncharacters are invisible, but belong to other categories.
_OTHER_INVISIBLES = "\ufe0e\ufe0f\ufffe\uffff"
_OTHER_LINE_ENDINGS = ("\r\n", "\r", "\v", "\x85", "\u2028", "\u2029")


def _spellings_by_lookalike() -> dict[str, str]:
    spellings = {}
    for spelling, lookalikes in _LOOKALIKES.items():
        for lookalike in lookalikes:
            spellings[lookalike] = spelling
    return spellings


_PLAIN_SPELLINGS = _spellings_by_lookalike()


@lru_cache(maxsize=4096)
def plain(character: str) -> str:
    """Return the plain spelling of a character: usually itself, and the empty string if it is invisible."""
    if character in _PLAIN_SPELLINGS:
        return _PLAIN_SPELLINGS[character]
    if character == "\n":
        return character
    if character.isspace():
        return " "
    if unicodedata.category(character) in _INVISIBLE_CATEGORIES or character in _OTHER_INVISIBLES:
        return ""
    if _is_styled(character):
        return unicodedata.normalize("NFKC", character)
    return character


def _is_styled(character: str) -> bool:
    """Return whether a character is a mathematical italic, a full-width form, a ligature or the like.

    Subscripts do not count, because A₁ and A1 look different enough to be meant as different symbols.
    """
    is_ligature = "ﬀ" <= character <= "ﬆ"
    return is_ligature or unicodedata.decomposition(character).startswith(("<font>", "<wide>"))


def unify_lines(text: str) -> str:
    """Replace every kind of line ending by a line feed."""
    for ending in _OTHER_LINE_ENDINGS:
        text = text.replace(ending, "\n")
    return text


def clean(text: str) -> str:
    """Return `text` in plain characters, with each accent joined to its letter."""
    composed = unicodedata.normalize("NFC", unify_lines(text))
    return "".join(map(plain, composed))


def is_word_character(character: str) -> bool:
    """Return whether a character is an underscore, or a letter, digit or combining mark of any script.

    Python's `\\w` is not enough, because it leaves out the vowel signs of Indic scripts.
    """
    return character == "_" or character.isalnum() or unicodedata.category(character).startswith("M")
