"""The first chapter of Build augments the grammar with rule 0 and the end marker."""

from dataclasses import replace
from enum import IntEnum

from app.present.phrases import Text, say
from app.present.sheet import Sheet
from app.present.sheets.rules import rules_sheet
from app.present.worded import WordedAnalysis
from app.tabs.build.options import BuildOptions
from app.tabs.build.scene import Board, Frame, Scene

_MOST_RULES = 40

_CODE = (
    "let S be the start symbol",
    "add rule 0, S' → S",
    "end every input with the end marker",
)


class _AugmentLine(IntEnum):
    """These are the lines of the pseudocode. Each has one step, which has the same number."""

    START_SYMBOL = 0
    RULE_0 = 1
    END_MARKER = 2


def augment_scene(analysis: WordedAnalysis, options: BuildOptions) -> Scene:
    """Return the whole chapter, which always has three steps."""
    frames = [
        Frame(_describe_start_symbol(analysis), _AugmentLine.START_SYMBOL),
        Frame(_describe_rule_0(analysis), _AugmentLine.RULE_0, rule=0, rows=[0]),
        Frame(_describe_end_marker(analysis), _AugmentLine.END_MARKER, stop=True),
    ]
    return Scene(analysis=analysis, code=_CODE, frames=frames, boards=[Board(_rules(analysis))])


def _is_rule_0_added(analysis: WordedAnalysis) -> bool:
    """A rule that we have added stands on no line of the user's text."""
    return analysis.grammar.rules[0].line is None


def _describe_start_symbol(analysis: WordedAnalysis) -> Text:
    start = analysis.words.symbol(analysis.grammar.start)
    return say(
        "The start symbol is {}. When the parser has found {}, it must know whether that is the whole input "
        "or only a part of it.",
        start,
        start,
    )


def _describe_rule_0(analysis: WordedAnalysis) -> Text:
    words = analysis.words
    if _is_rule_0_added(analysis):
        fact = say("So we add {} as rule 0.", words.rule(0))
    else:
        fact = say("The first rule, {}, already serves as rule 0.", words.rule(0))
    return say(
        "{} No right side contains {}, so this rule can only stand for the whole input.",
        fact,
        words.symbol(analysis.grammar.rules[0].lhs),
    )


def _describe_end_marker(analysis: WordedAnalysis) -> Text:
    end = analysis.words.symbol(analysis.grammar.end)
    return say(
        "The end marker {} follows every input. The parser accepts when rule 0 is complete and {} is the "
        "next token.",
        end,
        end,
    )


def _rules(analysis: WordedAnalysis) -> Sheet:
    """List the first rules. If we add rule 0, it appears at the step that adds it."""
    rule_count = min(len(analysis.grammar.rules), _MOST_RULES)
    sheet = rules_sheet(analysis, range(rule_count))
    rule_0, *others = sheet.rows
    if _is_rule_0_added(analysis):
        rule_0 = rule_0._replace(since=int(_AugmentLine.RULE_0))
    return replace(sheet, title="The augmented grammar", rows=(rule_0, *others))
