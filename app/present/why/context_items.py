"""Reasons for the nodes, items and contexts of the two-stack methods."""

from app.present.phrases import Text, formula, say, series
from app.present.why.questions import askable_state
from app.present.why.reason import Reason, abridged, goto_into, item_in
from app.present.worded import WordedAnalysis
from core.methods.two_stack.closure import ContextItem
from core.methods.two_stack.table import TwoStackAutomaton


def why_context_item(
    analysis: WordedAnalysis,
    automaton: TwoStackAutomaton,
    state: int,
    rule: int,
    dot: int,
    context: str | None,
) -> Reason | None:
    """Why the item is in the node, or is not relevant there; with `context`, why it has that one."""
    words, node, context_closure = analysis.words, automaton.closed_states[state], automaton.context_closure
    fitting = (i for i in (*node.kernel, *node.items, *node.candidates) if (i.rule, i.dot) == (rule, dot))
    item = next((i for i in fitting if context in (None, automaton.context_name(i.context))), None)
    if item is None:
        return None

    def written(own: ContextItem, where: int = state) -> Text:
        return (
            item_in(analysis, where, automaton.plain_item(own)),
            formula(" ; ", words.symbol(automaton.context_name(own.context))),
        )

    extended = [own for own in node.items if own.borrowed and own not in node.kernel]
    source: dict[ContextItem, tuple[ContextItem, bool] | None] = dict.fromkeys((*node.kernel, *extended))
    order = list(source)
    for parent in order:
        for looks_ahead, derived in (
            (False, context_closure.derived_from_dot(parent)),
            (
                source[parent] is None,
                context_closure.derived_from_context(parent) if source[parent] is None else (),
            ),
        ):
            for new in derived:
                if new not in source:
                    source[new] = (parent, looks_ahead)
                    order.append(new)

    told: list[Text] = []
    at = item
    while link := source.get(at):
        parent, looks_ahead = link
        name = words.symbol(context_closure.lhs(at))
        how = "can be complete, and its context can begin with" if looks_ahead else "has its dot before"
        told.insert(
            0,
            say(
                "That item {} {}, which derives {}. Its context is what follows that {}.",
                how,
                name,
                written(at),
                name,
            ),
        )
        at = parent
    if at in extended:
        told.insert(
            0,
            say(
                "{} is an extended item. It was complete, but its context began with {}, which is shifted "
                "here: so it borrows that symbol, to give it back later.",
                written(at),
                words.symbol(at.borrowed[-1]),
            ),
        )
    elif at not in node.kernel:
        told.insert(
            0,
            say(
                "{} is for a symbol that derives only ε. Such items never wait: they are added wherever a "
                "dot is before that symbol.",
                written(at),
            ),
        )
    elif state:
        earlier = analysis.of_method.discovery.parent[state]
        told.insert(
            0,
            say(
                "{} is in the kernel: {} moves the dot of {}, and keeps its context.",
                written(at),
                goto_into(analysis, earlier, state),
                written(at._replace(dot=at.dot - 1), earlier),
            ),
        )
    else:
        told.insert(0, say("{} is where the parser starts: only the end of the input follows.", written(at)))
    is_in = (
        item in node.kernel
        or any(item in turn.items for turn in node.rounds)
        or context_closure.first_symbol(item) in node.shifted
    )
    if source.get(item):
        verdict = (
            "It is relevant, because {} is among the symbols that this node shifts: {}."
            if is_in
            else "It is left out as not relevant, because {} is not among the symbols that this node "
            "shifts: {}."
        )
        told.append(
            say(
                verdict,
                words.symbol(context_closure.first_symbol(item)),
                series([words.symbol(s) for s in node.shifted]) or "there are none",
            )
        )
    title = say(
        "Why is {} {}in state {}?",
        words.item(automaton.plain_item(item)),
        "" if is_in else "not ",
        askable_state(words, state),
    )
    return Reason(title, abridged(told))
