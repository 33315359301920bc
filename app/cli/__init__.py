"""The `lrlab` command."""

import sys


def main() -> None:
    # Worker processes import this module again, and need none of what the commands do.
    from app.cli.commands import cli

    sys.set_int_max_str_digits(0)  # An input can have a number of trees with thousands of digits.
    cli(prog_name="lrlab")
