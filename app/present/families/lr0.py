"""The wording of LR(0), in which a complete item reduces whatever the next token is."""

from app.present.families.wording import FamilyWording, ReduceReason
from app.present.phrases import Text, say
from app.present.why.contrasts.follow import against_follow, against_lr0
from app.present.why.questions import AskedItem
from app.present.why.reason import Contrast, Reason
from core import Reduce
from core.grammar import Symbol
from core.lr.items import Item
from core.lr.table import TableEntry
from core.parsing.trace import Step


class LR0Wording(FamilyWording):
    """The items have no lookaheads."""

    closure_code = (
        "CLOSURE(I):",
        "  for each A → α • B β in I:",
        "    for each rule B → γ:",
        "      add B → • γ to I",
        "  repeat until nothing is added",
    )
    reduce_code = "A → α •: reduce on every terminal"

    def why_lookahead(self, asked: AskedItem, lookahead: str) -> Reason | None:
        return None

    def reduce_columns(self, state: int, entry: TableEntry) -> Text:
        return "every terminal"

    def reason_to_reduce(self, state: int, item: Item, column: Symbol) -> Text:
        return "LR(0) reduces without looking at the next token"

    def contrasts(self, state: int, column: Symbol) -> list[Contrast]:
        """LR(0) reduces in every column, so a stronger method is worth showing only at a conflict."""
        analysis = self.analysis
        if len(analysis.table.action(state, column)) < 2:
            return []
        return against_lr0(analysis, state, column) or against_follow(analysis, state, column)

    def reason_for_reduce_step(self, step: Step, action: Reduce) -> ReduceReason:
        item = self.words.complete_item(action.rule)
        clause = say("{} is complete, and LR(0) does not look at the next token", item)
        return ReduceReason(clause, shows_rule=True)
