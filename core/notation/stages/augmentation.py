"""This module decides what rule 0 and the end marker are.

Usually the reader augments the grammar: it adds S' → S as rule 0, and `$` is the end marker. But many
exercises come augmented already, and a second rule 0 would give other states than the student expects.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass

from core.grammar import Rule, Symbol
from core.grammar.rules import free_name
from core.notation.notes import Notes, Offer, shown
from core.notation.stages.draft import Draft

END_MARKERS = ("$", "eof", "EOF", "⊣", "$end")
"""These terminals are taken for the end marker if they end the first rule."""


@dataclass(frozen=True)
class OwnRuleZero:
    """The user's own first rule is fit to be rule 0."""

    rule: Rule
    end_marker: Symbol | None
    """The rule ends in this end marker, if it has one."""

    def starts_from(self, start: Symbol) -> bool:
        """Tell whether this rule derives the start symbol, or has it as its left side."""
        goal = self.rule.rhs[:-1] if self.end_marker else self.rule.rhs
        return self.rule.lhs == start or goal == (start,)


def find_own_rule_0(draft: Draft, rules: Sequence[Rule], declared_end: Symbol | None) -> OwnRuleZero | None:
    """Return the first rule if it can be rule 0 and is marked as rule 0.

    It can be rule 0 if its left side has no other rule and is on no right side. It is marked by a prime
    (`S' → S`), by the label 0 (`0. Z → S`), or by an end marker (`Z → S $`).
    """
    if draft.always_augment:
        return None
    first = rules[0]
    end_marker = _final_end_marker(rules, declared_end)
    if not (end_marker or draft.is_numbered_from_zero or first.lhs.endswith("'")):
        return None
    has_other_rule = any(rule.lhs == first.lhs for rule in rules[1:])
    is_on_right_side = any(first.lhs in rule.rhs for rule in rules)
    if has_other_rule or is_on_right_side:
        return None
    return OwnRuleZero(first, end_marker)


def _final_end_marker(rules: Sequence[Rule], declared_end: Symbol | None) -> Symbol | None:
    """Return the last symbol of the first rule, if it is spelled as an end marker and occurs only there."""
    if len(rules[0].rhs) < 2:
        return None
    last = rules[0].rhs[-1]
    if last not in END_MARKERS and last != declared_end:
        return None
    uses = sum(rule.rhs.count(last) for rule in rules)
    if uses > 1 or any(rule.lhs == last for rule in rules):
        return None
    return last


def keeps_own_rule_0(own: OwnRuleZero, start: Symbol, augment: bool | None, notes: Notes) -> bool:
    """Decide whether the user's rule is rule 0, and leave a note that offers the opposite."""
    if augment:
        message = "A new rule 0 is added before this rule."
        offer = Offer("Use this rule as rule 0", "augment", None)
        notes.add_once("rule 0", message, own.rule.line, offer)
        return False
    if not own.starts_from(start):
        return False
    if own.end_marker:
        message = f"This rule is used as rule 0, and {shown(own.end_marker)} is the end marker."
    else:
        message = "This rule is used as rule 0, because the grammar is already augmented."
    notes.add_once("rule 0", message, own.rule.line, Offer("Add a new rule 0", "augment", True))
    return True


def new_rule_0(start: Symbol, taken: Container[Symbol]) -> Rule:
    """Return S' → S, with more primes if S' is taken."""
    return Rule(free_name(start.strip("<>") + "'", taken), (start,))


def free_end_marker(draft: Draft, rules: Sequence[Rule], taken: Container[Symbol], notes: Notes) -> Symbol:
    """Return `$`, or another end marker if the grammar uses `$` as an ordinary symbol."""
    if "$" not in taken:
        return "$"
    end = free_name("$", taken) if "⊣" in taken else "⊣"
    message = f"`$` is an ordinary symbol in this grammar, so the end marker is `{end}`."
    if not draft.always_augment:
        message += " To make `$` the end marker, write it only once, in a first rule such as `S' → S $`."
    notes.add_once("the end marker", message, _first_line_using("$", rules))
    return end


def _first_line_using(symbol: Symbol, rules: Sequence[Rule]) -> int | None:
    for rule in rules:
        if symbol in rule.rhs:
            return rule.line
    return None
