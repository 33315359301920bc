"""Text as it arrives from PDFs, word processors and slides. Grammars and inputs are cleaned alike."""

import unicodedata
from functools import lru_cache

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
_PLAIN = {odd: plain for plain, odds in _LOOKALIKES.items() for odd in odds}


@lru_cache(maxsize=4096)
def plain(character: str) -> str:
    """What a character stands for: itself, its plain spelling, or nothing if it is invisible."""
    if character in _PLAIN:
        return _PLAIN[character]
    if character == "\n":
        return character
    if character.isspace():
        return " "
    if unicodedata.category(character) in ("Cf", "Cc", "Cs") or character in "\ufe0e\ufe0f\ufffe\uffff":
        return ""
    # Mathematical italics, full-width forms and ligatures are styles of ordinary characters.
    # Subscripts are kept: A₁ and A1 look different enough to be meant differently.
    if unicodedata.decomposition(character).startswith(("<font>", "<wide>")) or "ﬀ" <= character <= "ﬆ":
        return unicodedata.normalize("NFKC", character)
    return character


def unify_lines(text: str) -> str:
    """Every kind of line end as a line feed."""
    text = text.replace("\r\n", "\n")
    for ending in "\r\v\x85\u2028\u2029":
        text = text.replace(ending, "\n")
    return text


def clean(text: str) -> str:
    """`text` in plain characters, with accents joined to their letters."""
    return "".join(map(plain, unicodedata.normalize("NFC", unify_lines(text))))


def is_word_character(character: str) -> bool:
    """Letters and digits of any script. Python's `\\w` leaves out the vowel signs of Indic scripts."""
    return character == "_" or character.isalnum() or unicodedata.category(character).startswith("M")
