"""The wording of SLR(1), in which a complete item reduces on FOLLOW of its left side."""

from functools import partial

from app.present.families.lr0 import LR0Wording
from app.present.families.wording import ReduceReason
from app.present.phrases import Text, say
from app.present.why import questions
from app.present.why.contrasts.follow import against_follow, against_lr0
from app.present.why.reason import Contrast, is_in_set
from core import Reduce
from core.grammar import Symbol
from core.lr.items import Item
from core.lr.table import TableEntry
from core.parsing.trace import Step


class SLR1Wording(LR0Wording):
    """The items and states are those of LR(0), so only the reasons for a reduce differ."""

    reduce_code = "A → α •: reduce on FOLLOW(A)"

    def reduce_columns(self, state: int, entry: TableEntry) -> Text:
        left_side = entry.items[0].rule.lhs
        question_for = partial(questions.member, self.analysis.grammar, "follow", left_side)
        members = questions.askable_set(self.words, entry.columns, question_for)
        return say("{} = {}", self.words.function("FOLLOW", left_side), members)

    def reason_to_reduce(self, state: int, item: Item, column: Symbol) -> Text:
        return is_in_set(self.analysis, "follow", item.rule.lhs, column)

    def contrasts(self, state: int, column: Symbol) -> list[Contrast]:
        analysis = self.analysis
        return against_follow(analysis, state, column) + against_lr0(analysis, state, column)

    def reason_for_reduce_step(self, step: Step, action: Reduce) -> ReduceReason:
        left_side = self.analysis.grammar.rules[action.rule].lhs
        clause = say("{}, which is in {}", self.next_input(step), self.words.function("FOLLOW", left_side))
        return ReduceReason(clause, shows_rule=False)
