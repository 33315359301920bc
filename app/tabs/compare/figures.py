"""How large each method's table is, and which is the weakest method that can parse the grammar."""

from collections.abc import Mapping

from app.present.phrases import Role, Span, Text, faint, linked, say, series, to
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.worded import WordedAnalysis
from core import Method, Reduce
from core.grammar import Symbol

AnalysisByMethod = Mapping[Method, WordedAnalysis | None]
"""None for a method with too many states."""


def figures_sheet(analyses: AnalysisByMethod) -> Sheet:
    rows = []
    for method, analysis in analyses.items():
        head = Cell(method.label, link=to("table", method=method))
        if analysis is None:
            rows.append(Row((head, *[Cell(faint("–"))] * 6, Cell(faint("too many states")))))
            continue
        table, summary = analysis.table, analysis.table.summary
        actions = table.action_count
        gotos = sum(len(state.closure.nonterminals) for state in analysis.automaton.states)
        figures = (
            summary.states,
            actions,
            gotos,
            summary.shift_reduce,
            summary.reduce_reduce,
            summary.resolved,
        )
        works = "✓ by precedence" if summary.resolved else "✓ works"
        verdict = Span(Role.ACCEPT, works) if summary.deterministic else Span(Role.CONFLICT, "✗ conflicts")
        rows.append(Row((head, *(Cell(f"{n:,}" if n else faint("0")) for n in figures), Cell(verdict))))
    columns = (
        Column("Method", "left"),
        Column("States", "right"),
        *(Column(name, "right", "Filled cells") for name in ("ACTION", "GOTO")),
        *(Column(name, "right", "Conflicts") for name in ("shift/reduce", "reduce/reduce", "settled")),
        Column("Verdict", "left"),
    )
    return Sheet("The methods", columns, tuple(rows))


def has_own_conflicts(analysis: WordedAnalysis) -> bool:
    """A class is the grammar's own: what precedence settles still counts against it."""
    return not analysis.table.summary.deterministic or analysis.table.summary.resolved > 0


def class_sentence(analyses: AnalysisByMethod) -> Text:
    failed: WordedAnalysis | None = None
    for method, analysis in analyses.items():
        if analysis is None:
            break
        if not has_own_conflicts(analysis):
            strong = Span(Role.STRONG, method.label)
            if failed is None:
                return say("The grammar is {}: no state has to choose, even without looking ahead.", strong)
            return say(
                "The grammar is {} but not {}, because {}{}.",
                strong,
                failed.method.label,
                *_first_conflict(failed, True),
            )
        failed = analysis
    if failed is None:
        return "Even the LR(0) automaton has too many states."
    unknown = "" if failed.method is Method.LR1 else " LR(1) has too many states to tell."
    settled = [
        method.label
        for method, analysis in analyses.items()
        if analysis and analysis.table.summary.deterministic
    ]
    rescue = say(" Precedence settles every conflict of {}.", series(settled)) if settled else ""
    return say(
        "The grammar is {}, because {}{}.{}{}",
        Span(Role.STRONG, f"not {failed.method.label}"),
        *_first_conflict(failed, False),
        unknown,
        rescue,
    )


def _first_conflict(analysis: WordedAnalysis, next_method_works: bool) -> tuple[Text, Text]:
    """The conflict, and what the next method does better."""
    table, words = analysis.table, analysis.words
    state = table.first_state_with_conflict()
    assert state is not None
    terminal: Symbol = (*tuple(table.conflict_columns(state)), *table.removed_actions(state))[0]
    actions = [*table.action(state, terminal), *table.removed_actions(state).get(terminal, ())]
    place = linked(
        say("{}state {}", "LR(1) " * (analysis.method is Method.LR1), words.state(state)),
        to("table", method=analysis.method, state=state, why=f"cell:{state}:{terminal}"),
    )
    token = words.symbol(terminal)
    conflict = say(
        "in {} on {} it can {}",
        place,
        token,
        series([words.action_in_full(action) for action in actions], "or", 3),
    )
    if not next_method_works:
        return conflict, ""
    if analysis.method is Method.LALR1:
        return conflict, ": merging two LR(1) states has joined their lookaheads"
    stronger = analysis.of_method.table_by(Method.SLR1 if analysis.method is Method.LR0 else Method.LALR1)
    needless = next(a for a in actions if isinstance(a, Reduce) and a not in stronger.action(state, terminal))
    lhs = analysis.grammar.rules[needless.rule].lhs
    if analysis.method is Method.LR0:
        return conflict, say(", while SLR(1) sees that {} is not in {}", token, words.function("FOLLOW", lhs))
    return conflict, say(
        ": {} holds {}, though in this state it cannot follow {}",
        words.function("FOLLOW", lhs),
        token,
        words.symbol(lhs),
    )
