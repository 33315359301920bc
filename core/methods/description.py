"""What the rest of LR Lab needs to know about a method."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from core.budget import Budget
from core.engine.automaton import Automaton
from core.engine.items import ItemTable
from core.engine.lr0 import lr0_automaton
from core.engine.numbering import Numbering
from core.engine.table import Table
from core.errors import LimitError
from core.grammar import Grammar
from core.grammar.sets import Sets, compute_sets
from core.limits import MAX_STATES
from core.lr.table import TableEntry
from core.parsing.table_parser import TableParser


class SharedParts:
    """The methods share these results for one grammar. Each is computed when it is first needed."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._lr0_refusal: str | None = None

    @cached_property
    def sets(self) -> Sets:
        return compute_sets(self.grammar)

    @cached_property
    def items(self) -> ItemTable:
        return ItemTable(self.sets)

    @cached_property
    def lr0(self) -> Automaton:
        """This is the LR(0) automaton. If it is too large, that is found out only once."""
        if self._lr0_refusal is not None:
            raise LimitError(self._lr0_refusal)
        try:
            return lr0_automaton(self.items, MAX_STATES)
        except LimitError as error:
            self._lr0_refusal = error.message
            raise


class Family(Enum):
    """The methods of a family have the same kind of items, and fill a row from them by the same rule.

    So they are explained in the same words, and the app has one module of wording for each family.
    """

    LR0 = auto()
    SLR1 = auto()
    LR1 = auto()
    LRK = auto()
    TWO_STACK = auto()


@dataclass(frozen=True, kw_only=True, repr=False)
class MethodDescription:
    """No field has a default, so the type checker finds anything that a new method leaves out."""

    label: str
    """This is the name in print, such as `LALR(1)`."""
    summary: str
    """This sentence says what is special about the method, for someone who is choosing one."""
    family: Family

    build: Callable[[SharedParts, Numbering, Budget], Table]
    """This returns the table before precedence is applied."""
    row_entries: Callable[[Automaton, int], list[TableEntry]]
    """This fills the row of one state item by item, as one does by hand."""
    parser: type[TableParser]

    lookahead_length: int
    """This is the number of tokens that choose a column of ACTION."""
    has_lookaheads: bool
    """This says whether the items carry lookaheads."""
    has_lr0_states: bool
    """This is true if the automaton has the states of LR(0), with the same numbers."""
    is_merged: bool
    """This is true if each state merges *all* the LR(1) states that have its core, as in LALR(1)."""
    has_goto_table: bool
    """If this is false, nonterminals are columns of ACTION, and may be typed in the input."""
    is_classic: bool
    """The four classic methods are always shown and compared. The others are listed under “more”."""
    can_recover: bool
    """This says whether the parser can continue after a syntax error."""
    runs_on_two_stacks: bool
    """This says whether the two-stack parser can run the table."""

    @property
    def has_terminal_columns(self) -> bool:
        """ACTION has a column for each terminal and no others, unless the method is *beyond LR(1)*.

        GLR, default reductions, the exercises and the search for an ambiguity all need such a table.
        """
        return self.lookahead_length == 1 and self.has_goto_table

    @property
    def noun_phrase(self) -> str:
        """This names the method in a sentence. A label such as `LR(2)` is a noun, but `two-stack` is not."""
        if self.label.endswith(")"):
            return self.label
        return f"the {self.label} method"

    def __repr__(self) -> str:
        return f"<MethodDescription {self.label}>"
