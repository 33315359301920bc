"""The items of the states that a parse visits, and the items and rule that each of its decisions uses.

They are sent once, and `static/js/state-items.js` shows those of the state on top of the stack. A large
grammar has too many items to send them all, so a state may leave out some that no decision uses.
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from app.present.phrases import Role, Span, Text, formula, join
from app.present.worded import WordedAnalysis
from app.present.words import Words
from app.tabs.parse.records import JsonObject, json_objects
from core import Accept, Action, Reduce, Shift, Step, Symbol
from core.engine.automaton import StateItem
from core.lr.items import DOT, Item
from core.methods.two_stack.borrowing import borrowed_by, given_back_by

_MOST_ITEMS = 600
"""The visited states share this number equally. Items that are used are listed even beyond it."""
_MOST_ITEMS_OF_STATE = 40
_MOST_LOOKAHEADS = 8
_MOST_SYMBOLS_BESIDE_DOT = 12


class ListedItem(NamedTuple):
    """This is an item as the player lists it. States that list the same item share it."""

    item: Item
    is_kernel: bool
    lookaheads: tuple[str, ...]
    lookaheads_left_out: int


class ListedState(NamedTuple):
    """A state lists its items as indexes into `StateItems.items`."""

    state: int
    items: tuple[int, ...]
    left_out: int = 0


class Use(NamedTuple):
    """This says what one decision uses. The items are indexes into `StateItems.items`."""

    items: tuple[int, ...] = ()
    """These items of the top state call for the action."""
    rivals: tuple[int, ...] = ()
    """These call for the other actions of a conflict."""
    goto_items: tuple[int, ...] = ()
    """In the state that a reduce uncovers, these items have the dot before the rule's left side."""
    lookahead: str = ""
    """A complete item reduces because it has this lookahead."""
    rule: int | None = None


@dataclass(frozen=True)
class StateItems:
    """This is everything that the player shows about items."""

    items: tuple[ListedItem, ...]
    texts: tuple[Text, ...]
    """Each item is written here without its lookaheads."""
    states: dict[int, ListedState]
    uses: tuple[Use, ...]
    """There is one for each decision."""

    @property
    def rules(self) -> list[int]:
        """These are the rules that the decisions use."""
        return sorted({use.rule for use in self.uses if use.rule is not None})

    def as_json(self) -> JsonObject:
        return {"states": json_objects(self.states.values()), "uses": json_objects(self.uses)}


class _Finding(NamedTuple):
    """This is a `Use` before the items have their indexes."""

    state: int
    items: list[Item]
    rivals: list[Item]
    uncovered_state: int
    goto_items: list[Item]
    lookahead: str
    rule: int | None


def state_items(analysis: WordedAnalysis, steps: Sequence[Step]) -> StateItems:
    """List the items for a parse. `steps` has one step for each of its decisions."""
    visited = dict.fromkeys(step.stack.state for step in steps)
    item_sets = {state: analysis.automaton.item_set(state) for state in visited}
    findings = [_find(analysis, item_sets, step) for step in steps]

    # For each state, this has the items that are used, each with the lookaheads on which it is used.
    used: dict[int, dict[Item, set[str]]] = {state: {} for state in visited}
    for finding in findings:
        for item in finding.items + finding.rivals:
            used[finding.state].setdefault(item, set()).add(finding.lookahead)
        for item in finding.goto_items:
            used[finding.uncovered_state].setdefault(item, set())

    share = min(_MOST_ITEMS // len(visited), _MOST_ITEMS_OF_STATE)
    indexes: dict[ListedItem, int] = {}
    index_in: dict[int, dict[Item, int]] = {state: {} for state in visited}
    states = {}
    for state, entries in item_sets.items():
        for place, entry in enumerate(entries):
            if place < share or entry.item in used[state]:
                listed = _listed(entry, used[state].get(entry.item, ()))
                index_in[state][entry.item] = indexes.setdefault(listed, len(indexes))
        listed_indexes = tuple(index_in[state].values())
        states[state] = ListedState(state, listed_indexes, len(entries) - len(listed_indexes))

    texts = tuple(_item_text(analysis.words, listed.item) for listed in indexes)
    uses = tuple(_use(finding, index_in) for finding in findings)
    return StateItems(tuple(indexes), texts, states, uses)


def _find(analysis: WordedAnalysis, item_sets: dict[int, tuple[StateItem, ...]], step: Step) -> _Finding:
    state = step.stack.state
    items = []
    rivals = []
    for action in step.cell:
        if action == step.action:
            items += _items_calling_for(analysis, item_sets[state], step, action)
        else:
            rivals += _items_calling_for(analysis, item_sets[state], step, action)

    rule = None
    uncovered_state = state
    goto_items = []
    if isinstance(step.action, Accept):
        rule = 0
    elif isinstance(step.action, Reduce):
        rule = step.action.rule
        if not analysis.of_input.on_two_stacks:
            assert step.pushed is not None and step.pushed.below is not None
            uncovered_state = step.pushed.below.state
            goto_items = _items_expecting(item_sets[uncovered_state], analysis.grammar.rules[rule].lhs)
    return _Finding(state, items, rivals, uncovered_state, goto_items, analysis.trace.column(step), rule)


def _items_calling_for(
    analysis: WordedAnalysis, entries: Sequence[StateItem], step: Step, action: Action
) -> list[Item]:
    items = [entry.item for entry in entries]
    if isinstance(action, Shift):
        # With longer lookaheads, an item that expects the next token may not allow those after it.
        if analysis.table.lookahead_length > 1:
            return [analysis.automaton.shifting_item(step.stack.state, analysis.trace.column(step))]
        return _items_expecting(entries, analysis.trace.lookahead(step))
    if isinstance(action, Reduce):
        complete = [item for item in items if item.number == action.rule and not item.after]
        return [item for item in complete if len(borrowed_by(item)) == given_back_by(action)]
    return [item for item in items if item.number == 0 and item.next_symbol(analysis.grammar) is None]


def _items_expecting(entries: Iterable[StateItem], symbol: Symbol) -> list[Item]:
    return [entry.item for entry in entries if entry.item.after[:1] == (symbol,)]


def _listed(entry: StateItem, used_lookaheads: Container[str]) -> ListedItem:
    """Keep the first few lookaheads of an item, and those on which a complete item is used."""
    is_complete = not entry.item.after
    shown = []
    for place, name in enumerate(entry.lookahead):
        if place < _MOST_LOOKAHEADS or (is_complete and name in used_lookaheads):
            shown.append(name)
    return ListedItem(entry.item, entry.kernel, tuple(shown), len(entry.lookahead) - len(shown))


def _use(finding: _Finding, index_in: dict[int, dict[Item, int]]) -> Use:
    items = tuple(index_in[finding.state][item] for item in finding.items)
    rivals = tuple(index_in[finding.state][item] for item in finding.rivals)
    goto_items = tuple(index_in[finding.uncovered_state][item] for item in finding.goto_items)
    return Use(items, rivals, goto_items, finding.lookahead, finding.rule)


def _item_text(words: Words, item: Item) -> Text:
    """Write an item. Of a very long rule, only the symbols near the dot are written."""
    reach = _MOST_SYMBOLS_BESIDE_DOT
    if len(item.before) <= reach and len(item.after) <= reach:
        return words.item(item)
    parts: list[Text] = []
    if len(item.before) > reach:
        parts.append("…")
    parts += map(words.symbol, item.before[-reach:])
    parts.append(Span(Role.DOT, DOT))
    parts += map(words.symbol, item.after[:reach])
    if len(item.after) > reach:
        parts.append("…")
    return Span(Role.RULE, formula(words.symbols(item.left), " → ", join(" ", parts)), item.number)
