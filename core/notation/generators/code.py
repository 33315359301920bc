"""This module skips the comments and the C, C++ or Go code in a parser generator's file.

A brace inside a string or a comment does not count, so `{ puts("}"); }` is one block of code.
"""

import re
from collections.abc import Iterator

from core.notation.stages.source import Source

_SIGNIFICANT_IN_CODE = re.compile(
    r"""[{}] | %\}
    | /\*                                       # The start of a block comment.
    | //(?:\\\n|.)*+                            # A line comment, which a backslash continues.
    | "(?:[^"\\\n]|\\[\s\S])*+"?                # A string. An unclosed one ends with its line.
    | '(?:[^'\\\n]|\\.[0-9a-fA-F]{0,8})'        # A character.
    | `[^`]*+`                                  # A raw string of Go.
    """,
    re.VERBOSE,
)


def end_of_comment(source: Source, start: int) -> int:
    """Return the offset after the comment whose `/*` is at `start`."""
    close = source.text.find("*/", start + len("/*"))
    if close < 0:
        raise source.error("This comment is never closed. End it with `*/`.", start)
    return close + len("*/")


def end_of_braced_code(source: Source, start: int, inside: int) -> int:
    """Return the offset after the block that opens at `start`, and whose code begins at `inside`."""
    depth = 1
    for mark in _significant_pieces(source, inside):
        if mark[0] == "{":
            depth += 1
        elif mark[0] in ("}", "%}"):
            depth -= 1
            if depth == 0:
                return mark.end()
    raise source.error("This `{` is never closed. End the code with `}`.", start)


def end_of_prologue(source: Source, start: int) -> int:
    """Return the offset after the `%}` that closes the `%{` at `start`. Braces in between do not count."""
    for mark in _significant_pieces(source, start + len("%{")):
        if mark[0] == "%}":
            return mark.end()
    raise source.error("This `%{` is never closed. End the code with `%}`.", start)


def _significant_pieces(source: Source, at: int) -> Iterator[re.Match[str]]:
    """Yield the braces from `at` on, and also each string or line comment as one piece."""
    while match := _SIGNIFICANT_IN_CODE.search(source.text, at):
        if match[0] == "/*":
            at = end_of_comment(source, match.start())
        else:
            at = match.end()
            yield match
