"""This module packs texts into one segment of a URL path, and unpacks them again.

Each text is deflated and written in URL-safe base64 without padding. The texts are joined by dots, and a
version mark goes in front. Users keep their links, so a new format must take a new mark, and every old mark
must still be read.
"""

import base64
import zlib

from core import LabError, LimitError
from core.limits import MAX_TEXT_BYTES

_VERSION_MARK = "1"
_SEPARATOR = "."
_RAW_DEFLATE = -zlib.MAX_WBITS
"""A negative window size tells zlib to leave out its header and checksum."""
_BASE64_BLOCK = 4

_ADVICE = "Ask for the link again, or paste the grammar into the editor."
_DAMAGED_MESSAGE = f"This link is damaged. Its end may have been cut off when it was copied. {_ADVICE}"


class BrokenLinkError(LabError):
    """The address is not one that this version of LR Lab could have written."""


def pack(*texts: str) -> str:
    """Return the path segment that holds these texts."""
    return _VERSION_MARK + _SEPARATOR.join(_pack_text(text) for text in texts)


def unpack(packed: str, most: int) -> list[str]:
    """Return the texts in a path segment. A segment that holds more than `most` texts counts as damaged."""
    if not packed.startswith(_VERSION_MARK):
        raise BrokenLinkError(f"This link is damaged, or it was made by a newer version of LR Lab. {_ADVICE}")
    pieces = packed.removeprefix(_VERSION_MARK).split(_SEPARATOR, maxsplit=most - 1)
    return [_unpack_text(piece) for piece in pieces]


def _pack_text(text: str) -> str:
    deflated = zlib.compress(text.encode(errors="replace"), wbits=_RAW_DEFLATE)
    return base64.urlsafe_b64encode(deflated).decode().rstrip("=")


def _unpack_text(piece: str) -> str:
    padding = "=" * (-len(piece) % _BASE64_BLOCK)
    try:
        deflated = base64.b64decode(piece + padding, altchars="-_", validate=True)
        return _inflate(deflated).decode()
    except (ValueError, zlib.error):  # Invalid base64 and invalid UTF-8 both raise a `ValueError`.
        raise BrokenLinkError(_DAMAGED_MESSAGE) from None


def _inflate(deflated: bytes) -> bytes:
    """Inflate no more than the limit allows, because a short link can stand for a huge text."""
    inflater = zlib.decompressobj(wbits=_RAW_DEFLATE)
    data = inflater.decompress(deflated, max_length=MAX_TEXT_BYTES + 1)
    if len(data) > MAX_TEXT_BYTES:
        raise LimitError(
            f"This link contains more than {MAX_TEXT_BYTES:,} bytes of text, which is the limit. "
            "Try a smaller grammar or a shorter input."
        )
    if not inflater.eof:
        raise BrokenLinkError(_DAMAGED_MESSAGE)
    return data
