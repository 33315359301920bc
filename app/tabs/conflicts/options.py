"""The options of the Conflicts tab."""

from app.model.options import ViewOptions


class ConflictsOptions(ViewOptions):
    """`state` opens the page that has a conflict of that state, and `wait` includes the verdicts at once."""
