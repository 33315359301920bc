"""Whether each method can parse the grammar."""

from dataclasses import dataclass

from app.model.method_analysis import QUICK_STATES
from app.present.phrases import count
from app.present.worded import WordedAnalysis
from core import LimitError, Method
from core.engine.table import Summary
from core.limits import MAX_STATES
from core.methods.registry import CLASSIC


@dataclass(frozen=True)
class MethodVerdict:
    method: Method
    summary: Summary | None = None
    refusal: str = ""
    """Why there is no summary. With neither, the answer is still to come."""

    @property
    def status(self) -> str:
        if self.summary is None:
            return "refused" if self.refusal else "pending"
        return "works" if self.summary.deterministic else "fails"

    @property
    def conflicts(self) -> int:
        return self.summary.shift_reduce + self.summary.reduce_reduce if self.summary else 0

    @property
    def owes_to_precedence(self) -> bool:
        return self.summary is not None and self.summary.deterministic and self.summary.resolved > 0

    @property
    def detail(self) -> str:
        if self.summary is None:
            return self.refusal or "Not worked out yet."
        states, settled = (
            count(self.summary.states, "node" if self.method.is_two_stack else "state"),
            count(self.summary.resolved, "cell"),
        )
        if self.owes_to_precedence:
            return f"{states}; no conflicts, but only because precedence settles {settled}."
        also = f"; precedence settles {settled} more" if self.summary.resolved else ""
        return f"{states}, {describe_conflicts(self.summary)}{also}."


def describe_conflicts(summary: Summary) -> str:
    kinds = (("shift/reduce", summary.shift_reduce), ("reduce/reduce", summary.reduce_reduce))
    found = [count(number, f"{kind} conflict") for kind, number in kinds if number]
    return " and ".join(found) or "no conflicts"


def verdicts(analysis: WordedAnalysis, wait: bool, refusal: str = "") -> tuple[MethodVerdict, ...]:
    """After a `refusal`, the methods that can outgrow the LR(0) automaton are not tried."""
    return tuple(
        MethodVerdict(method, refusal=refusal)
        if refusal and method not in CLASSIC[:3]
        else _verdict(analysis, method, wait or method is analysis.method)
        for method in dict.fromkeys((*CLASSIC, analysis.method))
    )


def _verdict(analysis: WordedAnalysis, method: Method, wait: bool) -> MethodVerdict:
    try:
        return MethodVerdict(
            method, analysis.of_method.table_by(method, MAX_STATES if wait else QUICK_STATES).summary
        )
    except LimitError as error:
        return MethodVerdict(
            method,
            refusal=error.message
            if wait or method is not Method.LR1 or not analysis.with_method(Method.LR0)
            else "",
        )
