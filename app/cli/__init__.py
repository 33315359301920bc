"""The `lrlab` command."""


def main() -> None:
    # Worker processes import this module again, and need none of what the commands do.
    from app.cli.commands import cli

    cli(prog_name="lrlab")
