"""Decides which of `* + ? ( ) [ ] { }` are operators of EBNF, and which are terminals.

Each family of marks needs evidence from somewhere in the grammar. So `E → E * F` and `F → ( E )` are never
EBNF, and `block → { stmt* }` has braces that are terminals around a repetition.
"""

from collections.abc import Sequence
from typing import TypeAlias

from core.notation.notes import Notes, Offer, Question, shown
from core.notation.stages.source import Source
from core.notation.textbook.ebnf.candidates import POSTFIX, MarkEvidence, PossibleOperator
from core.notation.textbook.ebnf.evidence import find_possible_operators
from core.notation.textbook.words import RuleText

OperatorIndexes: TypeAlias = dict[int, set[int]]
"""This maps the index of each rule that has operators to their indexes in its body."""

_READ_AS_EBNF = "Read it as EBNF"
_MARKS = "*+?()[]{}"
_SQUARE_AND_CURLY = frozenset("[{")


def find_operators(
    source: Source, rules: Sequence[RuleText], choice: bool | None, notes: Notes
) -> OperatorIndexes:
    """Return where the operators are, and leave a note. Contradictory evidence raises a `Question`."""
    candidates = find_possible_operators(rules)
    refuted = _families_with(MarkEvidence.TERMINAL, candidates)
    proven = _proven_families(candidates, refuted)

    if choice is None:
        of_proven_family = [mark for mark in candidates if mark.family in proven]
        if POSTFIX in proven and POSTFIX in refuted:
            raise _question(source, candidates, _offer_terminals(rules, of_proven_family))
        operators = [mark for mark in of_proven_family if mark.evidence is not MarkEvidence.TERMINAL]
    elif choice:
        operators = candidates
    else:
        operators = []

    if operators:
        word = operators[0].word
        message = f"{shown(word.text)} is read as an operator of EBNF, so it is replaced by plain rules."
        notes.add_once("EBNF", message, source.line(word.at), _offer_terminals(rules, operators))
    else:
        _offer_ebnf(source, candidates, proven, refuted, notes)

    indexes: OperatorIndexes = {}
    for operator in operators:
        indexes.setdefault(operator.rule_index, set()).update(operator.word_indexes)
    return indexes


def _families_with(evidence: MarkEvidence, candidates: Sequence[PossibleOperator]) -> set[str]:
    return {candidate.family for candidate in candidates if candidate.evidence is evidence}


def _proven_families(candidates: Sequence[PossibleOperator], refuted: set[str]) -> set[str]:
    """Return the families that have evidence of being EBNF, and those that are used together with them."""
    proven = _families_with(MarkEvidence.EBNF, candidates)
    if proven & _SQUARE_AND_CURLY:
        proven |= _SQUARE_AND_CURLY - refuted
    if POSTFIX in proven:
        proven.add("(")
    return proven


def _offer_terminals(rules: Sequence[RuleText], operators: Sequence[PossibleOperator]) -> Offer:
    """Return the offer to read the marks of these operators as terminals. It names each mark once."""
    used: set[str] = set()
    for operator in operators:
        body = rules[operator.rule_index].body
        used.update(body[index].text for index in operator.word_indexes)
    *others, last = [shown(mark) for mark in _MARKS if mark in used]
    if not others:
        return Offer(f"Read {last} as a terminal", "ebnf", False)
    return Offer(f"Read {', '.join(others)} and {last} as terminals", "ebnf", False)


def _question(source: Source, candidates: Sequence[PossibleOperator], as_terminals: Offer) -> Question:
    """Ask about the first postfix mark that looks like a terminal."""
    postfix_marks = [mark for mark in candidates if mark.family == POSTFIX]
    word = next(mark.word for mark in postfix_marks if mark.evidence is MarkEvidence.TERMINAL)
    message = (
        f"This `{word.text}` looks like a terminal, but other marks look like operators of EBNF. "
        "Is the grammar written in EBNF?"
    )
    offers = (Offer(_READ_AS_EBNF, "ebnf", True), as_terminals)
    return Question(message, source.line(word.at), source.column(word.at), offers)


def _offer_ebnf(
    source: Source, candidates: Sequence[PossibleOperator], proven: set[str], refuted: set[str], notes: Notes
) -> None:
    """Leave a note at the first mark that is read as a terminal but may well be EBNF."""
    if proven:
        # Only the user's choice kept these marks from being EBNF, so it is enough to take that choice back.
        doubtful = [candidate for candidate in candidates if candidate.family in proven]
        offer = Offer(_READ_AS_EBNF, "ebnf", None)
    else:
        doubtful = [candidate for candidate in candidates if candidate.family not in refuted]
        offer = Offer(_READ_AS_EBNF, "ebnf", True)
    if doubtful:
        word = doubtful[0].word
        message = f"{shown(word.text)} is read as a terminal, not as an operator of EBNF."
        notes.add_once("EBNF", message, source.line(word.at), offer)
