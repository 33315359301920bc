"""The wording of LR(1) and LALR(1), in which a complete item reduces on its own lookaheads."""

from app.present.families.wording import FamilyWording


class LR1Wording(FamilyWording):
    """Each lookahead of an item is one terminal."""

    lookahead_legend = "The lookaheads of an item are written after the comma."
    reduce_code = "A → α •: reduce on its lookaheads"

    @property
    def closure_code(self) -> tuple[str, ...]:
        return (
            "CLOSURE(I):",
            "  for each [A → α • B β, a] in I:",
            "    for each rule B → γ, b in FIRST(βa):",
            "      add [B → • γ, b] to I",
            "  repeat until nothing is added",
        )
