"""Keeps programs working that were written for an earlier release.

The basic types once had members that only the two-stack methods or the engine need. They are put back here,
when `core` is imported, so that the textbook code does not have to mention them. Type checkers do not see
them, which keeps new code from using them.

    Reduce(rule, back), Reduce.back     now `GiveBackAndReduce`, `given_back_by`
    Item.borrowed                       now `ExtendedItem`, `borrowed_by`
    Grammar.bit, set_of, members        now `Grammar.alphabet`, `TerminalSet`
    Grammar.spelled                     now `Table.symbols_of`
    Table.actions_open, losers          now `Table.allowed_actions`, `removed_actions`
    Method.k, is_two_stack              now `Method.description`
"""

from core.engine.table import Table
from core.grammar import Grammar
from core.grammar.terminal_set import Alphabet
from core.lr.actions import Reduce
from core.lr.items import Item
from core.methods.description import Family
from core.methods.registry import Method
from core.methods.two_stack.borrowing import GiveBackAndReduce


def _new_reduce(cls: type[Reduce], rule: int = 0, back: int = 0) -> Reduce:
    if back != 0:
        return object.__new__(GiveBackAndReduce)
    return object.__new__(cls)


def _init_reduce(self: Reduce, rule: int, back: int = 0) -> None:
    object.__setattr__(self, "rule", rule)


_RELEASED_MEMBERS: dict[type, dict[str, object]] = {
    Reduce: {
        "__new__": staticmethod(_new_reduce),
        "__init__": _init_reduce,
        "__match_args__": ("rule", "back"),
        "back": 0,
    },
    Item: {"borrowed": ()},
    Grammar: {
        "bit": property(lambda grammar: grammar.alphabet.bit),
        "set_of": lambda grammar, symbols: grammar.alphabet.bits_of(symbols),
        "members": lambda grammar, terminals: grammar.alphabet.members(terminals),
        "spelled": lambda grammar, column: (column,),
    },
    Alphabet: {"spelled": lambda columns, column: columns.string_of(column)},
    Table: {
        "actions_open": lambda table, state, terminal: table.allowed_actions(state, terminal),
        "losers": Table.removed_actions,
    },
    Method: {
        "k": property(lambda method: method.description.lookahead_length),
        "is_two_stack": property(lambda method: method.description.family is Family.TWO_STACK),
    },
}


def restore_released_members() -> None:
    """Add the members above to their classes."""
    for released_class, members in _RELEASED_MEMBERS.items():
        for name, member in members.items():
            setattr(released_class, name, member)
