"""The list of parsers. A method builds a table, and a parser runs it. Each parser is described once, here."""

from collections.abc import Callable
from dataclasses import dataclass

from core import Method
from core.described import DescribedName
from core.methods.description import MethodDescription


@dataclass(frozen=True, kw_only=True)
class ParserDescription:
    """No field has a default, so the type checker finds anything that a new parser leaves out."""

    label: str
    hint: str
    """This sentence says what is special about the parser, for someone who is choosing one."""
    applies_to: Callable[[MethodDescription], bool]
    """This function tells whether the parser can be chosen for a method's table."""
    can_recover: bool
    """This says whether the parser can continue after a syntax error."""
    finds_all_trees: bool
    """If this is true, conflicts do no harm, and a run gives a forest instead of one list of steps."""
    has_button: bool
    """If this is true, the row of methods always shows the parser. The others are listed under “more”."""


_LR = ParserDescription(
    label="Ordinary parser",
    hint="Takes one action at each step, and builds one parse tree.",
    applies_to=lambda method: True,
    can_recover=True,
    finds_all_trees=False,
    has_button=False,
)
_GLR = ParserDescription(
    label="GLR",
    hint="Takes every action in a cell, and finds all the parse trees.",
    applies_to=lambda method: method.has_terminal_columns,
    can_recover=False,
    finds_all_trees=True,
    has_button=True,
)
_TWO_STACK = ParserDescription(
    label="Two stacks",
    hint="Runs the same table, but a reduce pushes its nonterminal back onto the input.",
    # A table without GOTO always runs on two stacks, so this parser is then not a separate choice.
    applies_to=lambda method: method.runs_on_two_stacks and method.has_goto_table,
    can_recover=True,
    finds_all_trees=False,
    has_button=False,
)


class Parser(DescribedName):
    """A parser is its name, as used in addresses and on the command line, together with its description."""

    LR = "lr", _LR
    GLR = "glr", _GLR
    TWO_STACK = "two-stack", _TWO_STACK

    description: ParserDescription

    @property
    def label(self) -> str:
        return self.description.label

    @property
    def is_ordinary(self) -> bool:
        """The ordinary parser is the method's own. It runs unless the user chooses another."""
        return self is Parser.LR

    @property
    def others(self) -> list["Parser"]:
        """These are the parsers that the user can change to."""
        return [parser for parser in Parser if parser is not self]

    def applies_to(self, method: Method) -> bool:
        return self.description.applies_to(method.description)

    def method_for(self, method: Method) -> Method:
        """Return the method whose table this parser runs if the user chooses it while `method` is chosen."""
        if self.applies_to(method):
            return method
        return Method.LALR1
