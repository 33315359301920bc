"""The members in which the two-stack methods differ from the textbook."""

from collections.abc import Sequence
from functools import cached_property
from itertools import product

from app.present.families.two_stack.items import why_context_item
from app.present.families.two_stack.postponing import postponed_decisions
from app.present.families.two_stack.rows import irrelevant_item_rows, postponed_rows
from app.present.families.wording import ClosureStyle, FamilyWording, ReduceReason
from app.present.phrases import Role, Span, Text, formula, say
from app.present.sheet import Row
from app.present.why.questions import AskedItem
from app.present.why.reason import Reason, item_in
from core import Reduce
from core.engine.automaton import StateItem
from core.grammar import Symbol
from core.grammar.sentences import sample_sentences
from core.lr.items import Item
from core.lr.table import TableEntry
from core.methods.two_stack.automaton import TwoStackAutomaton
from core.methods.two_stack.borrowing import borrowed_by, given_back_by
from core.methods.two_stack.contexts import Context, Loop
from core.parsing.trace import Step

_SENTENCES_TO_COMBINE = 3


class TwoStackWording(FamilyWording):
    """An item has contexts in place of lookaheads, and nonterminals are columns of ACTION."""

    prefix_name = "prefix"
    """The left stack need not be a viable prefix, because it can hold a handle that was not reduced."""
    lookaheads_heading = "Contexts"
    lookahead_legend = "The contexts of an item are written after the semicolon."
    table_legend = (Span(Role.REDUCE, formula("r3+1")), " give one symbol back, then reduce by rule 3")
    derivation_title = "Derivation"
    derivation_remark = (
        "These are the reductions in reverse order. Each handle is marked. "
        "Where a decision was postponed, the derivation is not rightmost."
    )

    closure_style = ClosureStyle.IN_ROUNDS
    closure_code = (
        "start with the kernel",
        "list the candidate items",
        "shift the symbols the kernel expects",
        "repeat: keep the relevant candidates",
        "  let complete items borrow (extended)",
        "  shift where two reductions compete",
        "until nothing is added",
    )
    shift_code = "A → α • X β: shift on any symbol X"
    goto_code = "(there is no GOTO table)"
    reduce_code = "A → α •: reduce, unless postponed"

    @property
    def _automaton(self) -> TwoStackAutomaton:
        automaton = self.analysis.automaton
        assert isinstance(automaton, TwoStackAutomaton)
        return automaton

    # How contexts are written.

    before_lookaheads = " ; "
    between_lookaheads = ", "
    between_lookaheads_of_item = ", "

    def symbols_in(self, lookahead: str) -> Sequence[Symbol]:
        if " " not in lookahead or lookahead in self.analysis.table.columns:
            return (lookahead,)
        if lookahead not in self._unclear_contexts:
            return lookahead.split()
        symbols = []
        for part in self._unclear_contexts[lookahead]:
            if isinstance(part, Loop):
                symbols += self._automaton.context_name((part,)).split()
            else:
                symbols.append(part)
        return symbols

    @cached_property
    def _unclear_contexts(self) -> dict[str, Context]:
        """If some symbol contains a space, names cannot be split at spaces, so they are looked up here."""
        if not any(" " in symbol for symbol in self.analysis.table.column_names):
            return {}
        contexts: dict[Context, None] = {}
        for state in self._automaton.closed_states:
            for item in (*state.kernel, *state.items, *state.candidates):
                contexts[item.context] = None
        return {self._automaton.context_name(context): context for context in contexts}

    # States and items.

    def part_name(self, entry: StateItem) -> Text:
        if entry.kernel:
            return "kernel"
        if borrowed_by(entry.item):
            return "extended"
        return "relevant"

    def extra_item_rows(self, state: int) -> list[Row]:
        automaton = self._automaton
        return irrelevant_item_rows(self.words, automaton, state) + postponed_rows(
            self.words, automaton, state
        )

    def forms_that_may_reach(self, state: int) -> list[tuple[Symbol, ...]]:
        """The prefix cannot always be completed to a sentential form, so some sentences are simply tried."""
        sentences = sample_sentences(self.analysis.of_grammar.shortest)
        pairs = [first + second for first, second in product(sentences[:_SENTENCES_TO_COMBINE], repeat=2)]
        return [*sentences, *pairs, self.analysis.of_method.discovery.viable_prefix(state)]

    def why_item(self, asked: AskedItem) -> Reason | None:
        return why_context_item(self.analysis, self._automaton, asked, context=None)

    def why_lookahead(self, asked: AskedItem, lookahead: str) -> Reason | None:
        return why_context_item(self.analysis, self._automaton, asked, context=lookahead)

    # Cells.

    def reduce_columns(self, state: int, entry: TableEntry) -> Text:
        return self.words.lookahead_set(entry.columns)

    def reason_to_reduce(self, state: int, item: Item, column: Symbol) -> Text:
        return say("one of its contexts can begin with {}", self.words.symbol(column))

    def why_reduce(self, state: int, entry: TableEntry) -> Text:
        if not entry.columns:
            return self._always_postponed(state, entry)
        reason = " These symbols can begin its contexts, and the decision is not postponed on them."
        return (super().why_reduce(state, entry), reason, self._giving_back(entry))

    def why_reduce_on(self, state: int, entry: TableEntry, column: Symbol) -> Text:
        return (super().why_reduce_on(state, entry, column), self._giving_back(entry))

    def why_no_reduce(self, state: int, entry: TableEntry, column: Symbol) -> Text:
        if not entry.columns:
            return self._always_postponed(state, entry)
        return super().why_no_reduce(state, entry, column)

    def _always_postponed(self, state: int, entry: TableEntry) -> Text:
        return say(
            "{} is complete, but it does not reduce in this state. "
            "The decision is postponed on every symbol that can begin its contexts.",
            item_in(self.analysis, state, entry.items[0]),
        )

    def _giving_back(self, entry: TableEntry) -> Text:
        borrowed = borrowed_by(entry.items[0])
        if not borrowed:
            return ""
        return say(
            " The item has borrowed {}, which the parser gives back first.", self.words.symbols(borrowed)
        )

    def remarks_on_cell(self, state: int, column: Symbol) -> list[Text]:
        decision = postponed_decisions(self._automaton, state).get(column)
        if decision is None:
            return []
        remark = say(
            "This shift postpones {}. The parser first reads the phrase that begins with {}.",
            decision.as_noun(self.words),
            self.words.symbol(column),
        )
        return [remark]

    # The steps of a parse.

    def narrate_shift(self, step: Step, target: int) -> Text:
        words = self.words
        symbol = self.analysis.trace.lookahead(step)
        decision = postponed_decisions(self._automaton, step.stack.state).get(symbol)
        if decision is None:
            return super().narrate_shift(step, target)
        return say(
            "In state {}, {}, which is not enough to {}. So the parser {}: it {} {} and goes to state {}.",
            words.state(step.stack.state),
            self.next_input(step),
            decision.as_verb(words),
            Span(Role.STRONG, "postpones the decision"),
            Span(Role.SHIFT, "shifts"),
            words.symbol(symbol),
            words.state(target),
        )

    def reason_for_reduce_step(self, step: Step, action: Reduce) -> ReduceReason:
        lookahead = self.analysis.trace.lookahead(step)
        sees_parsed_phrase = step.ahead is not None and self.analysis.grammar.is_nonterminal(lookahead)
        if sees_parsed_phrase or given_back_by(action):
            decides = Span(Role.STRONG, "make the postponed decision")
            clause = say("{}, which is enough to {}", self.next_input(step), decides)
            return ReduceReason(clause, shows_rule=False)
        item = self.words.complete_item(action.rule)
        clause = say("{}, which can begin a context of {}", self.next_input(step), item)
        return ReduceReason(clause, shows_rule=True)
