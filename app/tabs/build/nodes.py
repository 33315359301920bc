"""The chapter on closure, for the two-stack methods: derive, keep what is relevant, and see what competes."""

from app.present.phrases import Text, count, faint, plain, say, series, timed
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.two_stacks import listed
from app.present.worded import WordedAnalysis
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene
from core.lr.items import Item
from core.methods.two_stack.borrowing import borrowed_by
from core.methods.two_stack.table import TwoStackAutomaton

_NODES_PER_SCENE, _MOST_ROWS = 12, 80
_CODE = (
    "start with the kernel",
    "derive items, also from contexts",
    "shift what can start at a kernel's dot",
    "repeat: keep the items that start so",
    "  let complete items borrow (extended)",
    "  shift what two reductions share",
    "until nothing is new",
)


def node_closure_scene(
    analysis: WordedAnalysis, automaton: TwoStackAutomaton, options: BuildOptions
) -> Scene:
    scene = Scene(analysis, _CODE)
    order = [
        number
        for number, node in enumerate(automaton.closed_states)
        if node.candidates or len(node.rounds) > 1
    ] or [0]
    for number in scene.take_turn(order, options.state, _NODES_PER_SCENE):
        _close(scene, automaton, number)
    return scene


def _close(scene: Scene, automaton: TwoStackAutomaton, number: int) -> None:
    analysis, start, node = scene.analysis, scene.next_step, automaton.closed_states[number]
    words, frames = analysis.words, scene.frames
    kernel, derived = (
        automaton.state_items(node.kernel, True),
        automaton.state_items(i for i in node.candidates if i not in node.kernel),
    )
    later = {symbol for turn in node.rounds for symbol in turn.competing}
    frames += (
        Frame(
            say(
                "State {} starts from its kernel. After each semicolon stand the contexts: what can "
                "follow the item.",
                words.state(number),
            ),
            0,
        ),
        Frame(
            f"Deriving gives {count(len(derived), 'item')}: for the nonterminals after a dot, and for "
            "those that begin the context of an item that can be complete.",
            1,
        ),
        Frame(
            say(
                "The symbols that can start at the kernel's dots are shifted: {}.",
                listed(analysis, [s for s in node.shifted if s not in later]),
            ),
            2,
        ),
    )
    kept: dict[Item, int] = {}
    seen = set(node.kernel)
    for turn in node.rounds:
        new = automaton.state_items(item for item in turn.items if item not in seen)
        seen.update(turn.items)
        for entry in new[:_MOST_ROWS]:
            kept.setdefault(entry.item, scene.next_step)
            if borrowed_by(entry.item):
                told = say(
                    "A complete item's context starts with {}, which is shifted. "
                    "So it borrows that symbol: {}.",
                    words.symbol(borrowed_by(entry.item)[-1]),
                    words.state_item(entry, 6),
                )
            else:
                told = say(
                    "{} starts with a symbol that is shifted, or derives only ε, so it is relevant.",
                    words.state_item(entry, 6),
                )
            frames.append(Frame(told, 4 if borrowed_by(entry.item) else 3, rule=entry.item.number))
        if turn.competing:
            frames.append(
                Frame(
                    say(
                        "Two reductions compete on {}, which the node will therefore shift too.",
                        listed(analysis, turn.competing),
                    ),
                    5,
                )
            )
    waiting = [
        say("{} on {}", words.rule(item.number), words.symbol(symbol))
        for symbol, item in automaton.postponed(number).items()
    ]
    outcome: Text = say(" It puts off {}.", series(waiting, most=4)) if waiting else ""
    frames.append(
        Frame(say("Nothing is new, so state {} is closed.{}", words.state(number), outcome), 6, True)
    )

    rows = [Row((Cell(words.state_item(entry, 8)), Cell("kernel"))) for entry in kernel]
    shown = {entry.item for entry in derived}
    for entry in [
        *derived[:_MOST_ROWS],
        *(e for e in automaton.item_set(number) if not e.kernel and e.item not in shown),
    ]:
        step = kept.get(entry.item, 10**9)
        status = (
            timed(faint("derived"), start + 1, step),
            timed("extended" if borrowed_by(entry.item) else "relevant", step),
        )
        rows.append(
            Row(
                (Cell(words.state_item(entry, 8)), Cell(status)),
                mark="closure",
                since=start + 1 if entry.item in shown else step,
            )
        )
    sheet = Sheet(
        f"State {plain(words.state(number))}", (Column("Item", "left"), Column("Part", "left")), tuple(rows)
    )
    scene.boards.append(Board(sheet, start, scene.next_step))
