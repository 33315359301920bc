"""How the parts of textbook notation are spelled, as regular expressions over cleaned text."""

import re

# `masking` writes one of these over the start of a piece that is not to be searched, and FILL over the rest.
QUOTED, ANGLED, WHOLE, RANGE, BROKEN, FILL = "\x01\x02\x03\x04\x05\x06"
# `latex` puts these around a word that is set as one, as in \textbf{id}.
OPEN_WHOLE, CLOSE_WHOLE = "\x0e\x0f"

LETTER = (
    r"[^\s\x00-/:-@\[-^`{-\xa9\xab-\xb1\xb4\xb6-\xb8\xbb\xbf\xd7\xf7"
    r"\u2000-\u206f\u20a0-\u20cf\u2190-\u2bff\u3000-\u3004\u3008-\u3020\U0001f800-\U0001f8ff]"
)
"""A letter, digit or underscore of any script. Python's `\\w` lacks the vowel signs of Indic scripts."""

WORD = re.compile(rf"{LETTER}(?:{LETTER}|')*+")
_PART = rf"""{LETTER}(?:{LETTER}|['"])*+"""
NAME = rf"(?:[{ANGLED}{WHOLE}]{FILL}*+'*+|[$@]{{0,2}}{_PART}(?:[-.]{_PART}){{0,9}}+)"

_SINGLE = "→⟶➔➜➝➞➙➛➡⇨⇾↦⟼⭢⮕⇢↣\U0001f812\U0001f816\U0001f852\U0001f86a"
SURE_ARROW = rf"(?::?-{{1,6}} ?>|-{{0,3}}[{_SINGLE}]|: ?: ?=(?:=(?= ))?)"
"""Wherever one of these follows the first name of a line, the line is a rule."""
CLEAR_ARROW = rf"(?:{SURE_ARROW}|={{1,3}}>|=?[⇒⟹]|:=)"
# à and ® are what the arrows of Wingdings and Symbol become when the font is lost.
ARROW = rf"(?:{CLEAR_ARROW}|(?:<-|←|:-|::|(?<= )[à®])(?=\s)|[:=])"

_BULLET = r"(?:[•·∙▪◦‣●○■□➢➤►▶*+>]|-(?!-* ?>)|o(?= ))"
_NUMBER = r"(?:(?:[Rr]ule|[Pp]rod(?:uction)?|[RrPp#])[ .]?)?(?P<number>\d{1,5})[a-z]?"
NUMBERING = (
    rf"(?:[(\[]?{_NUMBER}(?:[.):\]]{{1,2}}| -(?= )|(?= ))"
    r"|\(?(?:[A-Za-z]|[ivx]{2,5})(?:\)|\.(?= ))|(?P<circled>[⓪①-⑳]))"
)
LABEL = rf" *+(?:{_BULLET} *+)?(?:{NUMBERING} *+)?"
"""What may stand before a rule: `•`, `1.`, `(a)`, `r2:`; or nothing."""


def arrow_family(arrow: str) -> str:
    """Arrows that one writer would use interchangeably are of one family."""
    if arrow.count(":") == 2 and "=" in arrow:
        return "::="
    if re.fullmatch(SURE_ARROW, arrow):
        return "→"
    return "⇒" if arrow[-1] in ">⇒⟹" else arrow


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
"""Names that terminals often have. They stay whole even in a grammar that is written without spaces."""
