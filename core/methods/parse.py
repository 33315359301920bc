"""Parses a text with a table, on the parser that the table's method names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from core.engine.table import Table
from core.errors import LabError
from core.grammar.derivations import tree_of
from core.lr.actions import Accept, Action, Reduce, Shift
from core.methods.registry import Method
from core.methods.two_stack.parser import TwoStackParser
from core.parsing.recorder import Recorder
from core.parsing.run import ParseRun, Recovery
from core.parsing.scanner import scan
from core.parsing.table_parser import NOT_A_TOKEN
from core.parsing.trace import Trace
from core.parsing.trials import Trials


def parse(
    table: Table,
    text: str,
    recovery: Recovery | str = Recovery.NONE,
    choices: Mapping[int, int] | None = None,
    two_stacks: bool = False,
) -> Trace:
    """Parse `text`. At a conflict, choose as yacc does: shift, or else reduce by the earliest rule.

    `choices` overrides that. It maps the number of a step to the place of an action in that step's cell.
    `two_stacks` runs an ordinary table on the two-stack parser, on which a two-stack table always runs.
    """
    recovery = Recovery(recovery)
    description = Method(table.method).description
    if recovery is not Recovery.NONE and not description.can_recover:
        raise LabError(
            f"The {description.label} parser cannot recover from errors. "
            "Let it stop at an error, or choose another method."
        )
    if two_stacks and not description.runs_on_two_stacks:
        raise LabError(
            f"The two-stack parser cannot run the {description.label} table. "
            "Choose the ordinary LR parser, or choose another method."
        )

    tokens = scan(table.grammar, text, with_nonterminals=not description.has_goto_table)
    terminals = [token.terminal or NOT_A_TOKEN for token in tokens]
    parser_class = TwoStackParser if two_stacks else description.parser
    recorder = Recorder(parser_class(table, terminals), tokens, Trials(table, description.parser))
    return ParseRun(recorder, recovery, choices or {}).trace()


@dataclass(frozen=True)
class Replay:
    """These are the actions that build a given tree, and the `choices` that make `parse` take them."""

    actions: list[Action]
    choices: dict[int, int]


def replay(table: Table, derivation: Sequence[int]) -> Replay:
    """Make the parser build the tree of a rightmost derivation, as far as the table allows."""
    branches = tree_of(table.grammar, derivation).bottom_up()
    terminals = [branch.symbol for branch in branches if branch.rule is None]
    # Each branch needs one action: a leaf is shifted, and any other branch is reduced by its rule.
    wanted_rules = iter([branch.rule for branch in branches])
    actions: list[Action] = []
    choices: dict[int, int] = {}

    def choose(cell: tuple[Action, ...]) -> Action | None:
        rule = next(wanted_rules, 0)
        for place, action in enumerate(cell):
            if _rule_of(action) == rule:
                if place > 0:
                    choices[len(actions)] = place
                return action
        return None

    parser = Method(table.method).description.parser(table, [*terminals, table.grammar.end])
    for action in parser.run(choose):
        actions.append(action)
    return Replay(actions, choices)


def _rule_of(action: Action) -> int | None:
    """Return the rule that an action recognises. Accepting recognises rule 0."""
    match action:
        case Shift():
            return None
        case Reduce():
            return action.rule
        case Accept():
            return 0
