"""The wording of SLR(1), in which a complete item reduces on FOLLOW of its left side."""

from app.present.families.lr0 import LR0Wording


class SLR1Wording(LR0Wording):
    """The items and states are those of LR(0), so only the reasons for a reduce differ."""

    reduce_code = "A → α •: reduce on FOLLOW(A)"
