"""This module writes any character so that pdflatex prints it, and does not take it for a command."""

import re
import unicodedata

_ESCAPES = {
    "&": r"\&",
    "%": r"\%",
    "$": r"\$",
    "#": r"\#",
    "_": r"\_",
    "{": r"\{",
    "}": r"\}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}",
    "…": r"\dots{}",
    "‘": "{`}",
    "’": "{'}",
    "–": "--",
}
_NEED_BRACES = "-,[]*="
"""Braces keep these from forming ligatures, and from being read as an argument of what comes before."""
_MATH_COMMANDS = {
    "→": "to",
    "⇒": "Rightarrow",
    "←": "leftarrow",
    "↑": "uparrow",
    "•": "bullet",
    "ε": "varepsilon",
    "∅": "emptyset",
    "⊣": "dashv",
    "⊢": "vdash",
    "×": "times",
    "÷": "div",
    "·": "cdot",
    "¬": "neg",
    "∨": "lor",
    "∧": "land",
    "≤": "leq",
    "≥": "geq",
    "≠": "neq",
    "∈": "in",
    "∪": "cup",
    "∩": "cap",
    "⟨": "langle",
    "⟩": "rangle",
    "✓": "surd",
    "⊕": "oplus",
    "∘": "circ",
    "≡": "equiv",
    "∀": "forall",
    "∃": "exists",
    "⊤": "top",
    "⊥": "bot",
    "↔": "leftrightarrow",
}
_ACCENTED_LATIN = re.compile("[À-ÖØ-öø-ýÿĀ-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž]")
"""The font encoding T1 has these letters."""
_CYRILLIC = re.compile("[А-яЁёЄєІіЇїЎў]")
"""The font encoding T2A has these letters."""
_GREEK_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
"""LaTeX has no command for a Greek letter that looks like a Latin one."""
_GREEK_NAME = re.compile(r"GREEK (?P<case>\w+) LETTER (?P<final>FINAL )?(?P<letter>\w+)")
_GREEK_SPELLINGS = {"lamda": "lambda", "epsilon": "varepsilon"}
"""For these letters, the name in Unicode is not the name of the command."""


def escaped(text: str) -> str:
    """Return LaTeX that prints the text."""
    return "".join(map(_character, text))


def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character in _NEED_BRACES:
        return "{" + character + "}"
    if character.isascii() or _ACCENTED_LATIN.match(character):
        return character
    if character in _MATH_COMMANDS:
        return _in_math_mode(_MATH_COMMANDS[character])
    if "₀" <= character <= "₉":
        return rf"\textsubscript{{{unicodedata.digit(character)}}}"
    return _greek_letter(character) or _in_another_script(character)


def _greek_letter(character: str) -> str | None:
    """Write a Greek letter without its accents. Return None for any other character."""
    letter = unicodedata.normalize("NFD", character)[0]
    if letter in _GREEK_LIKE_LATIN:
        return _GREEK_LIKE_LATIN[letter]
    name = _GREEK_NAME.fullmatch(unicodedata.name(letter, ""))
    if name is None or not "Α" <= letter <= "ω":
        return None
    command = name["letter"].lower()
    command = _GREEK_SPELLINGS.get(command, command)
    if name["final"]:
        command = "var" + command
    if name["case"] == "CAPITAL":
        command = command.capitalize()
    return _in_math_mode(command)


def _in_math_mode(command: str) -> str:
    return rf"\ensuremath{{\{command}}}"


def _in_another_script(character: str) -> str:
    """Pass a character and its number to a command that the preamble defines."""
    command = r"\lrcyrillic" if _CYRILLIC.match(character) else r"\lrforeign"
    return f"{command}{{{character}}}{{{ord(character):04X}}}"
