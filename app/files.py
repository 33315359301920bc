"""Turns the bytes of a grammar file into text, however it was saved."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from charset_normalizer import from_bytes

from core import GrammarError, LimitError
from core.limits import MAX_TEXT_BYTES
from core.text import unify_lines

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {
    "cp1252": "Western",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese",
    "gbk": "Simplified Chinese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
    "cp874": "Thai",
}
_ALPHABETS = {
    "cp1252": "äöüß àâçéèêëîïôùûœ áéíóúñü ãõáéíóúâêôçà àèéìòù åäö æøåé",
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž",
    "cp1254": "çğıöşüâîi̇",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž äöõüšž",
}
"""For each language of a code page, its letters beyond ASCII. A text keeps to those of one language."""
_COMMONEST = "оеаинтсрвлкмпαοιετσςνηυρπκμάέίόיוהלארתבמשםاليمونرتبةعد"
_DOCUMENTS = (b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff")
_NOTATION = "→⇒ελ‘’“”–—•·…×÷€\xa0\u3000"
_SAMPLE = 20_000


class Decoded(NamedTuple):
    text: str
    remark: str = ""
    """Said where the encoding had to be guessed."""


def decode(data: bytes) -> Decoded:
    if len(data) > 4 * MAX_TEXT_BYTES:
        raise LimitError(f"The file is longer than the limit of {MAX_TEXT_BYTES:,} bytes. Try a part of it.")
    encoding = next((name for mark, name in _MARKED if data.startswith(mark)), None) or _unmarked_unicode(
        data
    )
    try:
        decoded = Decoded(data.decode(encoding))
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            line = data[: error.start].decode(encoding, errors="ignore").count("\n") + 1
            raise GrammarError("The file is damaged here. Save it again as UTF-8.", line, 1) from None
        decoded = _in_code_page(data)
    if data.startswith(_DOCUMENTS) or "\0" in decoded.text.rstrip("\0"):
        raise GrammarError("This is not a text file. Copy the grammar out of it, and paste that.", 1, 1)
    return decoded._replace(text=unify_lines(decoded.text).rstrip("\0\x1a"))


def _unmarked_unicode(data: bytes) -> str:
    """In UTF-16, every other byte of spaces, arrows and Latin letters is zero."""
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if len(data) % 2 or max(even, odd) <= len(data) // 16:
        return "utf-8"
    return "utf-16-be" if even > odd else "utf-16-le"


def _in_code_page(data: bytes) -> Decoded:
    """A grammar is too short and too unlike prose for statistics alone, so they only break ties."""
    texts = {}
    for page in _CODE_PAGES:
        try:
            texts[page] = data.decode(page)
        except UnicodeDecodeError:
            continue
    words = b" ".join(dict.fromkeys(re.findall(rb"\S+", data[:_SAMPLE])))
    coherence = {
        match.encoding: match.coherence for match in from_bytes(words, cp_isolation=list(texts), threshold=1)
    }
    page = min(
        texts,
        key=lambda p: (
            _oddness(texts[p][:_SAMPLE]) + _strangeness(texts[p][:_SAMPLE], p),
            p != "cp1252",
            -coherence.get(p, 0),
        ),
    )
    remark = f"The file is not UTF-8, and was read as Windows {_CODE_PAGES[page]}."
    return Decoded(texts[page], f"{remark} If letters look wrong, save it as UTF-8.")


def _strangeness(text: str, page: str) -> float:
    """How badly its letters fit any one language of the code page."""
    letters = [
        letter
        for letter in text.lower()
        if letter.isalpha() and not letter.isascii() and letter not in _NOTATION
    ]
    if page in _ALPHABETS:
        return min(len(set(letters) - set(alphabet)) for alphabet in _ALPHABETS[page].split())
    return sum(letter not in _COMMONEST for letter in letters) / (len(letters) + 1)


def _oddness(text: str) -> float:
    """How unlike the names and notation of a grammar its characters beyond ASCII are."""
    oddness = 0.0
    for word in set(re.findall(r"[^\W\d_]+|[^\x00-\x7f]", text)):
        if word.isascii() or word in _NOTATION:
            continue
        names = [unicodedata.name(letter, "?") for letter in word]
        scripts = {re.sub("HIRAGANA|KATAKANA.*", "CJK", name.split()[0]) for name in names}
        accented = sum(not letter.isascii() for letter in word)
        oddness += 3 * (not word.isalpha() or "HALFWIDTH" in scripts or bool(re.search("[ªº]", word)))
        oddness += 3 * (len(scripts) > 1) + 2 * (word[1:] != word[1:].lower() and not word.isupper())
        oddness += 2 * (scripts == {"LATIN"} and accented > max(1, len(word) * 0.6)) + (len(word) == 1)
        oddness += (
            sum(_is_rare(letter) for letter in word) + ("ς" in word[:-1]) + bool(re.search("[ךםןףץ].", word))
        )
    return oddness


def _is_rare(letter: str) -> bool:
    """Letters that a wrong code page yields far more often than a writer does."""
    if letter in "ђѓѕљњћќџЂЃЅЉЊЋЌЏъЪΐΰϊϋ":
        return True
    if unicodedata.east_asian_width(letter) != "W":
        return False
    # The characters in everyday use come first in each national standard.
    common = (("gb2312", 0xB0, 0xD7), ("euc_kr", 0xB0, 0xC8), ("shift_jis", 0x82, 0x97), ("big5", 0xA4, 0xC5))
    return not any(first <= letter.encode(name, errors="replace")[0] <= last for name, first, last in common)
