"""The `lrlab` command, which can also be run as `python -m lrlab`."""

import sys

from lrlab._shadowing import check_not_hidden


def main() -> None:
    """Run the command line, unless a module of the user's hides the code that it needs."""
    try:
        check_not_hidden("app")
    except ImportError as error:
        print(f"lrlab: {error}", file=sys.stderr)
        sys.exit(2)
    from app.cli import main as run_command

    run_command()


if __name__ == "__main__":
    main()
