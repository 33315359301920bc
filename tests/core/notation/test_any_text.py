"""Any text at all gives a grammar or an error with a place."""

import random
import re
import unicodedata
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import Choices, GrammarError, read_grammar
from tests.support.readings import CASES, CHOICE_NAMES

PIECES = [
    *"SAab |'\"`<>()[]{}*+?;.,:=/#%$&\\^_-01ε→\n\n  \x01\x0e",
    *re.findall(r"\S+", r"-> ::= %% %{ %} /* */ (* // \to \text{ \begin{x} \\ [a-z] ..."),
    *("%left ", "%prec ", "%token ", "%start ", "S -> ", "\ns: "),
]


def check_outcome(text, choices):
    """Check that a text gives a sound grammar or an error with a place in the text, and return which."""
    lines = re.split("\r\n|[\n\r\v\x85\u2028\u2029]", text)
    try:
        reading = read_grammar(text, None, choices)
    except GrammarError as error:
        assert 1 <= error.line <= len(lines), text
        # Columns count the characters of the normal form NFC, which can be longer than what was typed.
        assert 1 <= error.column <= len(unicodedata.normalize("NFC", lines[error.line - 1])) + 1, text
        return "error"
    grammar = reading.grammar
    goal = grammar.rules[0].lhs
    assert grammar.rules_of[goal] == (0,), text
    assert grammar.end not in grammar.rules_of, text
    for rule in grammar.rules:
        assert goal not in rule.rhs, text
        assert "" not in (rule.lhs, *rule.rhs), text
    for rule in grammar.rules[1:]:
        assert 1 <= rule.line <= len(lines), text
    for note in reading.notes:
        assert note.line is None or 1 <= note.line <= len(lines), text
    return "grammar"


ANY_CHOICES = st.builds(Choices, **{name: st.sampled_from([None, True, False]) for name in CHOICE_NAMES})
# Without the start of a rule, nearly every text would get the same error, that it has no rule.
ANY_START = st.sampled_from(["", "S -> ", "s = ", "S \\to ", "%%\ns: "])
ANY_TEXT = st.lists(st.sampled_from(PIECES) | st.characters()).map("".join)


@settings(max_examples=300, derandomize=True, database=None, deadline=None)
@given(ANY_START, ANY_TEXT, ANY_CHOICES)
def test_any_text_gives_a_grammar_or_a_located_error(start, text, choices):
    check_outcome(start + text, choices)


def damaged_case(seed):
    """Return the text of a case with a few random edits, and random choices."""
    chance = random.Random(seed)
    text = chance.choice(list(CASES.values())).text
    for _ in range(chance.randint(1, 6)):
        at = chance.randrange(len(text) + 1)
        inserted = chance.choice(["", *PIECES])
        deleted = chance.choice((0, 0, 1, 5))
        text = text[:at] + inserted + text[at + deleted :]
    answers = {name: chance.choice((None, None, None, True, False)) for name in CHOICE_NAMES}
    return text, Choices(**answers)


@pytest.mark.parametrize(
    "seeds", [range(1200), pytest.param(range(1200, 20_000), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_a_damaged_grammar_gives_a_grammar_or_a_located_error(seeds):
    outcomes = Counter(check_outcome(*damaged_case(seed)) for seed in seeds)
    # Both kinds of check must have had plenty to do.
    assert outcomes["grammar"] > len(seeds) / 10
    assert outcomes["error"] > len(seeds) / 10
