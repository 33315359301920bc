"""The `lrlab` command.

`commands` declares the commands, and `running` carries out those that take a grammar file.
"""


def main() -> None:
    # Worker processes import this module again, and they do not need the commands.
    from app.cli.commands import cli

    cli(prog_name="lrlab")
