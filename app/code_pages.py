"""This module guesses the Windows code page of a grammar file that is not in Unicode.

A grammar is too short, and too unlike prose, for the usual statistics of letters. So the file is decoded in
each code page, and each result gets penalties for words that nobody would write. Statistics only break ties.
"""

import re
import unicodedata

from charset_normalizer import from_bytes

CODE_PAGE_NAMES = {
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
_MOST_USUAL_CODE_PAGE = "cp1252"

_ALPHABETS = {
    "cp1252": "äöüß àâçéèêëîïôùûœ áéíóúñü ãõáéíóúâêôçà àèéìòù åäö æøåé",
    "cp1250": "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž",
    "cp1254": "çğıöşüâîi̇",
    "cp1257": "ąčęėįšųūž āčēģīķļņšūž äöõüšž",
}
"""Each code page serves languages with these letters beyond ASCII. A text keeps to one language."""
_COMMON_LETTERS = "оеаинтсрвлкмпαοιετσςνηυρπκμάέίόיוהלארתבמשםاليمونرتبةعد"
"""These letters are the most frequent in the Cyrillic, Greek, Hebrew and Arabic scripts."""
_RARE_LETTERS = "ђѓѕљњћќџЂЃЅЉЊЋЌЏъЪΐΰϊϋ"
"""A wrong code page produces these Cyrillic and Greek letters far more often than a writer does."""
_FINAL_LETTERS = "ςךםןףץ"
"""These Greek and Hebrew letters are written only at the end of a word."""
_NOTATION_CHARACTERS = "→⇒ελ‘’“”–—•·…×÷€\xa0\u3000"
"""These characters are normal in a grammar, whatever its language."""
_EVERYDAY_FIRST_BYTES = {
    "gb2312": range(0xB0, 0xD8),
    "euc_kr": range(0xB0, 0xC9),
    "shift_jis": range(0x82, 0x98),
    "big5": range(0xA4, 0xC6),
}
"""Each East Asian standard puts the characters in everyday use first. Their codes begin with these bytes."""

_WORD_OR_SIGN = re.compile(r"[^\W\d_]+|[^\x00-\x7f]")
_SAMPLE_LENGTH = 20_000
"""Only this much of the beginning of a file is examined."""
_MAX_ACCENTED_SHARE = 0.6
"""In a real word in the Latin script, at most this share of the letters is accented."""
_LARGE_PENALTY = 3
_MEDIUM_PENALTY = 2
_SMALL_PENALTY = 1


def guess_code_page(data: bytes) -> str:
    """Return the code page in which `data` looks most like a grammar."""
    samples = {}
    for code_page in CODE_PAGE_NAMES:
        try:
            samples[code_page] = data.decode(code_page)[:_SAMPLE_LENGTH]
        except UnicodeDecodeError:
            continue
    coherence = _coherence(data, list(samples))

    def rank(code_page: str) -> tuple[float, bool, float]:
        sample = samples[code_page]
        penalty = _spelling_penalty(sample) + _alphabet_penalty(sample, code_page)
        return penalty, code_page != _MOST_USUAL_CODE_PAGE, -coherence.get(code_page, 0)

    return min(samples, key=rank)


def _coherence(data: bytes, code_pages: list[str]) -> dict[str, float]:
    """Return how well the letter frequencies fit some language, in each of the code pages."""
    # A grammar repeats its names many times, so each word is counted once.
    words = dict.fromkeys(re.findall(rb"\S+", data[:_SAMPLE_LENGTH]))
    matches = from_bytes(b" ".join(words), cp_isolation=code_pages, threshold=1)
    return {match.encoding: match.coherence for match in matches}


def _alphabet_penalty(text: str, code_page: str) -> float:
    """Measure how badly the letters of `text` fit any single language of the code page."""
    letters = []
    for character in text.lower():
        if character.isalpha() and not character.isascii() and character not in _NOTATION_CHARACTERS:
            letters.append(character)
    if code_page in _ALPHABETS:
        alphabets = _ALPHABETS[code_page].split()
        return min(len(set(letters) - set(alphabet)) for alphabet in alphabets)
    uncommon = [letter for letter in letters if letter not in _COMMON_LETTERS]
    return len(uncommon) / (len(letters) + 1)


def _spelling_penalty(text: str) -> int:
    """Measure how unlike the names and signs of a grammar the words with characters beyond ASCII are."""
    penalty = 0
    for word in set(_WORD_OR_SIGN.findall(text)):
        if not word.isascii() and word not in _NOTATION_CHARACTERS:
            penalty += _word_penalty(word)
    return penalty


def _word_penalty(word: str) -> int:
    """Add up the signs that a word was decoded in the wrong code page."""
    scripts = {_script_of(character) for character in word}
    accented = [character for character in word if not character.isascii()]
    has_inner_capital = word[1:] != word[1:].lower() and not word.isupper()

    penalty = 0
    if not word.isalpha() or "HALFWIDTH" in scripts or "ª" in word or "º" in word:
        penalty += _LARGE_PENALTY
    if len(scripts) > 1:
        penalty += _LARGE_PENALTY
    if has_inner_capital:
        penalty += _MEDIUM_PENALTY
    if scripts == {"LATIN"} and len(accented) > max(1, len(word) * _MAX_ACCENTED_SHARE):
        penalty += _MEDIUM_PENALTY
    if len(word) == 1:
        penalty += _SMALL_PENALTY
    if any(character in _FINAL_LETTERS for character in word[:-1]):
        penalty += _SMALL_PENALTY
    for character in word:
        if _is_rare(character):
            penalty += _SMALL_PENALTY
    return penalty


def _script_of(character: str) -> str:
    """Return the first word of the character's Unicode name, such as LATIN or GREEK."""
    script = unicodedata.name(character, "?").split()[0]
    if script.startswith(("HIRAGANA", "KATAKANA")):
        return "CJK"  # A Japanese word may mix both of these with Chinese characters.
    return script


def _is_rare(character: str) -> bool:
    """Return whether a wrong code page produces this character far more often than a writer does."""
    if character in _RARE_LETTERS:
        return True
    if unicodedata.east_asian_width(character) != "W":
        return False
    for standard, first_bytes in _EVERYDAY_FIRST_BYTES.items():
        if character.encode(standard, errors="replace")[0] in first_bytes:
            return False
    return True
