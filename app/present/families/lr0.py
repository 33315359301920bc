"""The wording of LR(0), in which a complete item reduces whatever the next token is."""

from app.present.families.wording import FamilyWording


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
