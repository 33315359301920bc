"""The phrases that name the reductions which wait while a two-stack state shifts."""

from dataclasses import dataclass

from app.present.phrases import Text, say, series
from app.present.words import Words
from core.grammar import Symbol
from core.methods.two_stack.automaton import TwoStackAutomaton

_MOST_RULES = 4


@dataclass(frozen=True)
class PostponedDecision:
    """A state shifts a symbol, although it might have had to reduce by one of these rules."""

    rules: tuple[int, ...]
    is_between_rules: bool
    """This is true if the state shifts only because the reductions compete with each other."""

    def as_noun(self, words: Words) -> Text:
        """Return a phrase that can follow "postpones"."""
        if self.is_between_rules:
            return say("the choice between {}", self._listed(words, "and"))
        return say("the decision whether to reduce by {}", self._listed(words, "or"))

    def as_verb(self, words: Words) -> Text:
        """Return a phrase that can follow "not enough to"."""
        if self.is_between_rules:
            return say("choose between {}", self._listed(words, "and"))
        return say("tell whether to reduce by {}", self._listed(words, "or"))

    def _listed(self, words: Words, conjunction: str) -> Text:
        return series([words.rule(number) for number in self.rules], conjunction, _MOST_RULES)


def postponed_decisions(automaton: TwoStackAutomaton, state: int) -> dict[Symbol, PostponedDecision]:
    """Return the symbols on which a state postpones a decision, each with that decision."""
    competing: set[Symbol] = set()
    for closure_round in automaton.closed_states[state].rounds:
        competing.update(closure_round.competing)
    decisions = {}
    for symbol, rules in automaton.postponed(state).items():
        decisions[symbol] = PostponedDecision(rules, is_between_rules=symbol in competing and len(rules) > 1)
    return decisions
