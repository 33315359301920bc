"""The exceptions that the core raises when it cannot continue.

A conflict in a table and a syntax error in an input are results, so they are never raised.
"""


class LabError(Exception):
    """The message of this error tells the user what is wrong and what to try.

    `line` and `column` count from 1. They are None if the error is not at a particular place in the text.
    """

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        # Passing on every argument lets the error be pickled, and so be sent between processes.
        super().__init__(message, line, column)
        self.message = message
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return self.message


class GrammarError(LabError):
    """The text cannot be read as a grammar."""


class LimitError(LabError):
    """The requested work exceeds one of the limits in `core.limits`."""
