"""What the core raises when it cannot go on. Conflicts and syntax errors are results, not exceptions."""


class LabError(Exception):
    """A message for the user: what is wrong and what to try, and where if there is a place."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, line, column)
        self.message = message
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return self.message


class GrammarError(LabError):
    """The text cannot be read as a grammar. Lines and columns count from 1."""


class LimitError(LabError):
    """The work asked for is past one of the limits in `core.limits`."""
