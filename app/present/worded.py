"""An analysis together with the words in which it is written. Presenting code starts from this."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from app.model.analysis import Analysis
from app.present.words import Words
from core.explain.merging import Merging

if TYPE_CHECKING:
    from app.present.families.wording import FamilyWording

_MOST_NAMED_MEMBERS = 4
_ONE_DIGIT_NUMBERS = 10


@dataclass(frozen=True, eq=False)
class WordedAnalysis(Analysis):
    """The `words` of this analysis write symbols, states and actions in the document's conventions."""

    own_state_names: tuple[str, ...] = ()
    """A student gave the states these names, and they are used in place of our numbers."""

    @cached_property
    def words(self) -> Words:
        return Words(self.grammar, self.wording, self.document.cells == "full", self._state_names())

    @cached_property
    def wording(self) -> "FamilyWording":
        """These are the words and reasons that depend on the kind of method."""
        # Every family is written in terms of this class, so the registry cannot be imported before it.
        from app.present.families.registry import wording_of

        return wording_of(self)

    def merged_states(self, state: int) -> tuple[int, ...]:
        """Return the LR(1) states that were merged into a state.

        Return none if the method does not merge, or if LR(1) has too many states to build.
        """
        if not self.method.description.is_merged or self.of_method.merging is None:
            return ()
        return self.of_method.merging.members[state]

    def _state_names(self) -> tuple[str, ...]:
        """Return the name of each state, or nothing if the states go by their numbers."""
        if self.own_state_names:
            return self.own_state_names
        if self.document.merged and self.method.description.is_merged and self.of_method.merging:
            return merged_names(self.of_method.merging)
        return ()


def merged_names(merging: Merging) -> tuple[str, ...]:
    """Name each LALR(1) state after the LR(1) states that it merges.

    States 3 and 6 make 36. Where that could be taken for the number of one state, they make 3-6.
    """
    separator = "" if len(merging.merged_into) <= _ONE_DIGIT_NUMBERS else "-"
    names = []
    for members in merging.members:
        name = separator.join(str(member) for member in members[:_MOST_NAMED_MEMBERS])
        if len(members) > _MOST_NAMED_MEMBERS:
            name += "…"
        names.append(name)
    return tuple(names)
