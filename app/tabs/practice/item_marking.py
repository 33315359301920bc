"""Compares the items that a student wrote with the correct item set, and names each mistake."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from app.present.phrases import Text, lines, quoting, say
from app.present.worded import WordedAnalysis
from app.tabs.practice.task import Mistake, unreadable
from core.engine.automaton import StateItem
from core.grammar import EMPTY, Symbol
from core.lr.closure import ClosureStep, closure_steps
from core.lr.items import Item, ItemSet
from core.practice.answers import UnreadableAnswerError, read_items

_MOST_MISTAKES = 3


@dataclass(frozen=True)
class ItemQuestion:
    """This question asks for an item set: the closure of a given kernel, a GOTO, or the start state."""

    analysis: WordedAnalysis
    correct: ItemSet
    is_kernel_given: bool = False
    """The question shows the kernel, so the student need not copy it."""
    goto_symbol: Symbol | None = None
    """This is X, if the question asks for GOTO(I, X)."""

    @cached_property
    def kernel(self) -> ItemSet:
        return ItemSet({item: lookaheads for item, lookaheads in self.correct.items() if _is_kernel(item)})

    @cached_property
    def steps_by_item(self) -> dict[Item, list[ClosureStep]]:
        """For each item that closure adds, these are the steps that add it or give it lookaheads."""
        steps: dict[Item, list[ClosureStep]] = {}
        for step in closure_steps(self.kernel, self.analysis.automaton.item_kind):
            steps.setdefault(step.item, []).append(step)
        return steps


def _is_kernel(item: Item) -> bool:
    """The kernel items are the items of rule 0, and those whose dot is not at the left end."""
    return item.number == 0 or item.dot > 0


def state_items(items: ItemSet) -> list[StateItem]:
    """Return an item set in the form in which it is shown."""
    return [StateItem(item, tuple(lookaheads), _is_kernel(item)) for item, lookaheads in items.items()]


def item_list(question: ItemQuestion) -> Text:
    """Return the correct items, one on each line."""
    return lines(map(question.analysis.words.state_item, state_items(question.correct)))


def item_mistakes(question: ItemQuestion, text: str) -> list[Mistake]:
    """Return the first few mistakes, with no hint twice. The answer of the last one lists all the items."""
    mistakes: list[Mistake] = []
    for mistake in islice(_all_mistakes(question, text), _MOST_MISTAKES):
        if not any(mistake.hint == earlier.hint for earlier in mistakes):
            mistakes.append(mistake)
    if mistakes:
        last = mistakes[-1]
        mistakes[-1] = replace(last, answer=(last.answer, " The correct items are:", item_list(question)))
    return mistakes


def _all_mistakes(question: ItemQuestion, text: str) -> Iterator[Mistake]:
    try:
        answer = read_items(question.analysis.grammar, text)
    except UnreadableAnswerError as error:
        yield unreadable(error, answer="")
        return
    if answer.shifts_empty:
        yield Mistake(
            hint="The dot never moves over ε, because ε is not a grammar symbol.",
            stronger_hint=quoting("A rule `A → ε` has only one item, `A → •`, and that item is complete."),
            answer=quoting("Write `A → • ε` and `A → ε •` as the one item `A → •`."),
        )

    written: dict[Item, list[Symbol]] = {}
    if question.is_kernel_given:
        written = {item: list(lookaheads) for item, lookaheads in question.kernel.items()}
    written.update(answer.lookaheads)
    for item in written:
        if item not in question.correct:
            yield _extra_item(question, item)
    for item, lookaheads in question.correct.items():
        if item in written:
            if set(written[item]) != set(lookaheads):
                yield _wrong_lookaheads(question, item, written[item])
        elif _is_kernel(item):
            yield _missing_kernel_item(question, item)
        else:
            step = question.steps_by_item[item][0]
            # If the item that adds this one is missing too, then that is the mistake to name.
            if step.source in written:
                yield _missing_closure_item(question, step)


def _extra_item(question: ItemQuestion, item: Item) -> Mistake:
    words = question.analysis.words
    if item.dot == 0:
        rule: Text = quoting("Closure adds an item `B → • γ` only if another item has its dot before `B`.")
    elif question.goto_symbol is None:
        rule = "Closure never moves a dot. Each item that it adds has the dot at the left end."
    else:
        rule = say(
            "GOTO takes only the items that have the dot before {}, and moves the dot over that symbol.",
            words.symbol(question.goto_symbol),
        )
    return Mistake(
        hint=("One of your items does not belong. ", rule),
        stronger_hint=say("Where does {} come from?", words.item(item)),
        answer=say("Remove {}.", words.item(item)),
    )


def _missing_kernel_item(question: ItemQuestion, item: Item) -> Mistake:
    words = question.analysis.words
    if question.goto_symbol is None:
        return Mistake(
            hint="The kernel is missing. The start state is the closure of one item.",
            stronger_hint="Take rule 0, and put the dot at the left end of its right side.",
            answer=say("Add {}.", words.item(item)),
        )
    symbol = words.symbol(question.goto_symbol)
    source = replace(item, dot=item.dot - 1)
    return Mistake(
        hint=say("A kernel item is missing. Move the dot in every item that has the dot before {}.", symbol),
        stronger_hint=say("Look at the items whose left side is {}.", words.symbol(item.rule.lhs)),
        answer=say("Moving the dot over {} in {} gives {}.", symbol, words.item(source), words.item(item)),
    )


def _missing_closure_item(question: ItemQuestion, step: ClosureStep) -> Mistake:
    words = question.analysis.words
    return Mistake(
        hint=(
            "The closure is not finished. If an item has its dot before a nonterminal, add an item for each "
            "rule of that nonterminal. Do the same for the items that you add."
        ),
        stronger_hint=say("Look at {}.", words.item(step.source)),
        answer=say(
            "Closure adds {}, because {} has its dot before {}.",
            words.item(step.item),
            words.item(step.source),
            words.symbol(step.item.rule.lhs),
        ),
    )


def _wrong_lookaheads(question: ItemQuestion, item: Item, written: Sequence[Symbol]) -> Mistake:
    analysis = question.analysis
    shown = analysis.words.item(item)
    if not analysis.method.description.has_lookaheads:
        return Mistake(
            hint=f"{analysis.method.label} items do not have lookaheads.",
            stronger_hint=say("Look at what you wrote after {}.", shown),
            answer=say("Write {} with nothing after it.", shown),
        )
    correct = question.correct[item]
    missing = [terminal for terminal in correct if terminal not in written]
    answer = say("The lookaheads of {} are {}.", shown, analysis.words.set(correct))
    if missing:
        answer = (answer, " ", _lookahead_origin(question, item, missing[0]))
    return Mistake(
        hint=_lookahead_hint(question, item, written, missing),
        stronger_hint=say("Check the lookaheads of {}.", shown),
        answer=answer,
    )


def _lookahead_hint(
    question: ItemQuestion, item: Item, written: Sequence[Symbol], missing: Sequence[Symbol]
) -> Text:
    """Return the hint for the most likely cause of an item's wrong lookaheads."""
    if not written:
        return quoting(
            "One of your items has no lookaheads. Write them after a comma, as in `A → α • β, a b`."
        )
    if EMPTY in written:
        return quoting(
            "ε is never a lookahead. If `β` can derive ε, then `FIRST(βa)` contains `a`, but not ε."
        )
    if _is_kernel(item):
        return _kernel_lookahead_hint(question)
    follow = question.analysis.sets.follow[item.rule.lhs]
    if not missing and all(symbol in follow for symbol in written):
        return (
            "You may have used FOLLOW for the lookaheads. FOLLOW comes from the whole grammar, "
            "but lookaheads come only from the items of this state."
        )
    if missing and _comes_after_nullable_symbol(question, item, missing[0]):
        return quoting(
            "A lookahead is missing. If `β` begins with a nullable symbol, "
            "then `FIRST(βa)` also includes what can come after that symbol."
        )
    return quoting(
        "One of your items has the wrong lookaheads. "
        "Each item `A → α • B β, a` gives the lookaheads `FIRST(βa)` to the items `B → • γ`."
    )


def _kernel_lookahead_hint(question: ItemQuestion) -> str:
    if question.goto_symbol is not None:
        return "A kernel item has the wrong lookaheads. Moving the dot does not change an item's lookaheads."
    if question.is_kernel_given:
        return "A kernel item has the wrong lookaheads. Closure does not change the kernel."
    return "The kernel item has the wrong lookaheads. Only the end marker can follow the whole input."


def _comes_after_nullable_symbol(question: ItemQuestion, item: Item, terminal: Symbol) -> bool:
    """Return whether the item gets this lookahead from a β whose first symbol must derive ε for that."""
    sets = question.analysis.sets
    beta = _step_giving(question, item, terminal).source.after[1:]
    return bool(beta) and terminal not in sets.first[beta[0]]


def _step_giving(question: ItemQuestion, item: Item, terminal: Symbol) -> ClosureStep:
    """Return the step of the closure in which an item gets one of its lookaheads."""
    (step,) = [step for step in question.steps_by_item[item] if terminal in step.new_lookaheads]
    return step


def _lookahead_origin(question: ItemQuestion, item: Item, terminal: Symbol) -> Text:
    """Say how closure gives an item one of its lookaheads. For a kernel item, the hint has said enough."""
    if _is_kernel(item):
        return ""
    words = question.analysis.words
    source = _step_giving(question, item, terminal).source
    beta = source.after[1:]
    lookahead = words.symbol(terminal)
    nonterminal = words.symbol(item.rule.lhs)
    if terminal in question.analysis.sets.first_of(beta):
        reason = say("{} contains {}", words.function("FIRST", *beta), lookahead)
    elif beta:
        reason = say("that item has this lookahead and {} can derive ε", words.symbols(beta))
    else:
        reason = say("that item has this lookahead and ends with {}", nonterminal)
    return say("It gets {} from {}, because {}.", lookahead, words.item(source), reason)
