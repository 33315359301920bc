"""Text in a path: deflated, in URL-safe base64, behind a mark that says so.

Users keep these links. A new format takes a new mark, and every old mark goes on being read.
"""

import base64
import binascii
import zlib

from core import LabError, LimitError
from core.limits import MAX_TEXT_BYTES

_MARK = "1"


class BrokenAddress(LabError):
    """The address is none that LR Lab wrote."""


def pack(*texts: str) -> str:
    deflated = (zlib.compress(text.encode(errors="replace"), wbits=-15) for text in texts)
    return _MARK + ".".join(base64.urlsafe_b64encode(data).decode().rstrip("=") for data in deflated)


def unpack(packed: str, most: int) -> list[str]:
    if not packed.startswith(_MARK):
        raise BrokenAddress("This link is damaged, or was made by a later version of LR Lab.")
    return [_inflate(piece) for piece in packed.removeprefix(_MARK).split(".", most - 1)]


def _inflate(piece: str) -> str:
    inflater = zlib.decompressobj(wbits=-15)
    try:
        deflated = base64.b64decode(piece + "=" * (-len(piece) % 4), altchars="-_", validate=True)
        data = inflater.decompress(deflated, MAX_TEXT_BYTES + 1)
        if len(data) > MAX_TEXT_BYTES:
            raise LimitError(
                f"This link holds more than {MAX_TEXT_BYTES:,} bytes of text, which is the limit."
            )
        if inflater.eof:
            return data.decode()
    except (binascii.Error, zlib.error, ValueError):
        pass
    raise BrokenAddress(
        "This link is damaged: it may have been cut short. Ask for it again, or paste the grammar."
    )
