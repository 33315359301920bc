"""Why an item of a two-stack method is in its state, or is left out, and why it has a context."""

from dataclasses import dataclass

from app.present.families.two_stack.rows import irrelevant_items
from app.present.phrases import Text, formula, say
from app.present.why.paths import Stop, path_through
from app.present.why.questions import AskedItem, askable_state
from app.present.why.reason import Reason, abridged, goto_into, item_in
from app.present.worded import WordedAnalysis
from core.methods.two_stack.automaton import TwoStackAutomaton
from core.methods.two_stack.closure import ContextItem


@dataclass(frozen=True)
class _ItemOrigin:
    """An item is derived from its parent: either from what follows the dot, or from the context."""

    parent: ContextItem
    is_from_context: bool


def why_context_item(
    analysis: WordedAnalysis, automaton: TwoStackAutomaton, asked: AskedItem, context: str | None
) -> Reason | None:
    """Explain an item with the given context, or with its first one. Return None if there is no such item."""
    item = _find_item(automaton, asked, context)
    if item is None:
        return None
    is_relevant = item not in irrelevant_items(automaton, asked.state)

    words = analysis.words
    written = words.item(automaton.plain_item(item))
    state = askable_state(words, asked.state)
    if not is_relevant:
        title = say("Why is {} not in state {}?", written, state)
    elif context is None:
        title = say("Why is {} in state {}?", written, state)
    else:
        title = say("Why does {} have the context {} in state {}?", written, words.lookahead(context), state)

    # A context is followed back to the state in which it arises, as a lookahead is.
    explainer = _ItemExplainer(analysis, automaton, asked.state)
    moves: list[Text] = []
    stops: list[Stop] = []
    while context is not None and explainer.is_moved(item):
        moves.append(explainer.why_in_kernel(item))
        stops.append(explainer.stop(item))
        item = item._replace(dot=item.dot - 1)
        explainer = explainer.for_parent()
    lines, first_stops = explainer.explain(item, is_relevant)
    if moves:
        lines.insert(0, say("The context arises in state {}.", askable_state(words, explainer.state)))
    path = path_through([*first_stops, *reversed(stops)])
    return Reason(title, abridged([*lines, *reversed(moves)]), path=path)


def _find_item(automaton: TwoStackAutomaton, asked: AskedItem, context: str | None) -> ContextItem | None:
    closed = automaton.closed_states[asked.state]
    for item in (*closed.kernel, *closed.items, *closed.candidates):
        if item.rule != asked.rule or item.dot != asked.dot:
            continue
        if context is None or context == automaton.context_name(item.context):
            return item
    return None


class _ItemExplainer:
    """This writes the steps by which one state derives an item."""

    def __init__(self, analysis: WordedAnalysis, automaton: TwoStackAutomaton, state: int) -> None:
        self.analysis = analysis
        self.automaton = automaton
        self.state = state
        self.closed = automaton.closed_states[state]

    def for_parent(self) -> "_ItemExplainer":
        """Return the explainer of the state from which this one is first found."""
        parent = self.analysis.of_method.discovery.parent[self.state]
        return _ItemExplainer(self.analysis, self.automaton, parent)

    def is_moved(self, item: ContextItem) -> bool:
        """Return whether an item comes from another state, by a move of its dot."""
        return self.state != 0 and item in self.closed.kernel

    def stop(self, item: ContextItem) -> Stop:
        return Stop(self.state, self.automaton.plain_item(item), self.automaton.context_name(item.context))

    def explain(self, item: ContextItem, is_relevant: bool) -> tuple[list[Text], list[Stop]]:
        """Return a line and a stop for the item that starts the derivation, and for each item after it."""
        origins = self._origins()
        derivation = []
        stops = [self.stop(item)]
        current = item
        while current in origins:
            derivation.append(self._why_derived(current, origins[current]))
            current = origins[current].parent
            stops.append(self.stop(current))
        if self.is_moved(current):
            stops.append(self.for_parent().stop(current._replace(dot=current.dot - 1)))
        lines = [self._why_underived(current), *reversed(derivation)]
        if derivation:
            lines.append(self._relevance(item, is_relevant))
        return lines, stops[::-1]

    def _origins(self) -> dict[ContextItem, _ItemOrigin]:
        """Search breadth first from the kernel and the extended items, so that each derivation is short."""
        closure = self.automaton.context_closure
        extended = [item for item in self.closed.items if item.borrowed]
        roots = dict.fromkeys((*self.closed.kernel, *extended))
        origins: dict[ContextItem, _ItemOrigin] = {}
        queue = list(roots)

        def record(items: tuple[ContextItem, ...], origin: _ItemOrigin) -> None:
            for item in items:
                if item not in roots and item not in origins:
                    origins[item] = origin
                    queue.append(item)

        for parent in queue:  # The list grows as items are found.
            record(closure.derived_from_dot(parent), _ItemOrigin(parent, is_from_context=False))
            if parent in roots:
                record(closure.derived_from_context(parent), _ItemOrigin(parent, is_from_context=True))
        return origins

    def _why_underived(self, item: ContextItem) -> Text:
        """Explain an item that is not derived from another item of the state."""
        written = self._write(item, self.state)
        if item in self.closed.kernel:
            return self.why_in_kernel(item)
        if item.borrowed:
            return say(
                "{} is an extended item. It was complete, but its context began with {}, and this state "
                "shifts that symbol. So the item borrows it, and gives it back before reducing.",
                written,
                self.analysis.words.symbol(item.borrowed[-1]),
            )
        return say(
            "{} belongs to a nonterminal that derives only ε. "
            "Closure adds such an item whenever a dot is before that nonterminal.",
            written,
        )

    def why_in_kernel(self, item: ContextItem) -> Text:
        written = self._write(item, self.state)
        if self.state == 0:
            return say("{} is the start item. Only the end marker can follow it.", written)
        source = self.analysis.of_method.discovery.parent[self.state]
        return say(
            "{} is in the kernel, because {} moves the dot of {} and keeps its context.",
            written,
            goto_into(self.analysis, source, self.state),
            self._write(item._replace(dot=item.dot - 1), source),
        )

    def _why_derived(self, item: ContextItem, origin: _ItemOrigin) -> Text:
        nonterminal = self.analysis.words.symbol(self.automaton.context_closure.lhs(item))
        if origin.is_from_context:
            fact = say("The rule of that item can end here, and its context can begin with {}.", nonterminal)
        else:
            fact = say("In that item, {} can come next after the dot.", nonterminal)
        written = self._write(item, self.state)
        return say("{} This gives {}, whose context is what follows this {}.", fact, written, nonterminal)

    def _relevance(self, item: ContextItem, is_relevant: bool) -> Text:
        words = self.analysis.words
        first_symbol = words.symbol(self.automaton.context_closure.first_symbol(item))
        if is_relevant:
            return say("The item is kept as relevant, because this state shifts {}.", first_symbol)
        verdict = say(
            "The item is left out as not relevant, because this state does not shift {}.", first_symbol
        )
        if not self.closed.shifted:
            return verdict
        return say("{} It shifts only {}.", verdict, words.lookahead_set(self.closed.shifted))

    def _write(self, item: ContextItem, state: int) -> Text:
        """Write an item of a state with its one context."""
        words = self.analysis.words
        context = words.lookahead(self.automaton.context_name(item.context))
        link = item_in(self.analysis, state, self.automaton.plain_item(item))
        return (link, formula(words.before_lookaheads, context))
