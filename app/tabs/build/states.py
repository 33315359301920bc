"""The chapters that build the automaton: each closure, and each GOTO."""

from collections.abc import Sequence

from app.model.method_analysis import QUICK_STATES
from app.present.drawings import diagram
from app.present.phrases import Role, Span, Text, count, formula, join, plain, say, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets.item_sets import describe_closure_step, first_name, state_sheet
from app.present.worded import WordedAnalysis
from app.tabs.build.nodes import node_closure_scene
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene
from core import Method
from core.engine.automaton import StateItem
from core.grammar import Symbol
from core.lr.closure import closure_steps
from core.methods.two_stack.table import TwoStackAutomaton

_ITEMS_PER_SCENE, _EDGES_PER_SCENE, _MOST_ROWS = 250, 70, 24

_CLOSURE = (
    "CLOSURE(I):",
    "  for each A → α • B β in I:",
    "    for each rule B → γ:",
    "      add B → • γ to I",
    "  until nothing is new",
)
_CLOSURE_1 = (
    "CLOSURE(I):",
    "  for each [A → α • B β, a] in I:",
    "    for each rule B → γ, b in FIRST(βa):",
    "      add [B → • γ, b] to I",
    "  until nothing is new",
)
_GOTO = (
    "start with CLOSURE({S' → • S})",
    "for each state I and symbol X:",
    "  take the items A → α • X β of I",
    "  move their dots: A → α X • β",
    "  J = CLOSURE of those",
    "  if J is new, make it a state",
    "  GOTO(I, X) = J",
)


def _scene(analysis: WordedAnalysis, code: Sequence[str]) -> Scene:
    """By hand, LALR(1) is made from LR(1), so that is what these chapters build."""
    if analysis.method is not Method.LALR1:
        return Scene(analysis, code)
    if split := analysis.with_method(Method.LR1, QUICK_STATES):
        return Scene(
            split, code, remark="These are the LR(1) states, with their own numbers. Chapter 5 merges them."
        )
    return Scene(
        analysis, code, remark="LR(1) has too many states to build here, so these are the merged ones."
    )


def closure_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    if isinstance(analysis.automaton, TwoStackAutomaton):
        return node_closure_scene(analysis, analysis.automaton, options)
    scene = _scene(
        analysis,
        [line.replace("FIRST", first_name(analysis)) for line in _CLOSURE_1]
        if analysis.of_method.has_lookaheads
        else _CLOSURE,
    )
    states = scene.analysis.automaton.states
    order = [number for number, state in enumerate(states) if state.closure.added] or [0]
    largest = max(len(states[number].closure.added) for number in order) + 2
    for number in scene.take_turn(order, options.state, max(1, _ITEMS_PER_SCENE // largest)):
        _close(scene, number)
    return scene


def _close(scene: Scene, number: int) -> None:
    analysis, start = scene.analysis, scene.next_step
    words, items, kernel = (
        analysis.words,
        analysis.automaton.items,
        analysis.automaton.kernel(number),
    )
    origin: Text = "is the item from which everything starts"
    if number:
        symbol = words.symbol(str(analysis.automaton.symbol_into(number)))
        origin = say(
            "comes from state {} by moving the dot over {}",
            words.state(analysis.of_method.discovery.parent[number]),
            symbol,
        )
    scene.frames.append(
        Frame(
            say(
                "The kernel of state {} {}. Closure adds whatever can begin at a dot.",
                words.state(number),
                origin,
            ),
            0,
            rows=[items.id_of(item) for item in kernel],
        )
    )

    since = dict.fromkeys(kernel, start)
    gains = {item: [(start, lookahead)] for item, lookahead in kernel.items()}
    called_by = dict.fromkeys(kernel, "kernel")
    places = {item: place for place, item in enumerate(kernel, 1)}
    for call in closure_steps(kernel, analysis.automaton.item_kind):
        since.setdefault(call.item, scene.next_step)
        places.setdefault(call.item, len(places) + 1)
        called_by.setdefault(call.item, f"item {places[call.source]}")
        gains.setdefault(call.item, []).append((scene.next_step, call.new_lookaheads))
        scene.frames.append(
            Frame(
                describe_closure_step(analysis, call),
                3,
                rule=call.item.number,
                rows=[items.id_of(call.source)],
            )
        )
    scene.frames.append(
        Frame(
            say(
                "No item calls for anything new, so state {} is closed, with {}.",
                words.state(number),
                count(len(since), "item"),
            ),
            4,
            True,
        )
    )

    has_lookaheads = any(kernel.values())
    rows = []
    for item, step in since.items():
        lookaheads = formula(
            join(
                " ",
                (
                    timed(
                        (
                            words.between_lookaheads.strip() * (n > 0),
                            words.lookaheads(tuple(added), 12),
                        ),
                        at,
                    )
                    for n, (at, added) in enumerate(gains[item])
                ),
            )
        )
        cells = (
            Cell(str(places[item])),
            Cell(words.item(item)),
            *[Cell(lookaheads)] * has_lookaheads,
            Cell(called_by[item]),
        )
        rows.append(
            Row(cells, items.id_of(item), "" if item in kernel else "closure", step if step > start else 0)
        )
    columns = (
        Column("No.", "right"),
        Column("Item", "left"),
        *[Column("Lookaheads", "left")] * has_lookaheads,
        Column("From", "left"),
    )
    scene.boards.append(
        Board(Sheet(f"State {plain(words.state(number))}", columns, tuple(rows)), start, scene.next_step)
    )


def goto_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    scene = _scene(analysis, _GOTO)
    analysis = scene.analysis
    words, states, discovery = analysis.words, analysis.automaton.states, analysis.of_method.discovery
    scene.plan = diagram.whole(analysis)
    edges = sum(len(state.transitions) for state in states) if scene.plan else 0
    size = max(1, len(states) * _EDGES_PER_SCENE // max(edges, 1)) if scene.plan else 1
    order = [number for number in discovery.order if states[number].transitions] or [0]
    turn = scene.take_turn(order, options.state, size)
    scene.plan = scene.plan or diagram.neighbourhood(analysis, turn[0])

    done = set(order[: order.index(turn[0])])
    scene.born = {
        str(state): -1 for state in scene.plan.states if not state or discovery.parent[state] in done
    }
    scene.born |= {f"{edge.source} {edge.target}": -1 for edge in scene.plan.edges if edge.source in done}
    if not done:
        scene.frames.append(
            Frame(
                say(
                    "State {} is the closure of the first item. Every other state is found from it.",
                    words.state(0),
                ),
                0,
                True,
                states=[0],
            )
        )
    for source in turn:
        start = scene.next_step if source else 0
        closed = analysis.automaton.item_set(source)
        for symbol in discovery.symbols_from(source):
            _goto(scene, source, closed, symbol)
        scene.frames[-1] = scene.frames[-1]._replace(stop=True)
        sheet = state_sheet(analysis, f"State {plain(words.state(source))}", closed)
        scene.boards.insert(0, Board(sheet, start, scene.next_step))
    if not scene.later:
        scene.frames.append(
            Frame(
                "No other state has a symbol after a dot. The automaton is complete, with "
                f"{count(len(states), 'state')}.",
                1,
                True,
            )
        )
    return scene


def _goto(scene: Scene, source: int, closed: Sequence[StateItem], symbol: Symbol) -> None:
    analysis, start = scene.analysis, scene.next_step
    words, states = analysis.words, analysis.automaton.states
    target = states[source].transitions[symbol]
    reached = analysis.automaton.item_set(target)
    moved = [entry for entry in reached if entry.kernel]
    name = formula("GOTO(", words.state(source), ", ", words.symbol(symbol), ")")
    added, is_new = len(reached) - len(moved), analysis.of_method.discovery.parent[target] == source
    chosen = [place for place, entry in enumerate(closed) if entry.item.after[:1] == (symbol,)]
    found = Span(Role.STRONG, say("state {}", words.state(target)))
    steps = (
        (
            say(
                "For {}, take the {} of state {} with the dot before {}.",
                name,
                count(len(moved), "item") if len(moved) > 1 else "item",
                words.state(source),
                words.symbol(symbol),
            ),
            2,
        ),
        (
            say(
                "Move the dot over {}, which gives the kernel {}{}.",
                words.symbol(symbol),
                words.state_item(moved[0], 8),
                f" and {len(moved) - 1} more" * (len(moved) > 1),
            ),
            3,
        ),
        (
            f"Close it: that adds {count(added, 'item')}."
            if added
            else "Close it: no item calls for another, so nothing is added.",
            4,
        ),
    )
    scene.frames += (Frame(sentence, line, rows=chosen, states=[source]) for sentence, line in steps)
    verdict = (
        "No state so far has just these items, so {} is new: {}."
        if is_new
        else "These are just the items of a state that we have, so {} is {}."
    )
    assert scene.born is not None
    scene.born.setdefault(str(target), scene.next_step)
    scene.born[f"{source} {target}"] = scene.next_step
    scene.frames.append(
        Frame(say(verdict, name, found), 5 if is_new else 6, states=[source, target], edge=(source, target))
    )

    sheet = state_sheet(analysis, plain(name), reached, _MOST_ROWS)
    rows = tuple(row._replace(key=None, since=start + 2 if row.mark else 0) for row in sheet.rows)
    scene.boards.append(Board(Sheet(sheet.title, sheet.columns, rows), start + 1, scene.next_step))
