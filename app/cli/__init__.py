"""The `lrlab` command.

`commands` declares the commands, and `running` carries out those that take a grammar file.
"""

import gc


def main() -> None:
    # Importing creates many objects and no garbage, so collecting during it would only waste time.
    gc.disable()
    # Worker processes import this module again, and they do not need the commands.
    from app.cli.commands import cli

    gc.freeze()
    gc.enable()
    cli(prog_name="lrlab")
