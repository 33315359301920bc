"""The options of the Table tab."""

from app.model.options import SearchOptions


class TableOptions(SearchOptions):
    """`find` keeps the states that have to do with a symbol."""

    kernels: bool = False
    """Whether each row shows the kernel items of its state."""
