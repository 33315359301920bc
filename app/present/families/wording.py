"""What a family of methods must be able to say about its items, its table and its parser."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import Enum, auto

from app.present.phrases import Text
from app.present.worded import WordedAnalysis
from core.grammar import Symbol


class ClosureStyle(Enum):
    """This says how a state is closed, and so how Build shows it."""

    ITEM_BY_ITEM = auto()
    """`core.lr.closure` adds one item at a time, as in the textbook."""
    IN_ROUNDS = auto()
    """Items are derived first, and each round keeps those that are relevant."""


@dataclass(frozen=True, eq=False)
class FamilyWording(ABC):
    """The defaults are the textbook's words for a table with one token of lookahead.

    A family overrides the members in which it differs.
    """

    analysis: WordedAnalysis

    # Names and legends.

    lookaheads_heading = "Lookaheads"
    """This heads the column that lists what can follow each item."""
    lookahead_legend = ""
    """This sentence says how to read what is written after an item. It is empty if nothing is."""
    derivation_title = "Rightmost derivation"
    derivation_remark = "These are the reductions in reverse order. Each handle is marked."

    # FIRST sets.

    @property
    def first_name(self) -> str:
        """This is the name of the FIRST function that closure uses, such as `FIRST` or `FIRST₂`."""
        return "FIRST"

    has_first_k = False
    """If this is true, the tables of sets have one more column, which is headed by `first_name`."""

    def first_k_set(self, nonterminal: Symbol) -> Text:
        """Return a nonterminal's set in that column, in braces."""
        return ""

    def describe_first_k(self, nonterminal: Symbol) -> Text:
        """Return a sentence that says what that set contains."""
        return ""

    # The pseudocode of Build.

    @property
    def extra_sets_code(self) -> tuple[str, ...]:
        """These lines follow the code for nullable, FIRST and FOLLOW. There is one if `has_first_k`."""
        return ()

    closure_style = ClosureStyle.ITEM_BY_ITEM

    @property
    @abstractmethod
    def closure_code(self) -> tuple[str, ...]:
        """This is all of CLOSURE.

        In the style `ITEM_BY_ITEM`, line 0 is the heading, line 3 adds an item and line 4 ends the loop.
        """

    @property
    def shift_code(self) -> str:
        """This line of the code that fills the table enters a shift. It is not indented."""
        return "A → α • a β: shift on a, to GOTO(I, a)"

    @property
    def goto_code(self) -> str:
        """This line handles an item whose dot is before a nonterminal."""
        return "A → α • B β: GOTO[I, B] = GOTO(I, B)"

    @property
    @abstractmethod
    def reduce_code(self) -> str:
        """This line handles a complete item."""
