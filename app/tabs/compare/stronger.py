"""Why a classic method has a conflict, and why a stronger one does not."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import assert_never

from app.present.phrases import Text, asking, join, linked, say, series, to
from app.present.why import questions
from app.present.why.contrasts.follow import against_follow
from app.present.why.reason import Contrast
from app.present.worded import WordedAnalysis
from core import Method, Reduce, Symbol, Table
from core.conflicts.cells import Conflict
from core.conflicts.matching_states import have_same_states
from core.methods.description import Family
from core.methods.registry import CLASSIC

_MAX_STATES = 6
_MAX_RULES = 3


def why_stronger(weaker: WordedAnalysis, conflict: Conflict, stronger: Method) -> Text:
    """Give a sentence to each method in turn, from the weaker one to the first without the conflict."""
    reasons = _MethodReasons(weaker, conflict, stronger)
    sentences = [say("{} has this conflict because {}.", weaker.method.label, reasons.cause(weaker.method))]
    for method in CLASSIC[CLASSIC.index(weaker.method) + 1 : CLASSIC.index(stronger)]:
        sentences.append(say("{} has it too, because {}.", method.label, reasons.cause(method)))
    name = linked(stronger.label, to("table", method=stronger))
    sentences.append(say("{} does not have this conflict, because {}.", name, reasons.solution()))
    return join(" ", sentences)


def why_not_slr(weaker: WordedAnalysis, conflict: Conflict, stronger: Method) -> list[Contrast]:
    """Set FOLLOW beside the lookaheads of the state, if the conflict lasts until a method has lookaheads."""
    if weaker.method.description.has_lookaheads or not stronger.description.has_lookaheads:
        return []
    return against_follow(weaker, conflict.state, conflict.lookahead)


@dataclass(frozen=True)
class _MethodReasons:
    """This writes the clauses that follow “because”, for one conflict of the weaker method."""

    weaker: WordedAnalysis
    conflict: Conflict
    stronger: Method

    def cause(self, method: Method) -> Text:
        """Say why a method that is weaker than the stronger one has the conflict."""
        family = method.description.family
        match family:
            case Family.LR0:
                return "it reduces on every token"
            case Family.SLR1:
                return self._is_in_follow()
            case Family.LR1 | Family.LRK | Family.TWO_STACK:
                return self._has_fewer_states(method)
            case _:
                assert_never(family)

    def solution(self) -> Text:
        """Say what the stronger method does better. It either has more states, or reduces on fewer tokens."""
        if not have_same_states(self.weaker.table, self._stronger_table):
            return "it keeps those states apart"
        words = self.weaker.words
        token = words.symbol(self.conflict.lookahead)
        if self.stronger.description.has_lookaheads:
            rules = series([words.rule(rule) for rule in self._needless_rules], "or", _MAX_RULES)
            return say("it finds that {} cannot come next after reducing by {} in this state", token, rules)
        follow_sets = [words.function("FOLLOW", name) for name in self._left_sides(self._needless_rules)]
        return say(
            "it reduces only on the tokens of a FOLLOW set, and {} is not in {}",
            token,
            series(follow_sets, "or", _MAX_RULES),
        )

    def _is_in_follow(self) -> Text:
        words = self.weaker.words
        token = self.conflict.lookahead
        names = self._left_sides([*self._needless_rules, *self._rules])
        nonterminal = next(name for name in names if token in self.weaker.sets.follow[name])
        follow = words.function("FOLLOW", nonterminal)
        question = questions.member(self.weaker.grammar, "follow", nonterminal, token)
        return say(
            "it reduces to {} on every token that can follow {} anywhere in the grammar, and {}",
            words.symbol(nonterminal),
            words.symbol(nonterminal),
            asking(say("{} contains {}", follow, words.symbol(token)), question),
        )

    def _has_fewer_states(self, method: Method) -> Text:
        classifier = self.weaker.of_conflicts.classifier
        matching = classifier.states_matching(self.conflict.state, self._stronger_table)
        return say(
            "it {} the {} states {}, which have the same core but different lookaheads",
            "merges" if method.description.is_merged else "does not separate all of",
            self.stronger.label,
            series([str(number) for number in matching], most=_MAX_STATES),
        )

    @cached_property
    def _stronger_table(self) -> Table:
        return self.weaker.of_method.table_by(self.stronger)

    @cached_property
    def _rules(self) -> list[int]:
        return _rules_in_cell(self.weaker.table, self.conflict)

    @cached_property
    def _needless_rules(self) -> list[int]:
        """If both methods have the same states, the stronger one never puts these rules into the cell."""
        table = self._stronger_table
        if not have_same_states(self.weaker.table, table):
            return []
        kept = _rules_in_cell(table, self.conflict)
        return [rule for rule in self._rules if rule not in kept]

    def _left_sides(self, rules: Sequence[int]) -> list[Symbol]:
        return list(dict.fromkeys(self.weaker.grammar.rules[rule].lhs for rule in rules))


def _rules_in_cell(table: Table, conflict: Conflict) -> list[int]:
    """Return the rules by which a table would reduce in a conflict's cell if there were no precedence."""
    remaining = table.action(conflict.state, conflict.lookahead)
    removed = table.removed_actions(conflict.state).get(conflict.lookahead, ())
    return [action.rule for action in (*remaining, *removed) if isinstance(action, Reduce)]
