"""This module turns the bytes of a grammar file into text, whichever encoding it was saved in."""

import codecs
from typing import NamedTuple

from app.code_pages import CODE_PAGE_NAMES, guess_code_page
from core import GrammarError, LimitError
from core.limits import MAX_TEXT_BYTES
from core.text import unify_lines

_MAX_FILE_BYTES = 4 * MAX_TEXT_BYTES
"""UTF-32 takes four bytes for each character."""
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# PDF, zipped and older Office documents, RTF, PNG and JPEG begin with these bytes.
_DOCUMENT_SIGNATURES = (b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff")
_PADDING = "\0\x1a"
"""Some editors end a file with zeros, or with the end-of-file character of DOS."""
_BYTES_PER_ZERO = 16
"""A file is taken for UTF-16 only if it has more than one zero byte in this many bytes."""


class DecodedFile(NamedTuple):
    """A decoded file holds the text that its bytes stand for."""

    text: str
    remark: str = ""
    """The remark warns the user if the encoding had to be guessed."""


def decode(data: bytes) -> DecodedFile:
    """Return the text of a file, with a line feed at the end of each line."""
    if len(data) > _MAX_FILE_BYTES:
        raise LimitError(
            f"The file has more than {MAX_TEXT_BYTES:,} bytes, which is the limit. Try a smaller grammar."
        )
    text, remark = _decode_in_any_encoding(data)
    if data.startswith(_DOCUMENT_SIGNATURES) or "\0" in text.rstrip("\0"):
        raise GrammarError(
            "This is not a text file. Open it in its own program, copy the grammar, and paste it as text.",
            line=1,
            column=1,
        )
    return DecodedFile(unify_lines(text).rstrip(_PADDING), remark)


def _decode_in_any_encoding(data: bytes) -> DecodedFile:
    encoding = _unicode_encoding(data)
    try:
        return DecodedFile(data.decode(encoding))
    except UnicodeDecodeError as error:
        if encoding == "utf-8":  # Nothing showed that the file is in Unicode, so it may be in a code page.
            return _decode_in_code_page(data)
        readable = data[: error.start].decode(encoding, errors="ignore")
        raise GrammarError(
            "This line of the file contains bytes that are not valid text. Save the file again as UTF-8.",
            line=readable.count("\n") + 1,
            column=1,
        ) from None


def _unicode_encoding(data: bytes) -> str:
    """Return the encoding that a byte order mark or the pattern of zero bytes shows, or else UTF-8."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) % 2 == 1:
        return "utf-8"
    # In UTF-16, one of the two bytes of each ASCII character is zero.
    zeros_at_even = data[0::2].count(0)
    zeros_at_odd = data[1::2].count(0)
    if max(zeros_at_even, zeros_at_odd) <= len(data) // _BYTES_PER_ZERO:
        return "utf-8"
    return "utf-16-be" if zeros_at_even > zeros_at_odd else "utf-16-le"


def _decode_in_code_page(data: bytes) -> DecodedFile:
    code_page = guess_code_page(data)
    remark = (
        f"The file is not UTF-8, so it was read in the {CODE_PAGE_NAMES[code_page]} encoding of Windows. "
        "If some letters look wrong, save the file as UTF-8."
    )
    return DecodedFile(data.decode(code_page), remark)
