"""The wording of LR(k), in which a lookahead is a string of up to k terminals."""

from app.present.families.lr1 import LR1Wording
from app.present.phrases import Text, faint, say
from app.present.words import braced
from core.grammar import Symbol
from core.methods.lrk.automaton import LRkAutomaton

_MOST_STRINGS = 200
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class LRkWording(LR1Wording):
    """A complete item reduces as in LR(1), but closure and shifts work with strings."""

    has_first_k = True

    @property
    def _k(self) -> int:
        return self.analysis.method.description.lookahead_length

    @property
    def _automaton(self) -> LRkAutomaton:
        automaton = self.analysis.automaton
        assert isinstance(automaton, LRkAutomaton)
        return automaton

    @property
    def first_name(self) -> str:
        return "FIRST" + str(self._k).translate(_SUBSCRIPT_DIGITS)

    def first_k_set(self, nonterminal: Symbol) -> Text:
        automaton = self._automaton
        strings = sorted(automaton.first_k.of_symbol[nonterminal], key=automaton.alphabet.sort_key)
        members: list[Text] = [self.analysis.words.symbols(string) for string in strings[:_MOST_STRINGS]]
        if len(strings) > _MOST_STRINGS:
            members.append(faint(f"{len(strings) - _MOST_STRINGS:,} more"))
        return braced(members)

    def describe_first_k(self, nonterminal: Symbol) -> Text:
        words = self.analysis.words
        return say(
            "{} contains the first {} terminals of each string that {} derives. "
            "A shorter string is included whole.",
            words.function(self.first_name, nonterminal),
            str(self._k),
            words.symbol(nonterminal),
        )

    @property
    def extra_sets_code(self) -> tuple[str, ...]:
        return (f"{self.first_name}: as FIRST, keeping {self._k} terminals",)

    @property
    def closure_code(self) -> tuple[str, ...]:
        return (
            "CLOSURE(I):",
            "  for each [A → α • B β, w] in I:",
            f"    for each rule B → γ, v in {self.first_name}(βw):",
            "      add [B → • γ, v] to I",
            "  repeat until nothing is added",
        )

    @property
    def shift_code(self) -> str:
        return f"[A → α • a β, w]: shift on {self.first_name}(aβw)"
