"""The options of the Compare tab."""

from app.model.options import ViewOptions
from core import Method


class CompareOptions(ViewOptions):
    """`left` and `right` are the methods whose tables are overlaid."""

    left: Method | None = None
    right: Method | None = None
