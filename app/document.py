"""All that a user has entered or chosen. It travels in the address, or as the body of an API call."""

from pydantic import BaseModel, ConfigDict, field_validator

from core import Method, Numbering


class Document(BaseModel):
    """A grammar, an input, and how to treat them."""

    model_config = ConfigDict(frozen=True)

    grammar: str
    input: str = ""
    method: Method = Method.LALR1
    numbering: Numbering = Numbering.DISCOVERY
    start: str | None = None

    @field_validator("*")
    @classmethod
    def _whole_characters(cls, value: object) -> object:
        """JSON can spell half of a surrogate pair, which no answer could then be encoded with."""
        if isinstance(value, str):
            value.encode()
        return value
