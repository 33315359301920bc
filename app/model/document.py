"""All that a user has entered or chosen. It travels in the address, or as the body of an API call."""

import re
from dataclasses import fields
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, StringConstraints, field_validator

from core import Choices, Method, Numbering, Recovery


class Document(BaseModel):
    """A grammar, an input, and how to treat them."""

    model_config = ConfigDict(frozen=True)

    grammar: str
    input: str = ""
    method: Method = Method.LALR1
    numbering: Numbering = Numbering.DISCOVERY
    start: str | None = None
    parser: Literal["lr", "glr", "two-stack"] = "lr"
    recovery: Recovery = Recovery.NONE
    """GLR has none."""
    choose: Annotated[str, StringConstraints(pattern=r"^([0-9]{1,6}:[0-9]{1,4},?)*$")] = ""
    """Actions chosen at conflicts, as `step:place in the cell`, joined by commas."""

    mode: Literal["", "present", "embed"] = ""
    panels: Annotated[str, StringConstraints(pattern=r"^[a-z,]{0,60}$")] = "tree,table"
    """What is shown beside the stack in those modes."""
    quiz: bool = False
    """Hide each action until it is revealed."""

    # Conventions.
    end: Annotated[str, StringConstraints(pattern=r"^[^\s\x00-\x1f]{1,12}$")] | None = None
    """Another name for the end marker."""
    cells: Literal["short", "full"] = "short"
    """`s5`, or `shift 5`."""
    targets: Literal["action", "goto"] = "action"
    """Where a shift's state is written."""
    merged: bool = False
    """Name each LALR(1) state after the LR(1) states that it merges."""
    defaults: bool = False
    """Fill empty cells with default reductions, as yacc does."""

    # See `Choices`.
    split: bool | None = None
    ebnf: bool | None = None
    empty: bool | None = None
    slash: bool | None = None
    bar: bool | None = None
    closers: bool | None = None
    several: bool | None = None
    comments: bool | None = None
    augment: bool | None = None

    @property
    def choices(self) -> Choices:
        return Choices(**{field.name: getattr(self, field.name) for field in fields(Choices)})

    @property
    def chosen(self) -> dict[int, int]:
        return {int(step): int(place) for step, place in re.findall(r"([0-9]+):([0-9]{1,4})", self.choose)}

    def with_text(self, grammar: str) -> "Document":
        """Another text, to which the choices made about this one do not apply."""
        unset = {field.name: None for field in fields(Choices)}
        return self.model_copy(update={"grammar": grammar, "start": None, **unset})

    @field_validator("*")
    @classmethod
    def _whole_characters(cls, value: object) -> object:
        """JSON can spell half of a surrogate pair, which no answer could then be encoded with."""
        if isinstance(value, str):
            value.encode()
        return value
