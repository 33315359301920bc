"""The run of a parser on the document's input."""

from dataclasses import dataclass
from functools import cached_property

from app.model.document import Document
from app.model.method_analysis import MethodAnalysis
from app.model.parsers import Parser
from core import Trace, parse, parse_glr
from core.methods.glr.parser import GlrRun
from core.methods.two_stack.parser import TwoStackParser


@dataclass(frozen=True, eq=False)
class InputAnalysis:
    """This analysis parses one input with one table. Each run is made when it is first asked for."""

    of_method: MethodAnalysis
    document: Document

    @property
    def on_two_stacks(self) -> bool:
        """Return whether the user chose the two-stack parser, or it is the method's own parser."""
        own_parser = self.document.method.description.parser
        return self.document.parser is Parser.TWO_STACK or issubclass(own_parser, TwoStackParser)

    @cached_property
    def trace(self) -> Trace:
        """Return the run of the deterministic parser."""
        document = self.document
        table = self.of_method.table
        return parse(table, document.input, document.recovery, document.chosen, self.on_two_stacks)

    @cached_property
    def glr(self) -> GlrRun:
        """Return the run of the GLR parser, which takes every action of a conflict."""
        return parse_glr(self.of_method.table, self.document.input)
