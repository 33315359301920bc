"""Takes off what the place of copying leaves around a grammar: Markdown, HTML, set braces, stray spaces."""

import re
from itertools import islice

from core.notation.source import Source
from core.notation.spelling import LABEL, LETTER, NAME, SURE_ARROW

_ENTITIES = {"gt": ">", "lt": "<", "amp": "&", "quot": '"', "nbsp": " ", "rarr": "→", "epsilon": "ε"}
_ENTITY = re.compile(rf"&({'|'.join(_ENTITIES)});")
_ESCAPED_ARROW = re.compile(rf"^{LABEL}(?:{NAME} *+(?:-&gt;|&rarr;)|&lt;[^&\n]{{1,80}}&gt;)", re.MULTILINE)
_CODE = re.compile(rf"(?<!\S)`(?= *+{NAME} *+{SURE_ARROW})([^`\n]{{1,500}}+)`")
_FENCE = re.compile(r"^[ \t]*+```\w*+[ \t]*+$", re.MULTILINE)
_LINE_NUMBER = re.compile(r"^[ \t]*+(\d{1,6})(?=\s|$)", re.MULTILINE)
_NUMBERED_SECTION = re.compile(r"^[ \t]*+\d++[ \t]++%%", re.MULTILINE)
_GUILLEMETS = re.compile(r"« ?([^\s«»\"]{1,20}) ?»")
_SPACED_ISO_HEAD = re.compile(r"^ *+([^\W\d_]\w*+(?: \w++){1,5}) *+=[^;\n]{0,300}+(?:;|\n)", re.MULTILINE)
_BOLD_HEAD = re.compile(rf"^{LABEL}\*\*{NAME}\*\* *+{SURE_ARROW}", re.MULTILINE)
_BOLD = re.compile(r"\*\*([^*\s]{1,80})\*\*")
_LOOSE_PRIMED_HEAD = re.compile(rf"^{LABEL}{NAME} '{{1,3}} *+{SURE_ARROW}", re.MULTILINE)
_LOOSE_PRIME = re.compile(rf"(?<={LETTER}) (?='{{1,3}}(?:[\s|]|$|{SURE_ARROW}))")
_SET_OF_RULES = re.compile(rf"\{{\s*+{NAME} *+(?={SURE_ARROW})")
_SET_PREFIX = re.compile(r"(?:^|[=:,(]) *$")


def unfenced(source: Source) -> Source:
    """What a forum or a listing puts around text of any notation."""
    if _NUMBERED_SECTION.search(source.text):
        source = source.rewrite(_LINE_NUMBER, lambda _: "")
    return source.rewrite(_FENCE, lambda _: "")


def unwrapped(source: Source) -> Source:
    if _ESCAPED_ARROW.search(source.text):
        source = source.rewrite(_ENTITY, lambda match: _ENTITIES[match[1]])
    source = source.rewrite(_CODE, lambda match: match[1])
    if _BOLD_HEAD.search(source.text):
        source = source.rewrite(_BOLD, lambda match: match[1])
    if _LOOSE_PRIMED_HEAD.search(source.text):  # A PDF gives E′ as `E ′`.
        source = source.rewrite(_LOOSE_PRIME, lambda _: "")
    if len(_GUILLEMETS.findall(source.text)) > 1:
        source = source.rewrite(_GUILLEMETS, lambda match: f'"{match[1]}"')
    return _without_set_braces(_with_spaced_names(source))


def _with_spaced_names(source: Source) -> Source:
    """ISO's EBNF joins symbols by commas, and so allows `natural number = digit, { digit } ;`."""
    text = source.text
    names = {match[1] for match in islice(_SPACED_ISO_HEAD.finditer(text), 200)}
    if not names or not re.search(r"['\"] *;|; *\n[^\n]{1,80}= *['\"]", text) or re.search(SURE_ARROW, text):
        return source
    spelled = "|".join(sorted(names, key=lambda name: (-len(name), name)))
    return source.rewrite(re.compile(rf"(?<![\w'\"])(?:{spelled})(?![\w'\"])"), lambda match: f"<{match[0]}>")


def _without_set_braces(source: Source) -> Source:
    """`P = { S → aA, A → b }`, or the same inside `G = (…)`."""
    text = source.text
    arrow, opening = re.search(SURE_ARROW, text), _SET_OF_RULES.search(text)
    if arrow is None or opening is None or opening.end() != arrow.start():
        return source
    start = text.rfind("\n", 0, opening.start()) + 1
    close = text.rfind("}")
    if close < arrow.end() or not _SET_PREFIX.search(text[start : opening.start()][-80:]):
        return source
    end = line_end if (line_end := text.find("\n", close)) >= 0 else len(text)
    pieces = (text[:start], " " * (opening.start() + 1 - start), text[opening.start() + 1 : close])
    return Source("".join(pieces) + " " * (end - close) + text[end:], source.origins, source.line_starts)
