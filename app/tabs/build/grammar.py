"""The chapters that need no automaton: augmenting the grammar, and its sets."""

from itertools import islice

from app.present.phrases import Role, Span, Text, faint, formula, join, say, series, timed, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.sheets.item_sets import first_name
from app.present.sheets.rules import first_k_text, rules_sheet
from app.present.why.reason import vanishing
from app.present.why.sets import marked_rule
from app.present.worded import WordedAnalysis
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene
from core.explain.rounds import Addition, SetKind, Settled, rounds
from core.grammar import EMPTY, Symbol

_STEPS_PER_SCENE = 150
_MOST_ROWS = 40

_AUGMENT = ("let S be the start symbol", "add rule 0, S' → S", "end every input with the end marker")
_SETS = (
    "repeat, for each rule A → X₁…Xₙ:",
    "  if every Xᵢ is nullable, so is A",
    "repeat, for each A → α X β, α nullable:",
    "  add FIRST(X) to FIRST(A)",
    "put the end marker in FOLLOW(S')",
    "repeat, for each rule A → α B β:",
    "  add FIRST(β) to FOLLOW(B)",
    "  if β is nullable, add FOLLOW(A) too",
)
_OPENINGS = {
    SetKind.NULLABLE: "What can vanish?",
    SetKind.FIRST: "What can each nonterminal begin with?",
    SetKind.FOLLOW: "What can follow each?",
}
_LOOP_LINES = {SetKind.NULLABLE: 0, SetKind.FIRST: 2, SetKind.FOLLOW: 5}


def augment_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    words, grammar = analysis.words, analysis.grammar
    start, is_added = words.symbol(grammar.start), grammar.rules[0].line is None
    sheet = rules_sheet(analysis, range(min(len(grammar.rules), _MOST_ROWS)))
    rows = (sheet.rows[0]._replace(since=int(is_added)), *sheet.rows[1:])
    why = "It is used nowhere else, so completing it can only mean that the parse is done."
    frames = [
        Frame(
            say(
                "The start symbol is {}. The parser must know when the {} that it has found is the whole "
                "input, and not a part.",
                start,
                start,
            ),
            0,
        ),
        Frame(
            say(
                "{} {}. {}",
                "So we add rule 0," if is_added else "The grammar's first rule already serves as rule 0:",
                words.rule(0),
                why,
            ),
            1,
            rule=0,
            rows=[0],
        ),
        Frame(
            say(
                "The marker {} follows every input. The parser accepts when it has completed rule 0 and "
                "sees that marker.",
                words.symbol(grammar.end),
            ),
            2,
            True,
        ),
    ]
    return Scene(analysis, _AUGMENT, frames, [Board(Sheet("The augmented grammar", sheet.columns, rows))])


def sets_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    grammar, page = analysis.grammar, options.page or 0
    events = list(islice(rounds(grammar, analysis.sets), (min(page, 10**6) + 1) * _STEPS_PER_SCENE + 1))
    page = min(page, (len(events) - 1) // _STEPS_PER_SCENE)
    first = page * _STEPS_PER_SCENE
    shown = events[first : first + _STEPS_PER_SCENE]
    scene = Scene(analysis, _SETS + ("likewise for strings, cut after k tokens",) * (analysis.method.k > 1))
    scene.earlier = to(page=page - 1, step=0) if page else None
    scene.later = to(page=page + 1, step=0) if len(events) > first + len(shown) else None

    keys = {name: place for place, name in enumerate(grammar.nonterminals)}
    first_of_kind = {event.kind: event for event in reversed(events)}
    for event, following in zip(shown, [*events[first + 1 :], None], strict=False):
        if isinstance(event, Settled):
            what = (
                "the nullable symbols are known"
                if event.kind is SetKind.NULLABLE
                else f"{event.kind} is complete"
            )
            told = f"Round {event.round} adds nothing, so {what}."
            if event is events[0]:
                told = "No rule in use has an empty right side, so nothing is nullable."
            scene.frames.append(Frame(told, _LOOP_LINES[event.kind], True))
        else:
            sentence, line = _told(analysis, event)
            if event is first_of_kind[event.kind]:
                sentence = (Span(Role.STRONG, _OPENINGS[event.kind]), " ", sentence)
            ends_round = following is None or following.round != event.round
            scene.frames.append(Frame(sentence, line, ends_round, event.rule, [keys[event.symbol]]))

    additions: dict[tuple[Symbol, SetKind], list[tuple[int, Addition]]] = {}
    for step, event in enumerate(events[: first + len(shown)], -first):
        if isinstance(event, Addition):
            additions.setdefault((event.symbol, event.kind), []).append((step, event))
    touched = {event.symbol for event in shown if isinstance(event, Addition)}
    names = [name for name in grammar.nonterminals if len(keys) <= _MOST_ROWS or name in touched]

    longer: dict[Symbol, Text] = {}
    for name in names if analysis.method.k > 1 and not scene.later else ():
        longer[name] = timed(first_k_text(analysis, name), scene.next_step)
        told = "{} holds the first {} tokens of whatever its rules derive, or all of them if there are fewer."
        scene.frames.append(
            Frame(
                say(told, analysis.words.function(first_name(analysis), name), str(analysis.method.k)),
                len(_SETS),
                True,
                rows=[keys[name]],
            )
        )

    def cell(name: Symbol, kind: SetKind) -> Cell:
        gains = additions.get((name, kind), [])
        if kind is SetKind.NULLABLE:
            return Cell(tuple(timed("yes", step) for step, _ in gains))
        parts = [
            timed(join(" ", map(analysis.words.symbol, tuple(gain.terminals))), step) for step, gain in gains
        ]
        empty = [
            timed(faint(EMPTY), step)
            for step, _ in additions.get((name, SetKind.NULLABLE), [])
            if kind is SetKind.FIRST
        ]
        return Cell(formula(join(" ", parts + empty)))

    rows = (
        Row(
            (
                Cell(analysis.words.symbol(name)),
                *(cell(name, kind) for kind in SetKind),
                *[Cell(longer.get(name, ""))] * bool(longer),
            ),
            keys[name],
        )
        for name in names
    )
    columns = (
        Column("Nonterminal", "left"),
        Column("Nullable"),
        Column("FIRST", "wrap"),
        Column("FOLLOW", "wrap"),
        *[Column(first_name(analysis), "wrap")] * bool(longer),
    )
    scene.boards.append(Board(Sheet("The sets so far", columns, tuple(rows))))
    return scene


def _told(analysis: WordedAnalysis, addition: Addition) -> tuple[Text, int]:
    """The sentence for an addition, and its line of the pseudocode."""
    words, name = analysis.words, analysis.words.symbol(addition.symbol)
    gained = series([words.symbol(terminal) for terminal in tuple(addition.terminals)])
    gains = say("{} gains {}", words.function(addition.kind, addition.symbol), gained)
    if addition.rule is None:
        return say("{} is the whole input, so {}.", name, gains), 4
    turn, rule = f"Round {addition.round}:", analysis.grammar.rules[addition.rule]
    if addition.kind is SetKind.NULLABLE:
        because = vanishing(analysis, rule.rhs) if rule.rhs else "the right side is empty"
        return say("{} in {}, {}, so {} is nullable.", turn, words.rule(addition.rule), because, name), 1
    marked = marked_rule(analysis, addition.rule, addition.place)
    before, rest = rule.rhs[: addition.place], rule.rhs[addition.place + 1 :]
    if addition.kind is SetKind.FIRST:
        since = (", as ", vanishing(analysis, before)) if before else ""
        return say(
            "{} by {}, {} can begin with {}{}, so {}.",
            turn,
            marked,
            name,
            words.symbol(rule.rhs[addition.place]),
            since,
            gains,
        ), 3
    if not addition.inherited:
        return say(
            "{} in {}, {} comes before {}, so {}, from {}.",
            turn,
            marked,
            name,
            words.symbols(rest),
            gains,
            words.function("FIRST", *rest),
        ), 6
    since = (", as ", vanishing(analysis, rest)) if rest else ""
    return say(
        "{} {} can end {}{}, so {}, from {}.",
        turn,
        name,
        marked,
        since,
        gains,
        words.function("FOLLOW", rule.lhs),
    ), 7
