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
from core.grammar import TerminalSet
from core.lr.closure import closure, closure_steps
from core.lr.goto import move_dot, symbols_after_dots
from core.lr.items import Item, ItemSet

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
    lookahead = options.lookahead if grammar.is_terminal(options.lookahead) else grammar.end
    picked = _read(analysis, options.picked, has_lookaheads)

    def spot(item: Item) -> Spot:
        toggled = {other: bits for other, bits in picked.items() if other != item}
        toggled |= (
            {} if item in picked else {item: grammar.terminal_set([lookahead] if has_lookaheads else [])}
        )
        after = item.after
        return Spot(
            str(item),
            to(picked=_written(ItemSet(toggled))),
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
                [spot(items[items.first_of_rule[number] + dot]) for dot in dots[:60]],
            )
        )

    closed = closure(picked, analysis.automaton.item_kind)
    following = symbols_after_dots(closed, grammar)
    on = options.on if options.on in following else next(iter(following), None)
    moved = move_dot(closed, on, grammar) if on else ItemSet({})
    reached = [
        StateItem(i, tuple(bits), i in moved)
        for i, bits in closure(moved, analysis.automaton.item_kind).items()
    ]
    onward = linked("Go on from these items", to(picked=_written(moved), on=None))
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
            lookaheads = grammar.terminal_set()
            if has_lookaheads:
                written = TerminalSet(grammar.alphabet, int(bits or "0", 16))
                lookaheads = written & grammar.terminal_set(grammar.terminals) or grammar.terminal_set(
                    [grammar.end]
                )
            picked[analysis.automaton.items[item]] = lookaheads
    return ItemSet(picked)


def _written(picked: ItemSet) -> str:
    parts = []
    for item, lookaheads in picked.items():
        if lookaheads:
            parts.append(f"{item.number}.{item.dot}.{lookaheads.bits:x}")
        else:
            parts.append(f"{item.number}.{item.dot}")
    return ",".join(parts)


def _closure_sheet(analysis: WordedAnalysis, picked: ItemSet, closed: ItemSet) -> Sheet:
    callers: dict[Item, Text] = dict.fromkeys(picked, "picked")
    for call in closure_steps(picked, analysis.automaton.item_kind):
        callers.setdefault(call.item, faint(analysis.words.item(call.source)))
    rows = (
        Row(
            (Cell(item_text(analysis, item, bits)), Cell(callers[item])),
            mark="" if item in picked else "closure",
        )
        for item, bits in closed.items()
    )
    return Sheet("Closure", (Column("Items", "left"), Column("Called for by", "left")), tuple(rows))


def _which_state(analysis: WordedAnalysis, kernel: ItemSet) -> Text:
    core = {analysis.automaton.items.id_of(item) for item in kernel}
    alike = [
        n
        for n, state in enumerate(analysis.automaton.states)
        if len(state.kernel) == len(kernel) and core == set(state.kernel)
    ]
    for number in alike:
        if analysis.automaton.kernel(number) == kernel:
            return say("This is state {}.", askable_state(analysis.words, number))
    if alike:
        return say("This is state {}, but for the lookaheads.", askable_state(analysis.words, alike[0]))
    return "No state has just this kernel."
