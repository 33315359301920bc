"""The list of methods. To add one, write its description in a folder of its own, and add one line here."""

from core.described import DescribedName
from core.methods import classic, lrk, two_stack
from core.methods.description import MethodDescription


class Method(DescribedName):
    """A method is its name, as used in addresses and on the command line, together with its description.

    The methods up to LR(1) are listed from the weakest to the strongest, and those beyond it follow.
    """

    LR0 = "lr0", classic.LR0
    SLR1 = "slr1", classic.SLR1
    LALR1 = "lalr1", classic.LALR1
    LR1 = "lr1", classic.LR1
    LR2 = "lr2", lrk.describe(k=2)
    LR3 = "lr3", lrk.describe(k=3)
    TWO_STACK = "two-stack", two_stack.BASIC
    TWO_STACK_EXTENDED = "two-stack-extended", two_stack.EXTENDED
    TWO_STACK_REGULAR = "two-stack-regular", two_stack.REGULAR
    TWO_STACK_K2 = "two-stack-k2", two_stack.TWO_SYMBOLS

    description: MethodDescription

    @property
    def label(self) -> str:
        """This is the name in print, such as `LALR(1)`."""
        return self.description.label


CLASSIC = tuple(method for method in Method if method.description.is_classic)
BEYOND = tuple(method for method in Method if not method.description.has_terminal_columns)
"""These methods can parse some grammars that are not LR(1)."""
