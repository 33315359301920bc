"""The wording of LR(1) and LALR(1), in which a complete item reduces on its own lookaheads."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from app.present.families.wording import FamilyWording, ReduceReason
from app.present.phrases import Text, asking, faint, formula, say
from app.present.why import questions
from app.present.why.contrasts.lookaheads import against_weaker_methods
from app.present.why.paths import Stop, path_through
from app.present.why.questions import AskedItem, askable_set, askable_state
from app.present.why.reason import Contrast, Reason, abridged, are_nullable, is_followed_by, item_in
from core import Reduce
from core.explain.chains import Position, lookahead_chain
from core.grammar import Symbol
from core.lr.closure import ClosureStep
from core.lr.items import Item
from core.lr.table import TableEntry
from core.parsing.trace import Step

_MOST_LINES_WITHOUT_SUMMARY = 2
_MERGED_REMARK = (
    "This state merges several LR(1) states, so the lookahead may be possible on only some of the paths "
    "that lead to it."
)


class LR1Wording(FamilyWording):
    """Each lookahead of an item is one terminal."""

    lookahead_legend = "Lookaheads follow the comma, separated by slashes."
    reduce_code = "A → α •: reduce on its lookaheads"

    # Closure.

    @property
    def closure_code(self) -> tuple[str, ...]:
        return (
            "CLOSURE(I):",
            "  for each [A → α • B β, a] in I:",
            "    for each rule B → γ, b in FIRST(βa):",
            "      add [B → • γ, b] to I",
            "  repeat until nothing is added",
        )

    def describe_closure_step(self, step: ClosureStep) -> Text:
        words = self.words
        outcome = "closure adds {} with {}" if step.is_new_item else "{} also gets {}"
        return say(
            "{} has the dot before {}. {} So {}.",
            words.item(step.source),
            words.symbol(step.item.rule.lhs),
            self._work_out_lookaheads(step),
            say(outcome, words.item(step.item), self._name_new_lookaheads(step)),
        )

    def _name_new_lookaheads(self, step: ClosureStep) -> Text:
        """Name the lookaheads that a step adds. A set that has just been shown is not written again."""
        new = tuple(step.new_lookaheads)
        if len(new) == len(step.lookaheads):
            return "this lookahead" if len(new) == 1 else "these lookaheads"
        if len(new) == 1:
            return say("the lookahead {}", self.words.lookahead(new[0]))
        return say("the lookaheads {}", self.words.lookahead_set(new))

    def _work_out_lookaheads(self, step: ClosureStep) -> Text:
        """Return a sentence that computes FIRST(βa) for the item `[A → α • B β, a]`.

        Our equals signs stand outside the formulas, because `=` may also be a terminal.
        """
        words = self.words
        source = step.source
        beta = source.after[1:]
        result = words.lookahead_set(tuple(step.lookaheads))
        if not beta:
            return say("Here β is ε, which means that the item passes on its own lookaheads {}.", result)

        here = say("Here β is {}", words.symbols(beta))
        first_of_beta = words.function("FIRST", *beta)
        # An end marker in the user's own rule 0 counts as the lookahead, and not as a part of β.
        beta_without_end = self.analysis.grammar.right_side(source.number)[source.dot + 1 :]
        if not self.analysis.sets.is_nullable(beta_without_end):
            return say("{}, and {} = {} = {}.", here, formula("FIRST(βa)"), first_of_beta, result)
        if len(step.source_lookaheads) == 1:
            return say(
                "{} and the item's lookahead is {}, which gives {} = {}.",
                here,
                words.symbols(step.source_lookaheads),
                words.function("FIRST", *beta_without_end, *step.source_lookaheads),
                result,
            )
        return say(
            "{}, which is nullable. The item's own lookaheads and the terminals of {} together are {}.",
            here,
            first_of_beta,
            result,
        )

    # Reducing.

    def reduce_columns(self, state: int, entry: TableEntry) -> Text:
        question_for = partial(questions.lookahead, state, entry.items[0])
        return say("its lookaheads {}", askable_set(self.words, entry.columns, question_for))

    def reason_to_reduce(self, state: int, item: Item, column: Symbol) -> Text:
        lookahead = asking(self.words.lookahead(column), questions.lookahead(state, item, column))
        return say("it has the lookahead {}", lookahead)

    def contrasts(self, state: int, column: Symbol) -> list[Contrast]:
        return against_weaker_methods(self.analysis, state, column)

    def reason_for_reduce_step(self, step: Step, action: Reduce) -> ReduceReason:
        item = self.words.complete_item(action.rule)
        clause = say("{}, which is a lookahead of {}", self.next_input(step), item)
        return ReduceReason(clause, shows_rule=True)

    # Where a lookahead comes from.

    def why_lookahead(self, asked: AskedItem, lookahead: str) -> Reason | None:
        analysis = self.analysis
        item = analysis.automaton.items.find(asked.rule, asked.dot)
        if item is None or lookahead not in analysis.automaton.lookaheads(asked.state).get(item, ()):
            return None
        stops = self._lookahead_stops(Position(asked.state, item), lookahead)
        lines = self._describe_stops(stops)
        # A string of several tokens may be put together from several items, so it has no one origin.
        if len(lines) > _MOST_LINES_WITHOUT_SUMMARY and len(self.symbols_in(lookahead)) == 1:
            origin = stops[-1]
            summary = say(
                "It comes from {} in state {}. These are the steps back to there:",
                self._link_to(origin),
                askable_state(self.words, origin.state),
            )
            lines.insert(0, summary)
        if len(analysis.merged_states(asked.state)) > 1:
            lines.append(faint(_MERGED_REMARK))
        title = say(
            "Why does {} have the lookahead {} in state {}?",
            item_in(analysis, asked.state, item),
            self.words.lookahead(lookahead),
            askable_state(self.words, asked.state),
        )
        return Reason(title, abridged(lines), path=path_through(stops[::-1]))

    def _lookahead_stops(self, start: Position, lookahead: str) -> list[Stop]:
        """Follow a lookahead back from item to item, until it arises."""
        analysis = self.analysis
        items = analysis.automaton.items
        stops = [Stop(start.state, items[start.item], lookahead)]
        for receiver, source in pairwise(lookahead_chain(analysis.automaton, start, lookahead)):
            item = items[source.item]
            if items.at_start(receiver.item) and lookahead in analysis.sets.first_of(item.after[1:]):
                return [*stops, Stop(source.state, item)]
            stops.append(Stop(source.state, item, lookahead))
        return stops

    def _describe_stops(self, stops: Sequence[Stop]) -> list[Text]:
        """Return a line for each closure step, and one for all the moves of the dot through one rule."""
        lines = []
        receiver = stops[0]
        for source in stops[1:]:
            if receiver.item.dot == 0:
                lines.append(self._given_by_closure(receiver, source))
            elif source.item.dot == 0:
                lines.append(self._kept_by_moving_dot(receiver, source))
            else:
                continue
            receiver = source
        if receiver.lookahead is not None:
            lines.append(self._given_to_start_item(receiver))
        return lines

    def _kept_by_moving_dot(self, receiver: Stop, source: Stop) -> Text:
        assert source.lookahead is not None, "a lookahead arises only in closure"
        return say(
            "{} gets {} from {} in state {}, because moving the dot over {} keeps the lookaheads.",
            self.words.item(receiver.item),
            self.words.lookahead(source.lookahead),
            self._link_to(source),
            askable_state(self.words, source.state),
            self.words.symbols(receiver.item.before),
        )

    def _given_by_closure(self, receiver: Stop, source: Stop) -> Text:
        assert receiver.lookahead is not None, "the path ends where the lookahead arises"
        nonterminal, *beta = source.item.after
        if source.lookahead is None:
            return say(
                "{} In that item, {}. This is where the lookahead comes from.",
                self._closure_step(receiver, source),
                is_followed_by(self.analysis, nonterminal, beta, receiver.lookahead),
            )
        name = self.words.symbol(nonterminal)
        if beta:
            fact = say("can end with {}, because {}", name, are_nullable(self.analysis, beta))
        else:
            fact = say("ends with {}", name)
        return say(
            "{} That item {}, so it passes on its own lookahead {}.",
            self._closure_step(receiver, source),
            fact,
            self.words.lookahead(source.lookahead),
        )

    def _closure_step(self, receiver: Stop, source: Stop) -> Text:
        """Say that closure leads from one item to another. A left-recursive item leads to itself."""
        link = self._link_to(source)
        if receiver.item == source.item:
            return say("{} has the dot before its own left side, so closure adds it again.", link)
        return say("Closure adds {} because of {}.", self.words.item(receiver.item), link)

    def _given_to_start_item(self, stop: Stop) -> Text:
        return say(
            "The start item {} has the lookahead {}, because the end marker follows the whole input.",
            self.words.item(stop.item),
            self.words.symbol(self.analysis.grammar.end),
        )

    def _link_to(self, stop: Stop) -> Text:
        """Write an item as a link to the question why it has its lookahead, or else why it is there."""
        if stop.lookahead is None:
            return item_in(self.analysis, stop.state, stop.item)
        return asking(self.words.item(stop.item), questions.lookahead(stop.state, stop.item, stop.lookahead))
