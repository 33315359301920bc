"""The JSON body of an error."""

from pydantic import BaseModel


class Problem(BaseModel):
    """What went wrong, with its place in the grammar if it has one."""

    message: str
    line: int | None
    column: int | None


class Failure(BaseModel):
    """The answer to a request that cannot be served."""

    error: Problem
