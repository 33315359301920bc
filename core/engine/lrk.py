"""Canonical LR(k): the construction of LR(1), with strings of k terminals for lookaheads.

Only two things change. Closure passes on FIRSTₖ(βw) in place of FIRST(βa), and an item `A → α • a β`
shifts on the strings of FIRSTₖ(aβw), not on `a` alone.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cache, cached_property

from core.engine.columns import Strings
from core.engine.items import ItemId, Items
from core.grammar import TerminalSet
from core.grammar.first_k import FirstK


@dataclass(frozen=True, eq=False)
class ItemsK(Items):
    first_k: FirstK

    @staticmethod
    def of(items: Items, first_k: FirstK) -> "ItemsK":
        return ItemsK(**{field.name: getattr(items, field.name) for field in fields(Items)}, first_k=first_k)

    @property
    def k(self) -> int:
        return self.first_k.k

    @cached_property
    def columns(self) -> Strings:
        return Strings(self.grammar)

    @property
    def at_end(self) -> TerminalSet:
        return self.columns.set_of([(self.grammar.end,)])

    def passed(self, item: ItemId, given: TerminalSet) -> TerminalSet:
        self.first_k.budget.spend(1)
        return self._from_dot(item + 1, given)

    def shifted_on(self, item: ItemId, given: TerminalSet) -> TerminalSet:
        return self._from_dot(item, given)

    @cached_property
    def _from_dot(self) -> Callable[[ItemId, TerminalSet], TerminalSet]:
        """FIRSTₖ(βw), for the item `A → α • β` and every w that is given."""
        first, columns = self.first_k, self.columns
        rest = cache(lambda item: first.of(self.grammar.right_side(self.rule[item])[self[item].dot :]))

        @cache
        def from_dot(item: ItemId, given: TerminalSet) -> TerminalSet:
            first.budget.spend(given.bit_count())
            return columns.set_of(first.joined(rest(item), columns.strings(given)))

        return from_dot
