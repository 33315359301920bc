"""The diagram of the GOTO chapter is laid out once, and then each of its parts appears at some step.

A key names a part: `3` is a state, `0 3` a transition, `3:4` a line of a box, and `3:closure` its shading.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from app.model.diagram_options import DiagramLayout
from app.present.drawings.plan import Plan, edges_from
from app.present.phrases import NEVER, say
from app.present.worded import WordedAnalysis
from app.tabs.build.closing import Addition
from app.tabs.build.scene import Draft, edge_key, line_key, shading_key
from core.lr.items import Item

_MOST_TARGETS = 150
_MOST_ITEMS_WITH_CLOSURE = 400
_MOST_LINES = 41
"""No box has more lines than this."""
_MOST_LOOKAHEADS = 10


class Growth:
    """This records when each part appears. A part that an earlier scene has found is left out."""

    def __init__(self, analysis: WordedAnalysis, plan: Plan, finished: Collection[int]) -> None:
        """Earlier scenes have found the transitions from the `finished` states."""
        self._analysis = analysis
        self.born: dict[str, int] = {}
        self.drafts: list[Draft] = []
        parent = analysis.of_method.discovery.parent
        for state in plan.states:
            if state != 0 and parent[state] not in finished:
                self.born[str(state)] = NEVER
        for edge in plan.edges:
            if edge.source not in finished:
                self.born[edge_key(edge.source, edge.target)] = NEVER

    def add_transition(self, source: int, target: int, step: int) -> None:
        """Show a transition from this step on, and its target too if that is new."""
        self.born[edge_key(source, target)] = step
        if self.born.get(str(target)) == NEVER:
            self.born[str(target)] = step

    def close_at_once(self, state: int, step: int) -> None:
        """Show all the items that closure adds to a state at one step."""
        self.close_in_steps(state, {}, step)

    def close_in_steps(
        self, state: int, additions: Mapping[Item, Sequence[Addition]], last_step: int
    ) -> None:
        """Show each item that closure adds from its first addition on, or else from the last step."""
        steps = []
        for line, entry in enumerate(self._analysis.automaton.item_set(state)[:_MOST_LINES]):
            if entry.kernel:
                continue
            own = additions.get(entry.item, [Addition(last_step, ())])
            self.born[line_key(state, line)] = own[0].step
            steps.append(own[0].step)
            self._add_drafts(state, line, own)
        if steps:
            self.born[shading_key(state)] = min(steps)

    def _add_drafts(self, state: int, line: int, additions: Sequence[Addition]) -> None:
        words = self._analysis.words
        found: list[str] = []
        for addition, following in pairwise(additions):
            found += addition.lookaheads
            lookaheads = (words.before_lookaheads, words.lookaheads_of_item(tuple(found), _MOST_LOOKAHEADS))
            self.drafts.append(Draft(state, line, range(addition.step, following.step), lookaheads))


def lightened(analysis: WordedAnalysis, whole: Plan, sources: Sequence[int]) -> Plan:
    """If the automaton has many items, show the closure only of the `sources` and of the states they make."""
    if sum(state.item_count for state in analysis.automaton.states) <= _MOST_ITEMS_WITH_CLOSURE:
        return whole
    parent = analysis.of_method.discovery.parent
    closed = {*sources, *(state for state in parent if parent[state] in sources)}
    caption = "" if 0 in sources else "The states that this part does not work on show only their kernels."
    return replace(whole, closed=closed, caption=caption)


def surroundings(analysis: WordedAnalysis, source: int) -> Plan:
    """Plan a state with the states that it leads to. Only it and those that it makes show their closure."""
    parent = analysis.of_method.discovery.parent
    edges = edges_from(analysis, [source])
    targets = [edge.target for edge in edges[:_MOST_TARGETS] if edge.target != source]
    closed = {source, *(target for target in targets if parent[target] == source)}
    drawn = "the states" if len(edges) <= _MOST_TARGETS else f"the first {len(targets)} states"
    caption = say("Only state {} and {} that it leads to are drawn.", analysis.words.state(source), drawn)
    return Plan((source, *targets), tuple(edges), closed, caption, DiagramLayout.TREE)
