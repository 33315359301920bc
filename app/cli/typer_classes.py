"""Typer's commands, with two corrections to what they print.

Typer does not export the types of its contexts and parameters, so they are annotated as `Any`.
"""

from typing import Any

from pydantic import ValidationError
from typer import BadParameter
from typer.core import TyperCommand, TyperGroup, TyperOption

from app.model.validation import reason_for


class PlainCommand(TyperCommand):
    """This command shows no type beside a flag, and says in our own words why a value is refused."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types_of_flags(super().get_params(ctx))

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except BadParameter as error:
            if isinstance(error.__cause__, ValidationError):
                reason = reason_for(error.__cause__.errors()[0])
                error.message = reason.removesuffix(".") + "."
            raise


class PlainGroup(TyperGroup):
    """This is `lrlab` itself, whose only option is the flag `--help`."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types_of_flags(super().get_params(ctx))


def _without_types_of_flags(parameters: list[Any]) -> list[Any]:
    """Typer would print `--bw <bool>`, as if a flag took a value."""
    for parameter in parameters:
        if isinstance(parameter, TyperOption) and parameter.is_flag:
            parameter.metavar = ""
    return parameters
