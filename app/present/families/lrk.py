"""The wording of LR(k), in which a lookahead is a string of up to k terminals."""

from collections.abc import Sequence

from app.present.families.lr1 import LR1Wording
from app.present.families.wording import ReduceReason
from app.present.phrases import Text, formula, say, series
from app.present.why.paths import Stop
from app.present.words import braced
from core import Reduce
from core.explain.chains import Position
from core.grammar import Symbol
from core.lr.closure import ClosureStep
from core.methods.lrk.automaton import LRkAutomaton
from core.methods.lrk.chains import string_chain
from core.parsing.trace import Step

_MOST_STRINGS_IN_SET = 200
_MOST_STRINGS_IN_SENTENCE = 6
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NUMBER_WORDS = {2: "two", 3: "three"}


class LRkWording(LR1Wording):
    """A complete item reduces as in LR(1), but closure and shifts work with strings."""

    between_lookaheads = ", "
    between_lookaheads_of_item = " / "
    has_first_k = True

    @property
    def _k(self) -> int:
        return self.analysis.method.description.lookahead_length

    @property
    def _automaton(self) -> LRkAutomaton:
        automaton = self.analysis.automaton
        assert isinstance(automaton, LRkAutomaton)
        return automaton

    def symbols_in(self, lookahead: str) -> Sequence[Symbol]:
        table = self.analysis.table
        if lookahead in table.columns:
            return table.symbols_of(lookahead)
        # Only a wrong input has a string that the table does not know. Its tokens are joined by spaces.
        return lookahead.split() or (lookahead,)

    # FIRSTₖ and closure.

    @property
    def first_name(self) -> str:
        return "FIRST" + str(self._k).translate(_SUBSCRIPT_DIGITS)

    def first_k_set(self, nonterminal: Symbol) -> Text:
        automaton = self._automaton
        strings = sorted(automaton.first_k.of_symbol[nonterminal], key=automaton.alphabet.sort_key)
        members = [self.words.symbols(string) for string in strings[:_MOST_STRINGS_IN_SET]]
        return braced(members, len(strings) - len(members))

    def describe_first_k(self, nonterminal: Symbol) -> Text:
        words = self.words
        return say(
            "{} contains the first {} terminals of each string that {} derives. "
            "A shorter string is included whole.",
            words.function(self.first_name, nonterminal),
            _in_words(self._k),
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

    def _work_out_lookaheads(self, step: ClosureStep) -> Text:
        return say(
            "Here β is {}, and the union of {} over the item's lookaheads {} is {}.",
            self.words.symbols(step.source.after[1:]),
            formula(self.first_name, "(βw)"),
            formula("w"),
            self.words.lookahead_set(tuple(step.lookaheads)),
        )

    # Shifting.

    @property
    def shift_code(self) -> str:
        return f"[A → α • a β, w]: shift on {self.first_name}(aβw)"

    def conclude_shift(self, columns: Sequence[Symbol], shift: Text) -> Text:
        strings = series(
            [self.words.lookahead(column) for column in columns], "or", _MOST_STRINGS_IN_SENTENCE
        )
        # A string that reaches the end marker stops there, so it may be shorter than k.
        if any(len(self.symbols_in(column)) < self._k for column in columns):
            return say("The input can continue with {}, so {}.", strings, shift)
        return say("The next {} tokens can be {}, so {}.", _in_words(self._k), strings, shift)

    def why_no_shift(self, state: int, column: Symbol) -> Text:
        return say(
            "No item with the dot before a terminal can continue with {}, so state {} does not shift.",
            self.words.lookahead(column),
            self.words.state(state),
        )

    def symbols_seen(self, step: Step) -> tuple[Symbol, ...]:
        tokens = self.analysis.trace.tokens[step.position : step.position + self._k]
        return tuple(token.name for token in tokens)

    def next_input(self, step: Step) -> Text:
        seen = self.symbols_seen(step)
        if len(seen) == 1:
            return super().next_input(step)
        return say("the next {} tokens are {}", _in_words(len(seen)), self.words.symbols(seen))

    # Reducing.

    def reason_for_reduce_step(self, step: Step, action: Reduce) -> ReduceReason:
        seen = self.symbols_seen(step)
        if len(seen) == 1:
            return super().reason_for_reduce_step(step, action)
        item = self.words.complete_item(action.rule)
        clause = say("the next tokens {} are a lookahead of {}", self.words.symbols(seen), item)
        return ReduceReason(clause, shows_rule=True)

    # Where a lookahead comes from.

    def _lookahead_stops(self, start: Position, lookahead: str) -> list[Stop]:
        chain = string_chain(self._automaton, start.state, start.item, lookahead)
        return [Stop(link.state, self._automaton.items[link.item], link.lookahead) for link in chain]

    def _given_by_closure(self, receiver: Stop, source: Stop) -> Text:
        assert receiver.lookahead is not None, "the path ends where the lookahead arises"
        words = self.words
        following = source.item.after[1:]
        if source.lookahead is None:
            fact = say("In that item, β is {}", words.symbols(following))
        else:
            fact = say("That item has the lookahead {}", words.lookahead(source.lookahead))
            # The user's own rule 0 may already end in the end marker.
            if self.analysis.grammar.end not in following:
                following += tuple(self.symbols_in(source.lookahead))
        return say(
            "{} {}, and {} contains {}.",
            self._closure_step(receiver, source),
            fact,
            words.function(self.first_name, *following),
            words.lookahead(receiver.lookahead),
        )


def _in_words(number: int) -> str:
    return _NUMBER_WORDS.get(number, str(number))
