"""CLOSURE and GOTO on items that the student picks. In an address an item is `rule.dot.lookaheads`."""

import re
from dataclasses import dataclass

from app.present.phrases import Link, Text, faint, linked, plain, say, to
from app.present.sheet import Cell, Column, Row, Sheet, Window, window
from app.present.sheets.item_sets import item_text, state_sheet
from app.present.why.questions import askable_state
from app.present.worded import WordedAnalysis
from app.tabs.automaton.options import AutomatonOptions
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


def sandbox(analysis: WordedAnalysis, options: AutomatonOptions) -> Sandbox:
    words, grammar, items = analysis.words, analysis.grammar, analysis.automaton.items
    has_lookaheads = analysis.of_method.has_lookaheads
    lookahead = options.lookahead if options.lookahead in grammar.bit else grammar.end
    picked = _read(analysis, options.picked, has_lookaheads)

    def spot(number: int, item: ItemId) -> Spot:
        toggled = {other: bits for other, bits in picked.items() if other != item}
        toggled |= {} if item in picked else {item: grammar.bit[lookahead] * has_lookaheads}
        after = items[item].after
        return Spot(
            str(items[item]),
            to(picked=_written(analysis, toggled)),
            item in picked,
            words.symbol(after[0]) if after else "",
        )

    useful = analysis.sets.useful
    rows = window("Rules", len(useful), _RULES_PER_PAGE, options.page)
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
    on = options.on if options.on in following else next(iter(following), None)
    moved = moved_over(items, closed, on) if on else {}
    reached = [
        StateItem(items[i], grammar.members(bits), i in moved) for i, bits in closure_of(items, moved).items()
    ]
    onward = linked("Go on from these items", to(picked=_written(analysis, moved), on=None))
    return Sandbox(
        rows,
        rules,
        [(words.symbol(t), to(lookahead=t), t == lookahead) for t in grammar.terminals if has_lookaheads],
        [(words.symbol(symbol), to(on=symbol), symbol == on) for symbol in following],
        _closure_sheet(analysis, picked, closed) if picked else None,
        _which_state(analysis, picked),
        state_sheet(analysis, f"GOTO on {plain(words.symbol(on))}", reached) if on else None,
        (_which_state(analysis, moved), " ", onward),
    )


def _read(analysis: WordedAnalysis, text: str, has_lookaheads: bool) -> ItemSet:
    grammar, picked = analysis.grammar, {}
    for rule, dot, bits in re.findall(r"([0-9]{1,5})\.([0-9]{1,6})(?:\.([0-9a-f]{1,4000}))?", text)[
        :_MOST_PICKED
    ]:
        item = analysis.automaton.items.find(int(rule), int(dot))
        if item is not None and int(rule) in analysis.sets.useful:
            lookahead = int(bits or "0", 16) & grammar.set_of(grammar.terminals) or grammar.bit[grammar.end]
            picked[item] = lookahead * has_lookaheads
    return picked


def _written(analysis: WordedAnalysis, picked: ItemSet) -> str:
    items = [(analysis.automaton.items[item], bits) for item, bits in picked.items()]
    return ",".join(f"{item.number}.{item.dot}" + f".{bits:x}" * bool(bits) for item, bits in items)


def _closure_sheet(analysis: WordedAnalysis, picked: ItemSet, closed: ItemSet) -> Sheet:
    callers: dict[ItemId, Text] = dict.fromkeys(picked, "picked")
    for call in calls(analysis.automaton.items, picked):
        callers.setdefault(call.item, faint(analysis.words.item(analysis.automaton.items[call.caller])))
    rows = (
        Row(
            (Cell(item_text(analysis, item, bits)), Cell(callers[item])),
            mark="" if item in picked else "closure",
        )
        for item, bits in closed.items()
    )
    return Sheet("Closure", (Column("Items", "left"), Column("Called for by", "left")), tuple(rows))


def _which_state(analysis: WordedAnalysis, kernel: ItemSet) -> Text:
    alike = [
        n
        for n, state in enumerate(analysis.automaton.states)
        if len(state.kernel) == len(kernel) and kernel.keys() == set(state.kernel)
    ]
    for number in alike:
        if kernel_of(analysis.automaton.states[number]) == kernel:
            return say("This is state {}.", askable_state(analysis.words, number))
    if alike:
        return say("This is state {}, but for the lookaheads.", askable_state(analysis.words, alike[0]))
    return "No state has just this kernel."
