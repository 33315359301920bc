"""The options of the Table tab."""

from app.model.options import SearchOptions


class TableOptions(SearchOptions):
    """`find` keeps only the states that involve a given symbol."""

    kernels: bool = False
    """If this is true, each row shows the kernel items of its state."""
