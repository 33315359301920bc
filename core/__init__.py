"""LR parsing, with nothing hidden. Frozen values go in and frozen values come out.

The words used throughout, on the grammar `E → E + n | n`:

symbol       `E` is a *nonterminal*, since it has rules; `+` and `n` are *terminals*.
rule         `E → E + n` has a left and a right side. Rule 0, `E' → E`, is added to say when to stop.
end marker   `$`, the terminal that follows every input.
item         `E → E • + n`: a rule, with a dot after the part that is on the stack.
state        a set of items: its *kernel*, and what *closure* adds to that.
automaton    the states, joined by GOTO(I, X): move the dot over X, and close.
lookahead    the next token; and, in an item, a terminal that may follow once the item is complete.
table        ACTION[state, terminal] says shift, reduce or accept; GOTO[state, nonterminal] is a state.
conflict     a cell of ACTION that holds more than one action.
handle       the right side on top of the stack that the next reduce replaces.
trace        the steps of one parse.

What is exported here is the public interface; the modules behind it may change.
"""

from core.engine.numbering import Numbering
from core.engine.table import Table
from core.errors import GrammarError, LabError, LimitError
from core.grammar import Grammar, Rule
from core.lr.actions import Accept, Reduce, Shift
from core.methods import Method, build_table
from core.notation.notes import Choices
from core.notation.printer import tidy
from core.notation.reader import Reading, read_grammar
from core.parsing.glr import parse_glr
from core.parsing.parser import Recovery, parse
from core.parsing.trace import Trace

__all__ = [
    "Accept",
    "Choices",
    "Grammar",
    "GrammarError",
    "LabError",
    "LimitError",
    "Method",
    "Numbering",
    "Reading",
    "Recovery",
    "Reduce",
    "Rule",
    "Shift",
    "Table",
    "Trace",
    "build_table",
    "parse",
    "parse_glr",
    "read_grammar",
    "tidy",
]
