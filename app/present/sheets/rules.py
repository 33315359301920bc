"""The grammar as it was read, and its sets."""

from collections.abc import Iterable

from app.present.phrases import Text, asking, faint, formula
from app.present.sheet import Cell, Column, Row, Sheet
from app.present.why import questions
from app.present.worded import WordedAnalysis
from app.present.words import braced
from core.grammar import EMPTY, Symbol, TerminalSet


def rules_sheet(analysis: WordedAnalysis, numbers: Iterable[int]) -> Sheet:
    """List some rules with their numbers, and mark those that no sentence can use."""
    words = analysis.words
    useful = frozenset(analysis.sets.useful)
    rows = []
    for number in numbers:
        cells = (Cell(words.rule_number(number)), Cell((words.rule(number), _prec_clause(analysis, number))))
        mark = "" if number in useful else "useless"
        rows.append(Row(cells, number, mark))
    return Sheet("Rules", (Column("No.", "right"), Column("Rule", "left")), tuple(rows))


def _prec_clause(analysis: WordedAnalysis, number: int) -> Text:
    symbol = analysis.grammar.rules[number].prec
    if symbol is None:
        return ""
    return faint(formula(" %prec ", analysis.words.symbol(symbol)))


def sets_sheet(analysis: WordedAnalysis, places: Iterable[int]) -> Sheet:
    """List the sets of the nonterminals at these places of `grammar.nonterminals`."""
    columns = [
        Column("Nonterminal", "left"),
        Column("Nullable"),
        Column("FIRST", "wrap"),
        Column("FOLLOW", "wrap"),
    ]
    if analysis.wording.has_first_k:
        columns.append(Column(analysis.wording.first_name, "wrap"))
    rows = [_sets_row(analysis, analysis.grammar.nonterminals[place]) for place in places]
    return Sheet("Nullable, FIRST and FOLLOW", tuple(columns), tuple(rows))


def _sets_row(analysis: WordedAnalysis, nonterminal: Symbol) -> Row:
    sets = analysis.sets
    why_nullable = questions.nullable(analysis.grammar, nonterminal)
    first = _members(analysis, "first", nonterminal, sets.first[nonterminal])
    follow = _members(analysis, "follow", nonterminal, sets.follow[nonterminal])
    nullable: Text = faint("no")
    if nonterminal in sets.nullable:
        nullable = "yes"
        first.append(asking(EMPTY, why_nullable))

    cells = [
        Cell(analysis.words.symbol(nonterminal)),
        Cell(nullable, link=why_nullable),
        Cell(braced(first)),
        Cell(braced(follow)),
    ]
    if analysis.wording.has_first_k:
        cells.append(Cell(analysis.wording.first_k_set(nonterminal)))
    return Row(tuple(cells))


def _members(analysis: WordedAnalysis, kind: str, nonterminal: Symbol, terminals: TerminalSet) -> list[Text]:
    """Write each member of the set `first` or `follow` as a link to its reason."""
    links: list[Text] = []
    for terminal in terminals:
        question = questions.member(analysis.grammar, kind, nonterminal, terminal)
        links.append(asking(analysis.words.symbol(terminal), question))
    return links
