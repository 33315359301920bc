"""The folders that hold the templates, the static files and the sample grammars."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "bundled"
# An installed package carries the folders inside itself. In a checkout they are beside the package.
_ROOT = _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parent

TEMPLATES = _ROOT / "templates"
STATIC = _ROOT / "static"
SAMPLES = _ROOT / "sample_grammars"
