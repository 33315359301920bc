"""LR parsing, with nothing hidden. Frozen values go in, and frozen values come out.

These words are used throughout. The examples are for the grammar `E → E + n | n`.

symbol       `E` is a *nonterminal*, because it has rules. `+` and `n` are *terminals*.
rule         `E → E + n` has a left side and a right side. Rule 0, `E' → E`, is added to say when to stop.
end marker   `$` is the terminal that follows every input.
item         `E → E • + n` is a rule with a dot after the part that is on the stack.
state        A state is a set of items: its *kernel*, and the items that *closure* adds.
automaton    The states are joined by transitions. GOTO(I, X) moves the dot over X and takes the closure.
lookahead    This is the next token. In an item, it is a terminal that may follow the item's rule.
table        ACTION[state, terminal] says to shift, reduce or accept. GOTO[state, nonterminal] is a state.
conflict     A conflict is a cell of ACTION that contains more than one action.
handle       The handle is the right side on top of the stack that the next reduce replaces.
trace        A trace is the steps of one parse.

To learn how an LR parser works, read `core.grammar.sets` and then `core.lr`.

The names that are exported here are the public interface, which programs import from `lrlab`. The modules
behind them may change.
"""

from core.compatibility import restore_released_members
from core.engine.automaton import Automaton, StateItem
from core.engine.numbering import Numbering
from core.engine.table import Summary, Table
from core.errors import GrammarError, LabError, LimitError
from core.grammar import Associativity, Grammar, Level, Rule, Symbol, TerminalSet
from core.grammar.derivations import Derivation
from core.grammar.sets import Sets, compute_sets, first_sets, follow_sets
from core.lr.actions import Accept, Action, Reduce, Shift
from core.lr.items import Item
from core.lr.stack import Stack
from core.methods.construction import build_table
from core.methods.glr.forest import Forest
from core.methods.glr.parser import GlrRun, parse_glr
from core.methods.parse import parse
from core.methods.registry import Method
from core.methods.two_stack.borrowing import ExtendedItem, GiveBackAndReduce
from core.notation.notes import Choices, Note, Offer
from core.notation.printer import tidy
from core.notation.reader import Reading, read_grammar
from core.parsing.run import Recovery
from core.parsing.scanner import Token
from core.parsing.trace import Move, Node, Outcome, ParseError, Repair, Step, Trace

restore_released_members()

__all__ = [
    "Accept",
    "Action",
    "Associativity",
    "Automaton",
    "Choices",
    "Derivation",
    "ExtendedItem",
    "Forest",
    "GiveBackAndReduce",
    "GlrRun",
    "Grammar",
    "GrammarError",
    "Item",
    "LabError",
    "Level",
    "LimitError",
    "Method",
    "Move",
    "Node",
    "Note",
    "Numbering",
    "Offer",
    "Outcome",
    "ParseError",
    "Reading",
    "Recovery",
    "Reduce",
    "Repair",
    "Rule",
    "Sets",
    "Shift",
    "Stack",
    "StateItem",
    "Step",
    "Summary",
    "Symbol",
    "Table",
    "TerminalSet",
    "Token",
    "Trace",
    "build_table",
    "compute_sets",
    "first_sets",
    "follow_sets",
    "parse",
    "parse_glr",
    "read_grammar",
    "tidy",
]
