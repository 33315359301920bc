"""In the extended construction, an item may *borrow* symbols that follow its rule.

    A b → a b •        This is the rule `A → a`, with `b` borrowed.

The parser reads the borrowed symbols like the rule's own. When it reduces, it first gives them back.
"""

from dataclasses import dataclass

from core.grammar import Symbol
from core.lr.actions import Reduce
from core.lr.items import Item


@dataclass(frozen=True, repr=False)
class ExtendedItem(Item):
    """This item has borrowed at least one symbol, which is written on both sides of its arrow."""

    borrowed: tuple[Symbol, ...]

    @property
    def left(self) -> tuple[Symbol, ...]:
        return (self.rule.lhs, *self.borrowed)

    @property
    def before(self) -> tuple[Symbol, ...]:
        return (self.rule.rhs + self.borrowed)[: self.dot]

    @property
    def after(self) -> tuple[Symbol, ...]:
        return (self.rule.rhs + self.borrowed)[self.dot :]


@dataclass(frozen=True)
class GiveBackAndReduce(Reduce):
    """Move `back` symbols from the left stack to the right one, and then reduce. It prints as `r3+1`."""

    back: int

    def __str__(self) -> str:
        return f"r{self.rule}+{self.back}"


def borrowed_by(item: Item) -> tuple[Symbol, ...]:
    """Return the symbols that an item has borrowed. An ordinary item has none."""
    if isinstance(item, ExtendedItem):
        return item.borrowed
    return ()


def given_back_by(action: object) -> int:
    """Return how many symbols an action gives back. An ordinary action gives back none."""
    if isinstance(action, GiveBackAndReduce):
        return action.back
    return 0


def reduce_action(rule: int, back: int) -> Reduce:
    """Return the action that gives `back` symbols back, if there are any, and reduces by `rule`."""
    if back == 0:
        return Reduce(rule)
    return GiveBackAndReduce(rule, back)
