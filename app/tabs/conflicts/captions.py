"""Describes each of two trees of one sentence in a line of text, so that the two lines differ.

Brackets are the shortest way, as in `[n + n] + n`. But two trees can group the tokens alike, as those of
`a` do in `S → A | B`. Then the steps in which their derivations differ are shown.
"""

from collections.abc import Sequence

from app.present.drawings.derived_trees import DerivedTree
from app.present.phrases import Text, formula, join, plain, say
from app.present.words import Words
from core import Grammar, Symbol
from core.conflicts.proofs import Proof
from core.grammar.derivations import Derivation

_MAX_STEPS = 5


def describe_trees(words: Words, proof: Proof, trees: Sequence[DerivedTree]) -> list[Text]:
    """Return a noun phrase for each of the two trees of a proof."""
    first_tree, second_tree = trees
    bracketed = [first_tree.bracketed(second_tree), second_tree.bracketed(first_tree)]
    if plain(bracketed[0]) != plain(bracketed[1]):
        return bracketed

    first, second = (example.derivation for example in proof)
    steps = [_differing_steps(words, first, second), _differing_steps(words, second, first)]
    if plain(steps[0]) != plain(steps[1]):
        return [say("the derivation {}", text) for text in steps]

    # The grammar repeats a rule, so only its number tells the trees apart.
    place = _common_prefix_length(first, second)
    return [f"a tree that uses rule {derivation[place]}" for derivation in (first, second)]


def _differing_steps(words: Words, own: Derivation, other: Derivation) -> Text:
    """Write a derivation from the last form that it shares with the other, until the two meet again."""
    first = _common_prefix_length(own, other)
    shared_at_end = _common_prefix_length(own[::-1], other[::-1])
    last = min(max(len(own) - shared_at_end, first + 1), first + _MAX_STEPS)

    parts: list[Text] = []
    if first > 0:
        parts.append("…")
    form = [words.grammar.start]
    for step, rule in enumerate(own[:last]):
        if step == first:
            parts.append(words.symbols(form))
        _expand_rightmost(words.grammar, form, rule)
        if step >= first:
            parts.append(words.symbols(form))
    if last < len(own):
        parts.append("…")
    return formula(join(" ⇒ ", parts))


def _expand_rightmost(grammar: Grammar, form: list[Symbol], rule: int) -> None:
    place = len(form) - 1
    while not grammar.is_nonterminal(form[place]):
        place -= 1
    form[place : place + 1] = grammar.right_side(rule)


def _common_prefix_length(first: Derivation, second: Derivation) -> int:
    length = 0
    for own_rule, other_rule in zip(first, second, strict=False):
        if own_rule != other_rule:
            break
        length += 1
    return length
