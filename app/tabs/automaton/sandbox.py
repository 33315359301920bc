"""The sandbox shows CLOSURE and GOTO of any items that the student picks. It runs on `core.lr`."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.present.phrases import Link, Text, faint, plain, say, to
from app.present.sheet import Cell, Column, Row, Sheet, Window, window
from app.present.sheets.item_sets import item_text, state_sheet
from app.present.why.questions import askable_state
from app.present.worded import WordedAnalysis
from app.tabs.automaton.options import AutomatonOptions
from app.tabs.automaton.picked_items import read_picked, write_item, write_items
from core.explain.gotos import list_items
from core.grammar import Symbol
from core.lr.closure import ClosureStep, closure
from core.lr.goto import goto, move_dot, symbols_after_dots
from core.lr.items import Item, ItemSet

_RULES_PER_PAGE = 40
_MOST_SPOTS_PER_RULE = 60


@dataclass(frozen=True)
class Spot:
    """A spot is a place for the dot in a rule. Its link picks that item, or removes it if it is picked."""

    name: str
    link: Link
    is_picked: bool
    symbol: Text
    """This symbol follows the spot. It is empty at the end of the rule."""


@dataclass(frozen=True)
class PickableRule:
    """A pickable rule has a spot for each of its items."""

    left_side: Text
    spots: list[Spot]


@dataclass(frozen=True)
class SymbolChoice:
    """A choice is one of several symbols from which the student picks."""

    text: Text
    link: Link
    is_chosen: bool


@dataclass(frozen=True)
class SandboxClosure:
    """The sheet shows the closure of the picked items. The remark says which state it is, if any."""

    sheet: Sheet
    remark: Text


@dataclass(frozen=True)
class SandboxGoto:
    """The sheet shows GOTO of the closure on the chosen symbol. The remark says which state it is, if any."""

    symbols: list[SymbolChoice]
    sheet: Sheet
    remark: Text
    onward: Link
    """This link picks the kernel of the result, so that the student can go on from there."""


@dataclass(frozen=True)
class Sandbox:
    """The sandbox holds the rules to pick items from, and the results for the items that are picked."""

    window: Window
    rules: list[PickableRule]
    lookaheads: list[SymbolChoice]
    """This is empty if the method's items have no lookaheads."""
    closure: SandboxClosure | None
    """This is None until an item is picked."""
    goto: SandboxGoto | None
    """This is None if no symbol follows a dot."""


def build_sandbox(analysis: WordedAnalysis, options: AutomatonOptions) -> Sandbox:
    """Return the sandbox for the items, lookahead and symbol that the options hold."""
    grammar = analysis.grammar
    picked = read_picked(analysis, options.picked)
    steps: list[ClosureStep] = []
    closed = closure(picked, analysis.automaton.item_kind, steps.append)
    closure_part = None
    if picked:
        closure_part = SandboxClosure(_closure_sheet(analysis, closed, steps), _which_state(analysis, picked))

    chosen_lookaheads = []
    lookahead_choices = []
    if analysis.method.description.has_lookaheads:
        lookahead = options.lookahead if grammar.is_terminal(options.lookahead) else grammar.end
        chosen_lookaheads.append(lookahead)
        lookahead_choices = _choices(analysis, grammar.terminals, lookahead, option="lookahead")

    useful = analysis.sets.useful
    rows = window("Rules", len(useful), _RULES_PER_PAGE, options.page)
    picker = _Picker(analysis, picked, chosen_lookaheads)
    return Sandbox(
        window=rows,
        rules=[picker.rule(useful[place]) for place in rows.shown],
        lookaheads=lookahead_choices,
        closure=closure_part,
        goto=_goto_part(analysis, closed, options.on),
    )


class _Picker:
    """A picker makes the spots of the rules. An item that is picked next gets the given lookaheads."""

    def __init__(self, analysis: WordedAnalysis, picked: ItemSet, lookaheads: Sequence[Symbol]) -> None:
        self._words = analysis.words
        self._grammar = analysis.grammar
        self._written = write_items(analysis.grammar, picked)
        self._lookaheads = analysis.grammar.terminal_set(lookaheads)

    def rule(self, number: int) -> PickableRule:
        rule = self._grammar.rules[number]
        spot_count = min(len(self._grammar.right_side(number)) + 1, _MOST_SPOTS_PER_RULE)
        spots = [self._spot(Item(number, rule, dot)) for dot in range(spot_count)]
        return PickableRule(self._words.symbol(rule.lhs), spots)

    def _spot(self, item: Item) -> Spot:
        is_picked = item in self._written
        after_click = dict(self._written)
        if is_picked:
            del after_click[item]
        else:
            after_click[item] = write_item(self._grammar, item, self._lookaheads)
        symbol = self._words.symbol(item.after[0]) if item.after else ""
        return Spot(str(item), to(picked=",".join(after_click.values())), is_picked, symbol)


def _choices(
    analysis: WordedAnalysis, symbols: Sequence[Symbol], chosen: Symbol, option: str
) -> list[SymbolChoice]:
    """Return a link for each symbol, which sets the named option to that symbol."""
    choices = []
    for symbol in symbols:
        link = to(**{option: symbol})
        choices.append(SymbolChoice(analysis.words.symbol(symbol), link, is_chosen=symbol == chosen))
    return choices


def _closure_sheet(analysis: WordedAnalysis, closed: ItemSet, steps: Sequence[ClosureStep]) -> Sheet:
    source_of = {step.item: step.source for step in steps if step.is_new_item}
    rows = []
    for item, lookaheads in closed.items():
        item_cell = Cell(item_text(analysis, item, lookaheads))
        if item in source_of:
            source = faint(analysis.words.item(source_of[item]))
            rows.append(Row((item_cell, Cell(source)), mark="closure"))
        else:
            rows.append(Row((item_cell, Cell("you"))))
    return Sheet("Closure", (Column("Item", "left"), Column("Added by", "left")), tuple(rows))


def _goto_part(analysis: WordedAnalysis, closed: ItemSet, wanted: Symbol) -> SandboxGoto | None:
    """Return GOTO on the wanted symbol. If that follows no dot, take the first symbol that does."""
    grammar = analysis.grammar
    symbols = symbols_after_dots(closed, grammar)
    if not symbols:
        return None
    symbol = wanted if wanted in symbols else symbols[0]
    kernel = move_dot(closed, symbol, grammar)
    reached = goto(closed, symbol, analysis.automaton.item_kind)
    title = f"GOTO on {plain(analysis.words.symbol(symbol))}"
    return SandboxGoto(
        symbols=_choices(analysis, symbols, symbol, option="on"),
        sheet=state_sheet(analysis, title, list_items(reached, kernel)),
        remark=_which_state(analysis, kernel),
        onward=to(picked=",".join(write_items(grammar, kernel).values()), on=None),
    )


def _which_state(analysis: WordedAnalysis, kernel: ItemSet) -> Text:
    """Say which state of the automaton has this kernel, or at least the same items."""
    automaton = analysis.automaton
    core = {automaton.items.id_of(item) for item in kernel}
    with_same_core = []
    for number, state in enumerate(automaton.states):
        if len(state.kernel) == len(core) and core.issuperset(state.kernel):
            with_same_core.append(number)
    if not with_same_core:
        return "No state of the automaton has exactly this kernel."
    for number in with_same_core:
        if automaton.kernel(number) == kernel:
            return say("This is state {}.", askable_state(analysis.words, number))
    similar_state = askable_state(analysis.words, with_same_core[0])
    return say("State {} has the same items, but with different lookaheads.", similar_state)
