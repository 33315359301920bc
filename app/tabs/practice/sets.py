"""The exercise on nullable nonterminals, FIRST and FOLLOW."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Text, plain, say
from app.present.why.sets import why_first, why_follow, why_nullable
from app.present.worded import WordedAnalysis
from app.tabs.practice.options import Exercise, PracticeOptions
from app.tabs.practice.task import (
    Blank,
    BlankGrid,
    BlankKind,
    Mistake,
    Task,
    exercise_link,
    explanation,
    unreadable,
)
from core.explain.chains import Occurrence, first_chain, follow_chain
from core.grammar import EMPTY, Grammar, Symbol, TerminalSet
from core.practice.answers import UnreadableAnswerError, read_symbols

_YES = "yes"
_NO = "no"


def sets_task(analysis: WordedAnalysis, options: PracticeOptions) -> Task:
    """Ask three questions about each nonterminal."""
    grammar = analysis.grammar
    nonterminals = _own_nonterminals(grammar)
    blanks: list[Blank] = []
    mistakes = []
    for nonterminal in nonterminals:
        for question_type in (_NullableQuestion, _FirstQuestion, _FollowQuestion):
            question = question_type(analysis, nonterminal, number=len(blanks))
            blanks.append(question.blank())
            mistake = question.mistake_in(options.answer_at(question.number))
            if mistake is not None:
                mistakes.append(mistake)
    return Task(
        prompt=say(
            "Say which nonterminals are nullable, and give their FIRST and FOLLOW sets. "
            "Write {} for the end marker.",
            analysis.words.symbol(grammar.end),
        ),
        blanks=tuple(blanks),
        mistakes=tuple(mistakes),
        grid=BlankGrid(
            column_heads=("Nullable", "FIRST", "FOLLOW"),
            row_heads=tuple(map(analysis.words.symbol, nonterminals)),
        ),
        keys=(*grammar.terminals, EMPTY),
        next_question=exercise_link(Exercise.CLOSURE),
    )


def _own_nonterminals(grammar: Grammar) -> tuple[Symbol, ...]:
    """Return the nonterminals without the S' of an added rule `S' → S`."""
    if grammar.rules[0].lhs == grammar.start:
        return grammar.nonterminals
    return grammar.nonterminals[1:]


@dataclass(frozen=True)
class _NonterminalQuestion(ABC):
    """A question is about one nonterminal. It is answered in the blank that has this `number`."""

    analysis: WordedAnalysis
    nonterminal: Symbol
    number: int

    @property
    def symbol(self) -> Text:
        return self.analysis.words.symbol(self.nonterminal)

    @abstractmethod
    def blank(self) -> Blank:
        """Return the field in which the question is answered."""

    @abstractmethod
    def mistake_in(self, text: str) -> Mistake | None:
        """Return the first mistake in an answer, or None if the answer is correct."""


class _NullableQuestion(_NonterminalQuestion):
    """Is the nonterminal nullable?"""

    def blank(self) -> Blank:
        return Blank(f"Is {self.nonterminal} nullable?", BlankKind.CHOICE, (_YES, _NO), self.symbol)

    def mistake_in(self, text: str) -> Mistake | None:
        if self.nonterminal in self.analysis.sets.nullable:
            correct = _YES
            verdict = say("{} is nullable.", self.symbol)
        else:
            correct = _NO
            verdict = say("{} is not nullable.", self.symbol)
        if text == correct:
            return None
        return Mistake(
            blank=self.number,
            hint="A nonterminal is nullable if it can derive ε.",
            stronger_hint=say(
                "Does {} have a rule whose right side is empty, or contains only nullable nonterminals?",
                self.symbol,
            ),
            answer=(verdict, " ", explanation(why_nullable(self.analysis, self.nonterminal))),
        )


class _SetQuestion(_NonterminalQuestion):
    """FIRST and FOLLOW are marked in the same way, and differ only in their hints."""

    @abstractmethod
    def name(self) -> Text:
        """Return the name of the set, such as FIRST(A)."""

    @abstractmethod
    def correct_set(self) -> TerminalSet:
        """Return the terminals that the set contains."""

    @abstractmethod
    def empty_string_mistake(self) -> Mistake | None:
        """Return the mistake of writing ε in the set, or None if ε may be written there."""

    @abstractmethod
    def membership_test(self, symbol: Text) -> Text:
        """Return the question that decides whether a symbol is in the set."""

    @abstractmethod
    def missing_terminal_mistake(self, terminal: Symbol) -> Mistake:
        """Return the mistake of leaving out a terminal."""

    def blank(self) -> Blank:
        return Blank(plain(self.name()), subject=self.name())

    def mistake_in(self, text: str) -> Mistake | None:
        grammar = self.analysis.grammar
        try:
            written = read_symbols(grammar, text)
        except UnreadableAnswerError as error:
            return unreadable(error, self.answer(), self.number)
        if EMPTY in written and not grammar.is_terminal(EMPTY):
            written.remove(EMPTY)
            mistake = self.empty_string_mistake()
            if mistake is not None:
                return mistake
        correct = self.correct_set()
        for symbol in written:
            if symbol not in correct:
                return self.extra_symbol_mistake(symbol)
        for terminal in correct:
            if terminal not in written:
                return self.missing_terminal_mistake(terminal)
        return None

    def extra_symbol_mistake(self, symbol: Symbol) -> Mistake:
        written = self.analysis.words.symbol(symbol)
        if self.analysis.grammar.is_nonterminal(symbol):
            return self.mistake("This set contains only terminals.", say("{} is a nonterminal.", written))
        return self.mistake(
            "Your set contains a terminal that does not belong.", self.membership_test(written)
        )

    def rule_to_look_at(self, chain: Sequence[Occurrence]) -> Text:
        """Point to the rule at which the reason for a missing terminal starts."""
        # Only the end marker in FOLLOW of the left side of rule 0 has an empty chain.
        rule = chain[0].rule if chain else 0
        return say("Start from the rule {}.", self.analysis.words.rule(rule))

    def answer(self) -> Text:
        return say("{} = {}.", self.name(), self.analysis.words.set(self.correct_set()))

    def mistake(self, hint: Text, stronger_hint: Text, reason: Text = "") -> Mistake:
        answer = (self.answer(), " ", reason)
        return Mistake(blank=self.number, hint=hint, stronger_hint=stronger_hint, answer=answer)


class _FirstQuestion(_SetQuestion):
    """What is FIRST of the nonterminal?"""

    def name(self) -> Text:
        return self.analysis.words.function("FIRST", self.nonterminal)

    def correct_set(self) -> TerminalSet:
        return self.analysis.sets.first[self.nonterminal]

    def empty_string_mistake(self) -> Mistake | None:
        if self.nonterminal in self.analysis.sets.nullable:
            return None
        return self.mistake(
            "FIRST contains ε only if the nonterminal can derive ε.",
            "One nullable symbol is not enough. Every symbol in the right side of a rule must be nullable.",
        )

    def membership_test(self, symbol: Text) -> Text:
        return say("Can {} derive a string that begins with {}?", self.symbol, symbol)

    def missing_terminal_mistake(self, terminal: Symbol) -> Mistake:
        grammar = self.analysis.grammar
        chain = first_chain(grammar, self.analysis.sets, self.nonterminal, terminal)
        hint = "A terminal is missing."
        # A symbol that is not the first in its rule can begin the rule only after nullable symbols.
        if any(occurrence.place > 0 for occurrence in chain):
            hint += " If a rule begins with a nullable symbol, FIRST of the next symbol is included too."
        reason = explanation(why_first(self.analysis, self.nonterminal, terminal))
        return self.mistake(hint, self.rule_to_look_at(chain), reason)


class _FollowQuestion(_SetQuestion):
    """What is FOLLOW of the nonterminal?"""

    def name(self) -> Text:
        return self.analysis.words.function("FOLLOW", self.nonterminal)

    def correct_set(self) -> TerminalSet:
        return self.analysis.sets.follow[self.nonterminal]

    def empty_string_mistake(self) -> Mistake:
        return self.mistake(
            "FOLLOW never contains ε, because ε is not a terminal.",
            say("If the rest of a rule after {} can derive ε, use FOLLOW of its left side.", self.symbol),
        )

    def membership_test(self, symbol: Text) -> Text:
        return say("Can {} come directly after {} in a sentential form?", symbol, self.symbol)

    def missing_terminal_mistake(self, terminal: Symbol) -> Mistake:
        chain = follow_chain(self.analysis.grammar, self.analysis.sets, self.nonterminal, terminal)
        reason = explanation(why_follow(self.analysis, self.nonterminal, terminal))
        return self.mistake(self._missing_terminal_hint(terminal, chain), self.rule_to_look_at(chain), reason)

    def _missing_terminal_hint(self, terminal: Symbol, chain: Sequence[Occurrence]) -> str:
        if any(self._passes_nullable_symbol(occurrence, terminal) for occurrence in chain):
            return (
                "A terminal is missing. If a nullable symbol comes next in a rule, "
                "include what can come after that symbol too."
            )
        if terminal == self.analysis.grammar.end:
            return "Remember that the end marker follows every nonterminal that can end a sentential form."
        if len(chain) > 1:
            return (
                "A terminal is missing. If a nonterminal ends a rule, "
                "its FOLLOW set includes FOLLOW of the rule's left side."
            )
        return "A terminal is missing."

    def _passes_nullable_symbol(self, occurrence: Occurrence, terminal: Symbol) -> bool:
        """Return whether the terminal follows this occurrence only because the next symbol derives ε."""
        rest = self.analysis.grammar.rules[occurrence.rule].rhs[occurrence.place + 1 :]
        if not rest:
            return False
        sets = self.analysis.sets
        return rest[0] in sets.nullable and terminal not in sets.first[rest[0]]
