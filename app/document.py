"""All that a user has entered or chosen. It travels in the address, or as the body of an API call."""

from dataclasses import fields

from pydantic import BaseModel, ConfigDict, field_validator

from core import Choices, Method, Numbering


class Document(BaseModel):
    """A grammar, an input, and how to treat them."""

    model_config = ConfigDict(frozen=True)

    grammar: str
    input: str = ""
    method: Method = Method.LALR1
    numbering: Numbering = Numbering.DISCOVERY
    start: str | None = None

    # See `Choices`.
    split: bool | None = None
    ebnf: bool | None = None
    empty: bool | None = None
    slash: bool | None = None
    closers: bool | None = None
    several: bool | None = None
    comments: bool | None = None
    augment: bool | None = None

    @property
    def choices(self) -> Choices:
        return Choices(**{field.name: getattr(self, field.name) for field in fields(Choices)})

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
