"""What a family of methods must be able to say about its items, its table and its parser."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from app.present.phrases import Role, Span, Text, faint, formula, say
from app.present.sheet import Row
from app.present.why import states
from app.present.why.questions import AskedItem
from app.present.why.reason import Contrast, Reason, item_in
from app.present.worded import WordedAnalysis
from app.present.words import Words
from core import Reduce
from core.engine.automaton import StateItem
from core.explain.contexts import forms_along
from core.grammar import Symbol
from core.lr.closure import ClosureStep
from core.lr.items import Item
from core.lr.table import TableEntry
from core.parsing.trace import Step


class ClosureStyle(Enum):
    """This says how a state is closed, and so how Build shows it."""

    ITEM_BY_ITEM = auto()
    """`core.lr.closure` adds one item at a time, as in the textbook."""
    IN_ROUNDS = auto()
    """Items are derived first, and each round keeps those that are relevant."""


@dataclass(frozen=True)
class ReduceReason:
    """This says why the parser reduces in a step."""

    clause: Text
    """This can follow "In state 4,"."""
    shows_rule: bool
    """If the clause shows the complete item, the narration does not write the rule out again."""


class FamilyWording(ABC):
    """The defaults are the textbook's words for a table whose columns are single terminals.

    A family defines the abstract members, and overrides the others where it differs.
    """

    def __init__(self, analysis: WordedAnalysis) -> None:
        self.analysis = analysis

    @property
    def words(self) -> Words:
        return self.analysis.words

    # Names and legends.

    prefix_name = "viable prefix"
    """This names the symbols that are on the stack in a state."""
    lookaheads_heading = "Lookaheads"
    """This heads the column that lists what can follow each item."""
    lookahead_legend = ""
    """This sentence says how to read what is written after an item. It is empty if nothing is."""
    table_legend: Text = (Span(Role.GOTO, formula("3")), " go to state 3 after a reduce")
    """This explains the entries of the table other than shift, reduce and accept."""
    derivation_title = "Rightmost derivation"
    derivation_remark = "These are the reductions in reverse order. Each handle is marked."

    # How lookaheads are written.

    before_lookaheads = ", "
    between_lookaheads = " "
    """This separates lookaheads that have a column of their own. A comma or a slash could be one of them."""
    between_lookaheads_of_item = "/"
    """After an item, spaces would make the lookaheads look like more of the rule."""

    def symbols_in(self, lookahead: str) -> Sequence[Symbol]:
        """Return the symbols of a lookahead, or of a column of ACTION, from its name."""
        return (lookahead,)

    # FIRST sets.

    has_first_k = False
    """If this is true, the tables of sets have one more column, which is headed by `first_name`."""

    @property
    def first_name(self) -> str:
        """This is the name of the FIRST function that closure uses, such as `FIRST` or `FIRST₂`."""
        return "FIRST"

    def first_k_set(self, nonterminal: Symbol) -> Text:
        """Return a nonterminal's set in that further column, in braces."""
        return ""

    def describe_first_k(self, nonterminal: Symbol) -> Text:
        """Return a sentence that says what that set contains."""
        return ""

    # The pseudocode of Build.

    closure_style = ClosureStyle.ITEM_BY_ITEM
    goto_code = "A → α • B β: GOTO[I, B] = GOTO(I, B)"
    """This line of the code that fills the table handles a nonterminal. Such lines are not indented."""

    @property
    def shift_code(self) -> str:
        """This line handles an item whose dot is before a terminal."""
        return "A → α • a β: shift on a, to GOTO(I, a)"

    @property
    @abstractmethod
    def reduce_code(self) -> str:
        """This line handles a complete item."""

    @property
    def extra_sets_code(self) -> tuple[str, ...]:
        """These lines follow the code for nullable, FIRST and FOLLOW. There is one if `has_first_k`."""
        return ()

    @property
    @abstractmethod
    def closure_code(self) -> tuple[str, ...]:
        """This is all of CLOSURE.

        In the style `ITEM_BY_ITEM`, line 0 is the heading, line 3 adds an item and line 4 ends the loop.
        """

    # States and items.

    def describe_closure_step(self, step: ClosureStep) -> Text:
        """Say what one step of the textbook's closure adds, and why."""
        words = self.words
        return say(
            "{} has the dot before {}, so closure adds {}.",
            words.item(step.source),
            words.symbol(step.item.rule.lhs),
            words.item(step.item),
        )

    def part_name(self, entry: StateItem) -> Text:
        """Name the part of its state that an item belongs to."""
        return "kernel" if entry.kernel else faint("closure")

    def extra_item_rows(self, state: int) -> list[Row]:
        """Return the rows that follow a state's items in the list of item sets."""
        return []

    def forms_that_may_reach(self, state: int) -> list[tuple[Symbol, ...]]:
        """Return some strings of symbols whose parse is likely to pass through a state."""
        analysis = self.analysis
        path = analysis.of_method.discovery.path_to(state)
        return forms_along(analysis.automaton, analysis.of_grammar.shortest, path)

    def why_item(self, asked: AskedItem) -> Reason | None:
        """Explain why an item is in a state. Return None if the question does not apply."""
        item = self.analysis.automaton.items.find(asked.rule, asked.dot)
        if item is None:
            return None
        return states.why_item(self.analysis, asked.state, item)

    @abstractmethod
    def why_lookahead(self, asked: AskedItem, lookahead: str) -> Reason | None:
        """Explain why an item has a lookahead. Return None if it does not have it."""

    # Cells. An `entry` is what one complete item puts into the row of `state`.

    def conclude_shift(self, columns: Sequence[Symbol], shift: Text) -> Text:
        """Return the sentence that ends the reason for a shift. `shift` is like "shift to state 3"."""
        return say("So on {}, {}.", self.words.lookahead(columns[0]), shift)

    def why_no_shift(self, state: int, column: Symbol) -> Text:
        """Say why a state does not shift in a column."""
        words = self.words
        return say("No item of state {} has the dot before {}.", words.state(state), words.lookahead(column))

    @abstractmethod
    def reduce_columns(self, state: int, entry: TableEntry) -> Text:
        """Name all that a complete item reduces on, in a phrase such as "FOLLOW(A) = {a, b}"."""

    @abstractmethod
    def reason_to_reduce(self, state: int, item: Item, column: Symbol) -> Text:
        """Say why a complete item reduces in one column, in a clause such as "a is in FOLLOW(A)"."""

    def why_reduce(self, state: int, entry: TableEntry) -> Text:
        """Say in which columns a complete item reduces."""
        item = entry.items[0]
        return say(
            "{} is complete, so {} by rule {} on {}.",
            item_in(self.analysis, state, item),
            Span(Role.REDUCE, "reduce"),
            self.words.rule_number(item.number),
            self.reduce_columns(state, entry),
        )

    def why_reduce_on(self, state: int, entry: TableEntry, column: Symbol) -> Text:
        """Say why a complete item reduces in one column."""
        item = entry.items[0]
        return say(
            "{} is complete, and {}. So {} by rule {}.",
            item_in(self.analysis, state, item),
            self.reason_to_reduce(state, item, column),
            Span(Role.REDUCE, "reduce"),
            self.words.rule_number(item.number),
        )

    def why_no_reduce(self, state: int, entry: TableEntry, column: Symbol) -> Text:
        """Say why a complete item does not reduce in a column."""
        return say(
            "{} is complete, but it reduces only on {}, and {} is not in that set.",
            item_in(self.analysis, state, entry.items[0]),
            self.reduce_columns(state, entry),
            self.words.lookahead(column),
        )

    def remarks_on_cell(self, state: int, column: Symbol) -> list[Text]:
        """Return any sentences that should follow the reasons for the actions of a cell."""
        return []

    def contrasts(self, state: int, column: Symbol) -> list[Contrast]:
        """Say where a weaker or a stronger method decides otherwise about a reduce in a cell of ACTION."""
        return []

    # The steps of a parse.

    def symbols_seen(self, step: Step) -> tuple[Symbol, ...]:
        """Return what the parser looks at in a step. Text that is not a token stands for itself."""
        return (self.analysis.trace.lookahead(step),)

    def next_input(self, step: Step) -> Text:
        """Say what the parser looks at, in a clause such as "the next token is a"."""
        symbol = self.analysis.trace.lookahead(step)
        written = self.words.symbol(symbol)
        if step.ahead is None and step.inserted is not None:
            return say("the next token is the inserted {}", written)
        if self.analysis.grammar.is_nonterminal(symbol):
            return say("the next symbol is {}", written)
        return say("the next token is {}", written)

    def narrate_shift(self, step: Step, target: int) -> Text:
        """Say why the parser shifts in a step, and where it goes."""
        analysis = self.analysis
        words = self.words
        state = step.stack.state
        return say(
            "In state {}, {}, which the item {} expects. So the parser {} {} and goes to state {}.",
            words.state(state),
            self.next_input(step),
            words.item(analysis.automaton.shifting_item(state, analysis.trace.column(step))),
            Span(Role.SHIFT, "shifts"),
            words.symbol(analysis.trace.lookahead(step)),
            words.state(target),
        )

    @abstractmethod
    def reason_for_reduce_step(self, step: Step, action: Reduce) -> ReduceReason:
        """Say why the parser reduces in a step."""
