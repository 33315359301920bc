"""The two-stack automaton and its one table, in which nonterminals are columns like any other."""

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

from core.budget import Budget, too_many_states
from core.engine.automaton import Automaton, State, StateItem
from core.engine.closure import close
from core.engine.items import ItemTable
from core.engine.numbering import Numbering, reorder, state_order
from core.engine.rows import TableRow
from core.engine.table import Table
from core.grammar import Symbol
from core.grammar.terminal_set import Alphabet
from core.limits import MAX_TWO_STACK_STATES
from core.lr.actions import Accept, Action, Shift
from core.lr.items import Item
from core.lr.table import TableEntry
from core.methods.two_stack.borrowing import ExtendedItem, borrowed_by, reduce_action
from core.methods.two_stack.closure import ClosedState, ContextClosure, ContextItem
from core.methods.two_stack.contexts import Context, Loop, RegularContexts


@dataclass(frozen=True, eq=False, repr=False)
class TwoStackAutomaton(Automaton):
    """`states` give the edges, and each node's kernel less its contexts; `nodes` give the rest."""

    closed_states: tuple[ClosedState, ...]
    context_closure: ContextClosure

    def item_set(self, number: int) -> tuple[StateItem, ...]:
        node = self.closed_states[number]
        kernel = frozenset(node.kernel)
        return (
            *self.state_items(node.kernel, True),
            *self.state_items(item for item in node.items if item not in kernel),
        )

    def state_items(self, items: Iterable[ContextItem], kernel: bool = False) -> list[StateItem]:
        """Items that differ only in their contexts are written as one."""
        contexts: dict[Item, list[str]] = {}
        for item in items:
            contexts.setdefault(self.plain_item(item), []).append(self.context_name(item.context))
        return [StateItem(item, tuple(sorted(names)), kernel) for item, names in contexts.items()]

    def plain_item(self, item: ContextItem) -> Item:
        rule = self.grammar.rules[item.rule]
        if item.borrowed:
            return ExtendedItem(item.rule, rule, item.dot, item.borrowed)
        return Item(item.rule, rule, item.dot)

    def shifting_item(self, number: int, column: Symbol) -> Item:
        moved = self.closed_states[self.states[number].transitions[column]].kernel[0]
        return self.plain_item(moved._replace(dot=moved.dot - 1))

    def context_name(self, context: Context) -> str:
        def loop(part: Loop) -> str:
            assert isinstance(self.context_closure.contexts, RegularContexts)
            tails = self.context_closure.contexts.tails[part.nonterminal]
            return "(" + "|".join(" ".join(tail) or "ε" for tail in tails) + ")*"

        return " ".join(loop(part) if isinstance(part, Loop) else part for part in context)

    def symbol_into(self, number: int) -> Symbol | None:
        return self.plain_item(self.closed_states[number].kernel[0]).before[-1] if number else None

    def reduces_on(self, number: int, item: ContextItem) -> list[Symbol]:
        """A complete item yields to a shift wherever some other item will bring the decision back."""
        contexts, shifted = self.context_closure.contexts, self.closed_states[number].shifted
        return [
            s for s in contexts.look(item.context) if s not in shifted or s in contexts.firm(item.context)
        ]

    def postponed(self, number: int) -> dict[Symbol, Item]:
        """The symbols that are shifted to put a decision off, each with a reduction that waits for it."""
        waiting: dict[Symbol, Item] = {}
        for item in self.closed_states[number].items:
            own = len(self.grammar.right_side(item.rule))
            if item.dot >= own:
                borrowing = self.context_closure.after(item)
                lookaheads = self.context_closure.contexts.look((*borrowing, *item.context))
                taken = () if borrowing else self.reduces_on(number, item)
                for symbol in lookaheads:
                    if symbol in self.states[number].transitions and symbol not in taken:
                        waiting.setdefault(symbol, self.plain_item(item))
        return waiting


@dataclass(frozen=True, eq=False, repr=False)
class TwoStackTable(Table):
    automaton: TwoStackAutomaton
    _: KW_ONLY
    symbols: Alphabet
    given_back: tuple[tuple[int, ...], ...]
    """For each reduction of each row, how many borrowed symbols it gives back."""

    @property
    def columns(self) -> Alphabet:
        return self.symbols

    @cached_property
    def column_names(self) -> tuple[Symbol, ...]:
        return self.grammar.terminals + self.grammar.nonterminals[1:]

    def reduce_at(self, state: int, place: int) -> Action:
        return reduce_action(self.rows[state].reductions[place][0], self.given_back[state][place])

    def gotos(self, state: int) -> dict[Symbol, int]:
        return {}


def two_stack_automaton(
    items: ItemTable, context_closure: ContextClosure, numbering: Numbering, budget: Budget
) -> TwoStackAutomaton:
    """Nodes are equal only if their kernels are, contexts included. Edges go by their symbols' names."""
    kernels: list[tuple[ContextItem, ...]] = [(ContextItem(0, 0, (), (items.grammar.end,)),)]
    numbers: dict[frozenset[ContextItem], int] = {frozenset(kernels[0]): 0}
    closed_states, states, nothing = [], [], close(items, ())
    for kernel in kernels:  # The list grows as nodes are discovered.
        closed_states.append(context_closure.close(kernel))
        moved: dict[Symbol, list[ContextItem]] = {}
        for item in closed_states[-1].items:
            for symbol in context_closure.after(item)[:1]:
                moved.setdefault(symbol, []).append(item._replace(dot=item.dot + 1))
        transitions = {}
        for symbol in sorted(moved):
            transitions[symbol] = numbers.setdefault(frozenset(moved[symbol]), len(kernels))
            kernels += [tuple(moved[symbol])] * (len(numbers) > len(kernels))
        advice = "Its size can grow exponentially, so try a part of the grammar."
        if len(kernels) > MAX_TWO_STACK_STATES:
            raise too_many_states(budget.label, MAX_TWO_STACK_STATES, advice)
        budget.count_states(len(kernels), advice)
        cores = (
            items.first_of_rule[i.rule] + min(i.dot, len(items.grammar.right_side(i.rule))) for i in kernel
        )
        states.append(State(tuple(dict.fromkeys(cores)), nothing, transitions))
    found = Automaton(items, tuple(states))
    order = state_order(found, numbering)
    return TwoStackAutomaton(
        items, reorder(found, order).states, tuple(closed_states[old] for old in order), context_closure
    )


def two_stack_table(automaton: TwoStackAutomaton) -> TwoStackTable:
    columns = Alphabet(automaton.grammar.terminals + automaton.grammar.nonterminals)
    rows, given_back = [], []
    for number, node in enumerate(automaton.closed_states):
        reductions: dict[tuple[int, int], int] = {}
        for item in node.items:
            if not automaton.context_closure.after(item):
                key = (item.rule, len(item.borrowed))
                reductions[key] = reductions.get(key, 0) | columns.bits_of(automaton.reduces_on(number, item))
        accepts = reductions.pop((0, 0), 0)
        shifts = accepts | columns.bits_of(automaton.states[number].transitions)
        rows.append(
            TableRow(
                shifts,
                bool(accepts),
                tuple((rule, reductions[rule, back]) for rule, back in sorted(reductions)),
            )
        )
        given_back.append(tuple(back for _, back in sorted(reductions)))
    return TwoStackTable(automaton, tuple(rows), symbols=columns, given_back=tuple(given_back))


def two_stack_row_entries(automaton: Automaton, number: int) -> list[TableEntry]:
    """Return what the items of a state put into its row: first the shifts, and then the reduces."""
    assert isinstance(automaton, TwoStackAutomaton)
    items_before: dict[Symbol, dict[Item, None]] = {}
    complete: dict[Item, dict[Symbol, None]] = {}
    for item in automaton.closed_states[number].items:
        after = automaton.context_closure.after(item)
        if after:
            items_before.setdefault(after[0], {})[automaton.plain_item(item)] = None
        else:
            columns = complete.setdefault(automaton.plain_item(item), {})
            columns.update(dict.fromkeys(automaton.reduces_on(number, item)))

    entries = []
    for symbol, target in automaton.states[number].transitions.items():
        entries.append(TableEntry(tuple(items_before[symbol]), Shift(target), (symbol,)))
    for core, columns in complete.items():
        action: Action = Accept()
        if core.number != 0:
            action = reduce_action(core.number, len(borrowed_by(core)))
        entries.append(TableEntry((core,), action, tuple(columns)))
    return entries
