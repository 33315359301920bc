"""This module repairs what copying from a web page, a chat or a PDF does to a grammar.

Each repair needs evidence in a left side or elsewhere in the text, because the same characters could also
be terminals.
"""

import re
from itertools import islice

from core.notation.spelling import LABEL, LETTER, NAME, SURE_ARROW, has_sure_arrow
from core.notation.stages.source import Source, TextRange, end_of_line, start_of_line

# A pattern that contains NAME takes milliseconds to compile, and most texts need none of these four. So they
# are kept as strings, and `re` compiles each when it is first used.
_HEAD_WITH_ENTITY = rf"(?m)^{LABEL}(?:{NAME} *+(?:-&gt;|&rarr;)|&lt;[^&\n]{{1,80}}&gt;)"
_RULE_IN_BACKQUOTES = rf"(?<!\S)`(?= *+{NAME} *+{SURE_ARROW})(?P<inside>[^`\n]{{1,500}}+)`"
_BOLD_HEAD = rf"(?m)^{LABEL}\*\*{NAME}\*\* *+{SURE_ARROW}"
_HEAD_WITH_SPACE_BEFORE_PRIME = rf"(?m)^{LABEL}{NAME} '{{1,3}} *+{SURE_ARROW}"

_HTML_ENTITIES = {"gt": ">", "lt": "<", "amp": "&", "quot": '"', "nbsp": " ", "rarr": "→", "epsilon": "ε"}
_HTML_ENTITY = re.compile(rf"&(?P<name>{'|'.join(_HTML_ENTITIES)});")
_BOLD = re.compile(r"\*\*(?P<inside>[^*\s]{1,80})\*\*")
_SPACE_BEFORE_PRIME = re.compile(rf"(?<={LETTER}) (?='{{1,3}}(?:[\s|]|$|{SURE_ARROW}))")
_IN_GUILLEMETS = re.compile(r"« ?(?P<inside>[^\s«»\"]{1,20}) ?»")

_HEAD_WITH_SPACES = re.compile(
    r"""^[ ]*+ (?P<name>[^\W\d_]\w*+ (?:[ ]\w++){1,5})      # A name of two to six words.
    [ ]*+ = [^;\n]{0,300}+ (?:;|\n)
    """,
    re.VERBOSE | re.MULTILINE,
)
_SIGN_OF_ISO_EBNF = re.compile(
    r"""['"][ ]*;                           # A rule ends with a quoted terminal and `;`.
    | ;[ ]*\n [^\n]{1,80} = [ ]*['"]        # After a `;`, the next rule starts with a quoted terminal.
    """,
    re.VERBOSE,
)
_MAX_NAMES_WITH_SPACES = 200

_SURE_ARROW = re.compile(SURE_ARROW)
_BRACE_BEFORE_RULE = re.compile(rf"\{{\s*+{NAME} *+(?={SURE_ARROW})")
_LOOK_BEHIND = 80


def unwrap(source: Source) -> Source:
    """Apply every repair for which the text has evidence."""
    source = _decode_html_entities(source)
    source = _remove_markdown(source)
    source = _attach_primes(source)
    source = _guillemets_to_quotes(source)
    source = _bracket_names_with_spaces(source)
    return _remove_set_braces(source)


def _decode_html_entities(source: Source) -> Source:
    """Read `S -&gt; a` as `S -> a`."""
    if "&" not in source.text or not re.search(_HEAD_WITH_ENTITY, source.text):
        return source
    return source.rewrite(_HTML_ENTITY, lambda entity: _HTML_ENTITIES[entity["name"]])


def _remove_markdown(source: Source) -> Source:
    """Remove backquotes around a rule, and the stars of `**S** → a`."""
    if "`" in source.text:
        source = source.rewrite(re.compile(_RULE_IN_BACKQUOTES), lambda match: match["inside"])
    if "**" in source.text and re.search(_BOLD_HEAD, source.text):
        source = source.rewrite(_BOLD, lambda match: match["inside"])
    return source


def _attach_primes(source: Source) -> Source:
    """Text that is copied from a PDF often has `E '` for `E'`."""
    if " '" not in source.text or not re.search(_HEAD_WITH_SPACE_BEFORE_PRIME, source.text):
        return source
    return source.remove(_SPACE_BEFORE_PRIME)


def _guillemets_to_quotes(source: Source) -> Source:
    """French and Russian texts quote terminals as `« a »`. A single pair may be a pair of terminals."""
    if len(_IN_GUILLEMETS.findall(source.text)) < 2:
        return source
    return source.rewrite(_IN_GUILLEMETS, lambda match: f'"{match["inside"]}"')


def _bracket_names_with_spaces(source: Source) -> Source:
    """Put angle brackets around the name in `natural number = digit, { digit } ;`, wherever it is used.

    ISO's EBNF joins symbols with commas, so it can allow spaces in names.
    """
    text = source.text
    if has_sure_arrow(text) or not _SIGN_OF_ISO_EBNF.search(text):
        return source
    heads = islice(_HEAD_WITH_SPACES.finditer(text), _MAX_NAMES_WITH_SPACES)
    names = {head["name"] for head in heads}
    if not names:
        return source
    longest_first = sorted(names, key=lambda name: (-len(name), name))
    any_name = re.compile(rf"(?<![\w'\"])(?:{'|'.join(longest_first)})(?![\w'\"])")
    return source.rewrite(any_name, lambda name: f"<{name[0]}>")


def _remove_set_braces(source: Source) -> Source:
    """Keep only the rules of `P = { S → aA, A → b }` or of `G = (N, T, { S → aA, A → b }, S)`."""
    text = source.text
    opening = _BRACE_BEFORE_RULE.search(text)
    if opening is None:
        return source
    # The braces must be around all the rules, from the first arrow on.
    first_arrow = _SURE_ARROW.search(text)
    close = text.rfind("}")
    if first_arrow is None or first_arrow.start() != opening.end() or close < first_arrow.end():
        return source
    line_start = start_of_line(text, opening.start())
    before = text[line_start : opening.start()][-_LOOK_BEHIND:].rstrip(" ")
    if before and before[-1] not in "=:,(":
        return source
    return source.blank_out(
        TextRange(line_start, opening.start() + 1), TextRange(close, end_of_line(text, close))
    )
