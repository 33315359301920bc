"""The two-stack parser, whose lookahead may be a nonterminal. See `docs/beyond-lr1.md`.

The method is from Michael Oudshoorn, "A Drop-in Replacement for LR(1) Table-Driven Parsing" (2021). Read
`parser`, `symbols`, `contexts`, `closure`, `borrowing`, `automaton` and `table`, in that order. Marks such as
[R1] point to the five places, listed in the docs, where we depart from the paper.

Sets are held as the keys of dicts, so that their order does not depend on a hash.
"""

from collections.abc import Callable
from functools import partial

from core.budget import Budget
from core.engine.numbering import Numbering
from core.engine.table import Table
from core.grammar.first_k import FirstK
from core.grammar.sets import Sets
from core.methods.description import Family, MethodDescription, SharedParts
from core.methods.two_stack.automaton import two_stack_automaton
from core.methods.two_stack.closure import ContextClosure
from core.methods.two_stack.contexts import Contexts, LongContexts, RegularContexts
from core.methods.two_stack.parser import TwoStackParser
from core.methods.two_stack.symbols import FrontSets
from core.methods.two_stack.table import two_stack_row_entries, two_stack_table


def _plain_contexts(sets: Sets, budget: Budget) -> Contexts:
    return Contexts(FrontSets(sets))


def _regular_contexts(sets: Sets, budget: Budget) -> Contexts:
    return RegularContexts(FrontSets(sets))


def _long_contexts(sets: Sets, budget: Budget) -> Contexts:
    return LongContexts(FrontSets(sets), FirstK(sets, 2, budget))


def _build(
    parts: SharedParts,
    numbering: Numbering,
    budget: Budget,
    make_contexts: Callable[[Sets, Budget], Contexts],
    extends: bool,
) -> Table:
    context_closure = ContextClosure(make_contexts(parts.sets, budget), extends, budget)
    return two_stack_table(two_stack_automaton(parts.items, context_closure, numbering, budget))


def _describe(
    label: str, summary: str, make_contexts: Callable[[Sets, Budget], Contexts], extends: bool
) -> MethodDescription:
    return MethodDescription(
        label=label,
        summary=summary,
        family=Family.TWO_STACK,
        build=partial(_build, make_contexts=make_contexts, extends=extends),
        row_entries=two_stack_row_entries,
        parser=TwoStackParser,
        lookahead_length=1,
        has_lookaheads=True,
        has_lr0_states=False,
        is_merged=False,
        has_goto_table=False,
        is_classic=False,
        can_recover=True,
        runs_on_two_stacks=True,
    )


BASIC = _describe(
    "two-stack",
    "Postpones a decision, and uses a nonterminal as its lookahead.",
    _plain_contexts,
    extends=False,
)
EXTENDED = _describe(
    "extended two-stack",
    "Can also read past the end of a rule, and give those symbols back.",
    _plain_contexts,
    extends=True,
)
REGULAR = _describe(
    "regular two-stack",
    "Can also look past a left-recursive list of any length.",
    _regular_contexts,
    extends=False,
)
TWO_SYMBOLS = _describe(
    "2-symbol two-stack",
    "Uses the extended method, with contexts that end in two tokens.",
    _long_contexts,
    extends=True,
)
