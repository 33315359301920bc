"""The list of family wordings. To add one, write its module in this folder, and add one case here."""

from typing import assert_never

from app.present.families.lr0 import LR0Wording
from app.present.families.lr1 import LR1Wording
from app.present.families.lrk import LRkWording
from app.present.families.slr1 import SLR1Wording
from app.present.families.two_stack.wording import TwoStackWording
from app.present.families.wording import FamilyWording
from app.present.worded import WordedAnalysis
from core.methods.description import Family


def wording_of(analysis: WordedAnalysis) -> FamilyWording:
    """Return the wording for the method of an analysis. It is also at hand as `analysis.wording`."""
    family = analysis.method.description.family
    match family:
        case Family.LR0:
            return LR0Wording(analysis)
        case Family.SLR1:
            return SLR1Wording(analysis)
        case Family.LR1:
            return LR1Wording(analysis)
        case Family.LRK:
            return LRkWording(analysis)
        case Family.TWO_STACK:
            return TwoStackWording(analysis)
        case _:
            assert_never(family)
