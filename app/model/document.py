"""A document is all that a user has entered or chosen. It travels in the address or in an API call's body."""

import re
from dataclasses import fields
from typing import Annotated, Literal, TypeAlias, get_args

from pydantic import BaseModel, ConfigDict, StringConstraints, field_validator

from app.model.parsers import Parser
from core import Choices, Method, Numbering, Recovery

_CHOICE_AT_CONFLICT = re.compile(r"([0-9]+):([0-9]{1,4})")

MainPanel: TypeAlias = Literal["tree", "automaton", "steps", "derivation", "errors"]
MAIN_PANELS: tuple[str, ...] = get_args(MainPanel)
"""These panels of the player take turns in one place."""


class Document(BaseModel):
    """A document contains a grammar and an input, with the options that say how to treat them."""

    # The docstring of each field is also its description in /openapi.json.
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)

    grammar: str
    """The text of the grammar may be in any notation."""
    input: str = ""
    """The parser reads this text."""
    method: Method = Method.LALR1
    """This method builds the table."""
    numbering: Numbering = Numbering.DISCOVERY
    """The states are numbered in this order."""
    start: str | None = None
    """Derivations start from this symbol. The default is the left side of the first rule."""
    parser: Parser = Parser.LR
    """This parser runs the table."""
    recovery: Recovery = Recovery.NONE
    """The parser continues in this way after a syntax error. The GLR parser ignores this option."""
    choose: Annotated[str, StringConstraints(pattern=r"^([0-9]{1,6}:[0-9]{1,4},?)*$")] = ""
    """Conflicts take these actions, joined by commas. `5:1` takes action 1 of the cell at step 5."""

    # These options apply only to the page.
    mode: Literal["", "present", "embed"] = ""
    """The page is shown as usual, for a projector (`present`), or inside another site (`embed`)."""
    panels: Annotated[str, StringConstraints(pattern=r"^[a-z,]{0,60}$")] = "tree,table,items"
    """These panels are shown beside the stack in the modes `present` and `embed`."""
    main: MainPanel = "tree"
    """The player shows this in its main panel, in place of the tree."""
    quiz: bool = False
    """In a quiz, each action is hidden until the user reveals it."""

    # These are the conventions, which differ from course to course.
    end: Annotated[str, StringConstraints(pattern=r"^[^\s\x00-\x1f]{1,12}$")] | None = None
    """The end marker gets this name, which has at most 12 characters and no spaces."""
    cells: Literal["short", "full"] = "short"
    """A cell reads `s5` in the short form, and `shift 5` in the full form."""
    targets: Literal["action", "goto"] = "action"
    """The target state of a shift is written in this part of the table."""
    merged: bool = False
    """If this is true, each LALR(1) state is named after the LR(1) states that it merges."""
    defaults: bool = False
    """If this is true, empty cells are filled with default reductions, as in yacc."""

    # These are the fields of `Choices`. Where one is None, the reader guesses.
    split: bool | None = None
    """If this is true, `aSb` is three symbols."""
    ebnf: bool | None = None
    """If this is true, `* + ? [ ] { }` are operators of EBNF."""
    empty: bool | None = None
    """If this is true, a lone `e`, `#` or `null` is the empty string."""
    slash: bool | None = None
    """If this is true, `/` separates alternatives."""
    bar: bool | None = None
    """If this is true, a `|` straight after the arrow only starts the list of alternatives."""
    closers: bool | None = None
    """If this is true, a final `;` or `.` only marks the end of its rule."""
    several: bool | None = None
    """If this is true, a second arrow on a line starts another rule."""
    comments: bool | None = None
    """If this is true, a `#`, `//`, `--` or `%` after a rule starts a comment."""
    augment: bool | None = None
    """If this is true, a rule 0 is added even if the first rule could be rule 0."""

    @property
    def choices(self) -> Choices:
        """Return the user's answers to the reader's guesses."""
        return Choices(**{field.name: getattr(self, field.name) for field in fields(Choices)})

    @property
    def chosen(self) -> dict[int, int]:
        """Return the place of the chosen action in its cell, for each step in `choose`."""
        return {int(step): int(place) for step, place in _CHOICE_AT_CONFLICT.findall(self.choose)}

    @property
    def shown_panels(self) -> list[str]:
        """Return the panels of the player. Only a presented or embedded player follows `panels`."""
        if not self.mode:
            return [self.main, "table", "items"]
        # An empty option would mean the default panels, so an address says "none" if all are switched off.
        panels = [name for name in dict.fromkeys(self.panels.split(",")) if name not in ("", "none")]
        if [name for name in panels if name in MAIN_PANELS] == ["tree"]:
            panels[panels.index("tree")] = self.main
        return panels

    def with_text(self, grammar: str) -> "Document":
        """Return the document with another grammar, and without the choices on how to read the old one."""
        no_choices = {field.name: None for field in fields(Choices)}
        return self.model_copy(update={"grammar": grammar, "start": None, **no_choices})

    @field_validator("*")
    @classmethod
    def _whole_characters(cls, value: object) -> object:
        """Refuse half of a surrogate pair. JSON can contain one, but no answer could then be encoded."""
        if isinstance(value, str):
            try:
                value.encode()
            except UnicodeEncodeError:
                raise ValueError("it contains a character that is not valid Unicode") from None
        return value
