"""This module reads a whole Bison file as Bison does, and keeps only what affects the grammar."""

from collections.abc import Mapping

from core.notation.generators.bison.cursor import BisonCursor
from core.notation.generators.bison.declarations import DeclarationReader
from core.notation.generators.bison.recognition import SECTION_MARK
from core.notation.generators.bison.rules import RuleReader
from core.notation.generators.bison.tokens import BisonTokenKind, bison_tokens
from core.notation.notes import Choices, Notes, shown
from core.notation.stages.draft import Draft, DraftLevel, DraftRule, DraftSymbol
from core.notation.stages.source import Source

_EXAMPLE_RULE = "`exp: exp '+' exp ;`"
_BUILT_IN_END_MARKER = DraftSymbol("YYEOF")


def read_bison(source: Source, _choices: Choices, notes: Notes) -> Draft:
    """Return the draft of a Bison file. The syntax leaves nothing to guess, so no choice applies."""
    has_sections = SECTION_MARK.search(source.text) is not None
    cursor = BisonCursor(bison_tokens(source, has_sections))
    draft = Draft(always_augment=True, sure_terminals={DraftSymbol("error")})
    declarations = DeclarationReader(source, cursor, draft, notes)
    rules = RuleReader(source, cursor, draft, notes)
    _read_sections(source, cursor, declarations, rules, has_sections)
    if not draft.rules:
        message = f"There is no rule after `%%`. Write a rule like {_EXAMPLE_RULE}."
        raise source.error(message, len(source.text.rstrip()))
    # An alias may be declared after its use, so the aliases are replaced last.
    _replace_aliases(draft, declarations.aliases)
    _find_undeclared_names(draft)
    return draft


def _read_sections(
    source: Source,
    cursor: BisonCursor,
    declarations: DeclarationReader,
    rules: RuleReader,
    has_sections: bool,
) -> None:
    """Read declarations and rules up to the `%%` after the rules, or to the end of the file."""
    # If no rule follows the `%%`, the first `%%` was left out, and the rules stand above this one.
    may_have_rules_above = not cursor.has_rule_after_section_mark()
    is_in_rules = not has_sections
    has_read_rule = False
    while cursor.next.kind is not BisonTokenKind.END:
        if cursor.next.kind is BisonTokenKind.DIRECTIVE:
            declarations.read_declaration()
        elif cursor.at_rule() and (is_in_rules or may_have_rules_above):
            rules.read_rule()
            is_in_rules = True
            has_read_rule = True
        elif cursor.next.kind is BisonTokenKind.SECTION:
            if has_read_rule:
                return
            is_in_rules = True
            cursor.take()
        elif cursor.at_mark(";") or not is_in_rules:
            cursor.take()  # Above the rules, this may be a title such as `calc.y:`.
        else:
            found = shown(cursor.next.text)
            message = f"A rule should start here, but {found} was found. Write a rule like {_EXAMPLE_RULE}."
            raise source.error(message, cursor.next.at)


def _replace_aliases(draft: Draft, declared_aliases: Mapping[DraftSymbol, DraftSymbol]) -> None:
    """Replace each alias, such as `"number"`, by the terminal that it stands for."""
    aliases = dict(declared_aliases)
    if draft.end is not None:
        aliases[_BUILT_IN_END_MARKER] = draft.end
    elif any(_BUILT_IN_END_MARKER in rule.rhs for rule in draft.rules):
        draft.end = _BUILT_IN_END_MARKER

    def replaced(symbols: tuple[DraftSymbol, ...]) -> tuple[DraftSymbol, ...]:
        return tuple([aliases.get(symbol, symbol) for symbol in symbols])

    for index, rule in enumerate(draft.rules):
        prec = None if rule.prec is None else aliases.get(rule.prec, rule.prec)
        draft.rules[index] = DraftRule(rule.lhs, replaced(rule.rhs), rule.line, prec)
    for index, level in enumerate(draft.levels):
        draft.levels[index] = DraftLevel(level.associativity, replaced(level.symbols), level.line)


def _find_undeclared_names(draft: Draft) -> None:
    """Bison requires every named terminal to be declared, so any other name is meant as a nonterminal."""
    for rule in draft.rules:
        draft.sure_nonterminals.update(rule.rhs)
    draft.sure_nonterminals -= draft.sure_terminals
    if draft.end is not None:
        draft.sure_nonterminals.discard(draft.end)
