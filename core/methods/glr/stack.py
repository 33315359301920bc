"""The graph-structured stack holds many LR stacks at once, and stores their common parts only once.

A vertex is a state at one position of the input. An edge leads down the stack, and is labelled with a
symbol. Each path from a top vertex to state 0 is one stack.

With `E → E + E | n`, the parser has a conflict when it has read `n + n` and sees `+`. One stack reduces
`E + E` and the other does not. Both then shift `+`, which gives this graph:

    position   0           1           2           3           4

              (0) ◀──E─── (1) ◀──+─── (3) ◀──E─── (4) ◀──+─── (3)
               ▲                                               │
               └────────────────E──────────────── (1) ◀──+─────┘

A stack *splits* at a conflict, as it did in state 4. Stacks *merge* when they reach the same state at the
same position, as they did in state 3. A stack *dies* when the table has no action for it. Merging keeps the
graph small, because a position never has more vertices than the table has states.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from core.methods.glr.forest import ForestNode


@dataclass(eq=False, repr=False, slots=True)
class Vertex:
    """A vertex is a state that some stack has reached after reading `position` tokens."""

    state: int
    position: int
    below: dict["Vertex", ForestNode] = field(default_factory=dict)
    """These edges lead down. Each carries the forest node of the symbol that was pushed."""

    def __repr__(self) -> str:
        return f"<Vertex state={self.state} position={self.position}>"


class StackEdge(NamedTuple):
    """An edge joins a vertex to one that lies directly below it on some stack."""

    upper: Vertex
    lower: Vertex

    @property
    def node(self) -> ForestNode:
        """Return the forest node of the symbol on the edge."""
        return self.upper.below[self.lower]
