"""This module says how names, arrows, labels and the empty string are spelled.

The regular expressions here are parts of larger ones, and expect text that `core.text` has cleaned. They
write a space as `[ ]`, so that they mean the same with and without `re.VERBOSE`.
"""

import re
from collections.abc import Container
from functools import cache

# Cleaned text has no control characters, so the reader can use them as marks of its own.
# `textbook.characters.masking` hides a piece of text: it writes one of these masks over the first
# character, and MASK_FILL over the others.
QUOTED_MASK = "\x01"
ANGLED_MASK = "\x02"
WHOLE_WORD_MASK = "\x03"
RANGE_MASK = "\x04"
UNCLOSED_QUOTE_MASK = "\x05"
MASK_FILL = "\x06"
# `latex` puts these two around a word that is typeset as one symbol, as in \textbf{id}.
WHOLE_WORD_START = "\x0e"
WHOLE_WORD_END = "\x0f"

# These patterns match names.

_ASCII_AND_LATIN_1_MARKS = r"\x00-/:-@\[-^`{-\xa9\xab-\xb1\xb4\xb6-\xb8\xbb\xbf\xd7\xf7"
_PUNCTUATION_AND_CURRENCIES = r"\u2000-\u206f\u20a0-\u20cf"
_ARROWS_AND_MATHEMATICS = r"\u2190-\u2bff\U0001f800-\U0001f8ff"
_CJK_PUNCTUATION = r"\u3000-\u3004\u3008-\u3020"
_MARKS = _ASCII_AND_LATIN_1_MARKS + _PUNCTUATION_AND_CURRENCIES + _ARROWS_AND_MATHEMATICS + _CJK_PUNCTUATION
LETTER = rf"[^\s{_MARKS}]"
"""A letter of any script counts, as do digits and `_`. Python's `\\w` lacks Indic vowel signs."""

WORD = re.compile(rf"{LETTER}(?:{LETTER}|')*+")
"""A word consists of letters and primes, as in `expr` or `E'`."""

_MASKED_NAME = rf"[{ANGLED_MASK}{WHOLE_WORD_MASK}]{MASK_FILL}*+'*+"
_NAME_PART = rf"""{LETTER}(?:{LETTER}|['"])*+"""
_BARE_NAME = rf"[$@]{{0,2}}{_NAME_PART}(?:[-.]{_NAME_PART}){{0,9}}+"
NAME = rf"(?:{_MASKED_NAME}|{_BARE_NAME})"
"""A name can be the left side of a rule: `E'`, `arg-list`, `$@1`, or a masked `<digit list>`."""

# These patterns match arrows, from the most to the least certain.

_ARROW_CHARACTERS = "→⟶➔➜➝➞➙➛➡⇨⇾↦⟼⭢⮕⇢↣\U0001f812\U0001f816\U0001f852\U0001f86a"
_TYPED_ARROW = r":?-{1,6}[ ]?>"
_DRAWN_ARROW = rf"-{{0,3}}[{_ARROW_CHARACTERS}]"
_BNF_ARROW = r":[ ]?:[ ]?=(?:=(?=[ ]))?"
SURE_ARROW = rf"(?:{_TYPED_ARROW}|{_DRAWN_ARROW}|{_BNF_ARROW})"
"""If `->`, `→` or `::=` follows the first name of a line, the line is a rule."""

CLEAR_ARROW = rf"(?:{SURE_ARROW}|={{1,3}}>|=?[⇒⟹]|:=)"
"""Clear arrows also include `=>`, `⇒` and `:=`, which may instead be a derivation step or an assignment."""

# The arrows of the Wingdings and Symbol fonts become à and ® when the font is lost.
_ARROW_BEFORE_SPACE = r"(?:<-|←|:-|::|(?<=[ ])[à®])(?=\s)"
ARROW = rf"(?:{CLEAR_ARROW}|{_ARROW_BEFORE_SPACE}|[:=])"
"""An arrow is anything that may separate the two sides of a rule, down to a plain `:` or `=`."""

# These patterns match labels.

_BULLET = r"(?:[•·∙▪◦‣●○■□➢➤►▶*+>]|-(?!-*[ ]?>)|o(?=[ ]))"
_WORD_FOR_RULE = r"(?:[Rr]ule|[Pp]rod(?:uction)?|[RrPp#])[ .]?"
_RULE_NUMBER = rf"(?:{_WORD_FOR_RULE})?(?P<number>\d{{1,5}})[a-z]?"
_NUMBER_LABEL = rf"[(\[]?{_RULE_NUMBER}(?:[.):\]]{{1,2}}|[ ]-(?=[ ])|(?=[ ]))"
_LETTER_LABEL = r"\(?(?:[A-Za-z]|[ivx]{2,5})(?:\)|\.(?=[ ]))"
NUMBERING = rf"(?:{_NUMBER_LABEL}|{_LETTER_LABEL}|(?P<circled>[⓪①-⑳]))"
"""A rule may be numbered as `1.`, `(1)`, `r2:`, `Rule 3`, `a)`, `(iii)` or `①`."""

LABEL = rf"[ ]*+(?:{_BULLET}[ ]*+)?(?:{NUMBERING}[ ]*+)?"
"""A label stands before a rule. It has indentation, a bullet and a number, all of them optional."""

# These sets list particular words.

ALWAYS_EMPTY = frozenset(["ε", "ϵ", "ɛ", "Ɛ", "ℇ", "ԑ", "Ԑ", "%empty"])
"""These stand for the empty string wherever they are, even beside other symbols."""

USUAL_WORDS = frozenset(
    re.findall(
        r"\w+",
        """id ident identifier name var num number int integer real float double digit letter char string str
        bool boolean const lit literal op binop unop relop addop mulop if then else elif elsif endif fi do od
        done while for to downto by repeat until begin end case of esac switch default break continue return
        goto go stop skip let in fun fn def func proc call new print read write assign and or not xor div mod
        add sub mul neg plus minus times eq ne lt le gt ge true false yes no nil null void type array list
        atom cond expr exp stmt other eof eol error lp rp lparen rparen comma semi dot sin cos""",
    )
)
"""Terminals often have these names. They stay whole even in a grammar that is written without spaces."""

_SURE_ARROW = re.compile(SURE_ARROW)
_QUOTATION = re.compile(
    r"""(?<!\S)                         # After a name, a quote would be a prime.
    (?: '(?:[^'\\\n]|\\.){1,500}+'
      | "(?:[^"\\\n]|\\.){1,500}+" )""",
    re.VERBOSE,
)


@cache
def arrow_family(arrow: str) -> str:
    """Return one spelling for all the arrows that a writer uses interchangeably, such as `->` and `→`."""
    if arrow.count(":") == 2 and "=" in arrow:
        return "::="
    if _SURE_ARROW.fullmatch(arrow):
        return "→"
    if arrow[-1] in ">⇒⟹":
        return "⇒"
    return arrow


def has_sure_arrow(text: str) -> bool:
    """Tell whether the text contains an arrow such as `->`, `→` or `::=`."""
    return _SURE_ARROW.search(text) is not None


def without_quotations(text: str) -> str:
    """Remove quoted terminals, so that one such as `'\\to'` is not taken for the sign of a notation."""
    if "'" not in text and '"' not in text:
        return text
    return _QUOTATION.sub(" ", text)


def count_unknown_words(text: str, known: Container[str]) -> int:
    """Count the words of two or more letters that are not `known`. Many of them are a sign of prose."""
    return len([word for word in WORD.findall(text) if len(word) > 1 and word not in known])
