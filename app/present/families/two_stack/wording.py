"""The members in which the two-stack methods differ from the textbook."""

from app.present.families.wording import ClosureStyle, FamilyWording


class TwoStackWording(FamilyWording):
    """An item has contexts in place of lookaheads, and nonterminals are columns of ACTION."""

    lookaheads_heading = "Contexts"
    lookahead_legend = "The contexts of an item are written after the semicolon."
    derivation_title = "Derivation"
    derivation_remark = (
        "These are the reductions in reverse order. Each handle is marked. "
        "Where a decision was postponed, the derivation is not rightmost."
    )

    closure_style = ClosureStyle.IN_ROUNDS
    closure_code = (
        "start with the kernel",
        "derive items from dots and contexts",
        "shift what can begin at a kernel dot",
        "repeat: keep the relevant items",
        "  let complete items borrow (extended)",
        "  shift where two reductions compete",
        "until nothing is added",
    )
    shift_code = "A → α • X β: shift on any symbol X"
    goto_code = "(there is no GOTO table)"
    reduce_code = "A → α •: reduce, unless postponed"
