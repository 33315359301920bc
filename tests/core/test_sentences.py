"""The sentences that are offered to click."""

from core import read_grammar
from core.grammar.sentences import sample_sentences, shortest
from tests.support.earley import is_sentence
from tests.support.grammars import random_grammars, strings


def test_samples_are_sentences_and_the_shortest_is_shortest():
    for grammar in random_grammars(150, useless=True):
        least = shortest(grammar)
        best = tuple(least.expand(grammar.goal))
        samples = sample_sentences(least)
        assert samples
        assert all(is_sentence(grammar, sentence) for sentence in (best, *samples))
        assert not any(is_sentence(grammar, tokens) for tokens in strings(grammar, min(len(best), 5) - 1))


def test_a_language_of_huge_sentences_has_no_samples():
    doubling = "\n".join(f"A{n} -> A{n + 1} A{n + 1}" for n in range(80)) + "\nA80 -> a"
    assert sample_sentences(shortest(read_grammar(doubling).grammar)) == []
