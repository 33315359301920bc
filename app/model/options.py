"""The options that say where in a document the user is looking. Each tab adds its own to them."""

from pydantic import BaseModel, ConfigDict, NonNegativeInt


class ViewOptions(BaseModel):
    """All tabs share these options. A number past the end stands for the last.

    Every field is an option of the address under the same name. Two models that have a field of the same
    name share its value, so they must give it the same type and default.
    """

    model_config = ConfigDict(frozen=True)

    step: NonNegativeInt = 0
    """A player or an exercise is at this step."""
    state: NonNegativeInt | None = None
    """This state is selected."""
    page: NonNegativeInt | None = None
    """A long list shows this page. By default it is the page that holds the step or the state."""
    why: str = ""
    """This question is being answered; see `app.present.why.questions`."""
    wait: bool = False
    """If this is true, slow work is done at once, rather than after the page has been shown."""

    @property
    def needs_input(self) -> bool:
        """Return whether these options bring the input into a tab that otherwise does not use it."""
        return False


class SearchOptions(ViewOptions):
    """A tab has these options if its list can be searched for a symbol."""

    find: str = ""
    """Only the rows that match this symbol are listed."""
