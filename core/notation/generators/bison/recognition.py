"""This module tells a yacc or Bison file from other texts."""

import re

from core.notation.spelling import CLEAR_ARROW, LABEL, NAME, without_quotations
from core.notation.stages.source import Source

SECTION_MARK = re.compile(r"^[ \t]*+%%|%%[ \t]*+$", re.MULTILINE)
"""The `%%` between declarations and rules starts or ends a line."""

_SIGN_OF_CODE = re.compile(
    r"""^[ \t]*+ %(?:\{|union|type|code|define|token\s*+<)      # A declaration that is about code.
    | \{ [^{}]{0,500}? (?: \$[$\d<] | \)\s?;\s{0,20}\} )        # An action: `{ $$ = 1; }`, `{ f(); }`.
    | [\w'][ ] \{[ ]?(?:\.\.\.[ ]?)?\} [ \t]*+\n\s*+[|;]        # An action that is left out: `{ ... }`.
    """,
    re.VERBOSE | re.MULTILINE,
)
_RULE_WITH_COLON = re.compile(
    rf"""(?:^|%%) [ \t]*+ {NAME}
    (?:\[\w++\])?                       # A name for the value, as in `sum[result]:`.
    (?:\s|/\*.{{0,200}}?\*/)*+          # Spaces and comments.
    :(?![:=])
    """,
    re.VERBOSE | re.MULTILINE,
)
_RULE_WITH_ARROW = re.compile(
    rf"""^{LABEL} (?:{NAME}|<[^<>\n]{{1,200}}>) [ ]++ {CLEAR_ARROW}
    | ^{NAME} (?:→|->)                  # Without a space, only at the margin: `p->next` may be code.
    """,
    re.VERBOSE | re.MULTILINE,
)


def is_bison(source: Source) -> bool:
    """A text is a Bison file if it has `%%` or code, and its first rule has a colon.

    Rules with colons but without `%%` or code are left to the textbook notation, which also reads EBNF.
    So are rules with arrows below a `%%`.
    """
    text = source.text
    section_mark = SECTION_MARK.search(text)
    if section_mark is None and not _SIGN_OF_CODE.search(without_quotations(text)):
        return False

    rules_start = section_mark.start() if section_mark else 0
    colon_rule = _RULE_WITH_COLON.search(text, rules_start)
    if colon_rule is None:
        # The rules may all stand above the `%%`, or the user may not have typed them yet.
        return section_mark is not None and not _RULE_WITH_ARROW.search(text)
    arrow_rule = _RULE_WITH_ARROW.search(text, rules_start)
    return arrow_rule is None or colon_rule.start() < arrow_rule.start()
