"""Our packages `app` and `core` have common names, so a user's own module can hide one of them."""

import importlib.util
from pathlib import Path


def check_not_hidden(package: str) -> None:
    """Raise an ImportError that names the user's file, if Python would import it instead of our package."""
    ours = Path(__file__).resolve().parents[1] / package / "__init__.py"
    spec = importlib.util.find_spec(package)
    if spec is None or spec.origin is None or Path(spec.origin).resolve() == ours:
        return
    theirs = Path(spec.origin)
    if theirs.name == "__init__.py":
        theirs = theirs.parent
    raise ImportError(
        f"{theirs} hides LR Lab's own package `{package}`, because Python finds it first. "
        f"Rename `{theirs.name}`, or run your program from another folder.",
        name=package,
        path=str(theirs),
    )
