"""Why precedence settled a cell as it did."""

from collections.abc import Iterable

from app.present.phrases import Role, Span, Text, formula, join, say
from app.present.worded import WordedAnalysis
from core.engine.rows import Resolution
from core.grammar import Symbol
from core.lr.precedence import Winner, winner

_MOST_LINES = 40
_OUTCOMES: dict[Winner, Text] = {
    Winner.SHIFT: ("the ", Span(Role.SHIFT, "shift"), " wins"),
    Winner.REDUCE: ("the ", Span(Role.REDUCE, "reduce"), " wins"),
    Winner.NEITHER: "neither action is allowed",
}


def settlements(analysis: WordedAnalysis, state: int, terminal: Symbol) -> Text:
    """Nothing, for a cell that precedence has not touched."""
    return join(
        " ", (_reason(analysis, s) for s in analysis.table.resolutions(state) if s.terminal == terminal)
    )


def settled_lines(analysis: WordedAnalysis, states: Iterable[int]) -> list[Text]:
    cells = [(state, settlement) for state in states for settlement in analysis.table.resolutions(state)]
    lines = [
        say(
            "State {} on {}: {}",
            analysis.words.state(state),
            analysis.words.symbol(settlement.terminal),
            _reason(analysis, settlement),
        )
        for state, settlement in cells[:_MOST_LINES]
    ]
    return lines + [f"And {len(cells) - _MOST_LINES:,} more."] * (len(cells) > _MOST_LINES)


def _reason(analysis: WordedAnalysis, settlement: Resolution) -> Text:
    grammar, words = analysis.grammar, analysis.words
    column, rule, won = settlement
    terminal = analysis.table.symbols_of(column)[0]
    lender, token = grammar.precedence_symbol(rule), words.symbol(terminal)
    if lender is None or winner(grammar, rule, terminal) is not won:
        return say("That also rules out reducing by {}.", words.rule(rule))
    level = grammar.level_of[terminal]
    if level != grammar.level_of[lender]:
        comparison = say("{} binds {} tightly", token, "more" if won is Winner.SHIFT else "less")
    else:
        declared = formula(f"%{grammar.precedence[level].associativity}")
        comparison = (
            say("that is {}", declared)
            if lender == terminal
            else say("{} is on the same {} line", token, declared)
        )
    return say(
        "Rule {} has the precedence of {}, and {}, so {}.",
        words.rule(rule),
        words.symbol(lender),
        comparison,
        _OUTCOMES[won],
    )
