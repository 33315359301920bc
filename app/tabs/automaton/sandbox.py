"""CLOSURE and GOTO on items that the student picks. In an address an item is `rule.dot.lookaheads`."""

import re
from dataclasses import dataclass

from app.model.analysis import Lab
from app.model.options import Focus
from app.present.phrases import Link, Text, faint, linked, plain, say, to
from app.present.sheet import Cell, Column, Row, Sheet, Window, window
from app.present.sheets.item_sets import item_text, state_sheet
from app.present.why.questions import askable_state
from core.engine.automaton import StateItem
from core.engine.items import ItemId
from core.explain.closing import ItemSet, calls, closure_of, kernel_of, moved_over

_RULES_PER_PAGE, _MOST_PICKED = 40, 40


@dataclass(frozen=True)
class Spot:
    """A place for the dot, and the symbol after it."""

    name: str
    link: Link
    picked: bool
    symbol: Text


@dataclass(frozen=True)
class Sandbox:
    window: Window
    rules: list[tuple[Text, list[Spot]]]
    lookaheads: list[tuple[Text, Link, bool]]
    symbols: list[tuple[Text, Link, bool]]
    closure: Sheet | None
    closure_remark: Text
    goto: Sheet | None
    goto_remark: Text


def sandbox(lab: Lab, focus: Focus) -> Sandbox:
    words, grammar, items = lab.words, lab.grammar, lab.automaton.items
    has_lookaheads = lab.has_lookaheads
    lookahead = focus.lookahead if focus.lookahead in grammar.bit else grammar.end
    picked = _read(lab, focus.picked, has_lookaheads)

    def spot(number: int, item: ItemId) -> Spot:
        toggled = {other: bits for other, bits in picked.items() if other != item}
        toggled |= {} if item in picked else {item: grammar.bit[lookahead] * has_lookaheads}
        after = items[item].after
        return Spot(
            str(items[item]),
            to(picked=_written(lab, toggled)),
            item in picked,
            words.symbol(after[0]) if after else "",
        )

    useful = lab.sets.useful
    rows = window("Rules", len(useful), _RULES_PER_PAGE, focus.page)
    rules: list[tuple[Text, list[Spot]]] = []
    for number in (useful[place] for place in rows.shown):
        dots = range(len(grammar.right_side(number)) + 1)
        rules.append(
            (
                words.symbol(grammar.rules[number].lhs),
                [spot(number, items.first_of_rule[number] + dot) for dot in dots[:60]],
            )
        )

    closed = closure_of(items, picked)
    following = list(filter(None, dict.fromkeys(items.next_symbol[item] for item in closed)))
    on = focus.on if focus.on in following else next(iter(following), None)
    moved = moved_over(items, closed, on) if on else {}
    reached = [
        StateItem(items[i], grammar.members(bits), i in moved) for i, bits in closure_of(items, moved).items()
    ]
    onward = linked("Go on from these items", to(picked=_written(lab, moved), on=None))
    return Sandbox(
        rows,
        rules,
        [(words.symbol(t), to(lookahead=t), t == lookahead) for t in grammar.terminals if has_lookaheads],
        [(words.symbol(symbol), to(on=symbol), symbol == on) for symbol in following],
        _closure_sheet(lab, picked, closed) if picked else None,
        _which_state(lab, picked),
        state_sheet(lab, f"GOTO on {plain(words.symbol(on))}", reached) if on else None,
        (_which_state(lab, moved), " ", onward),
    )


def _read(lab: Lab, text: str, has_lookaheads: bool) -> ItemSet:
    grammar, picked = lab.grammar, {}
    for rule, dot, bits in re.findall(r"([0-9]{1,5})\.([0-9]{1,6})(?:\.([0-9a-f]{1,4000}))?", text)[
        :_MOST_PICKED
    ]:
        item = lab.automaton.items.find(int(rule), int(dot))
        if item is not None and int(rule) in lab.sets.useful:
            lookahead = int(bits or "0", 16) & grammar.set_of(grammar.terminals) or grammar.bit[grammar.end]
            picked[item] = lookahead * has_lookaheads
    return picked


def _written(lab: Lab, picked: ItemSet) -> str:
    items = [(lab.automaton.items[item], bits) for item, bits in picked.items()]
    return ",".join(f"{item.number}.{item.dot}" + f".{bits:x}" * bool(bits) for item, bits in items)


def _closure_sheet(lab: Lab, picked: ItemSet, closed: ItemSet) -> Sheet:
    callers: dict[ItemId, Text] = dict.fromkeys(picked, "picked")
    for call in calls(lab.automaton.items, picked):
        callers.setdefault(call.item, faint(lab.words.item(lab.automaton.items[call.caller])))
    rows = (
        Row((Cell(item_text(lab, item, bits)), Cell(callers[item])), mark="" if item in picked else "closure")
        for item, bits in closed.items()
    )
    return Sheet("Closure", (Column("Items", "left"), Column("Called for by", "left")), tuple(rows))


def _which_state(lab: Lab, kernel: ItemSet) -> Text:
    alike = [
        n
        for n, state in enumerate(lab.automaton.states)
        if len(state.kernel) == len(kernel) and kernel.keys() == set(state.kernel)
    ]
    for number in alike:
        if kernel_of(lab.automaton.states[number]) == kernel:
            return say("This is state {}.", askable_state(lab.words, number))
    if alike:
        return say("This is state {}, but for the lookaheads.", askable_state(lab.words, alike[0]))
    return "No state has just this kernel."
