"""The options that say where in a document the user is looking. Each tab adds its own to them."""

from pydantic import BaseModel, ConfigDict, NonNegativeInt


class ViewOptions(BaseModel):
    """The options that all tabs share. A number past the end stands for the last.

    Every field is an option of the address under the same name. Two models that have a field of the same
    name share its value, so they must give it the same type and default.
    """

    model_config = ConfigDict(frozen=True)

    step: NonNegativeInt = 0
    """The step of a player or of an exercise."""
    state: NonNegativeInt | None = None
    """The state that is selected."""
    page: NonNegativeInt | None = None
    """The page of a long list. By default it is the page that holds the step or the state."""
    why: str = ""
    """The question that is being answered; see `app.present.why.questions`."""
    wait: bool = False
    """Whether to do slow work at once, rather than after the page has been shown."""

    @property
    def needs_input(self) -> bool:
        """This is true if these options bring the input into a tab that otherwise does not use it."""
        return False


class SearchOptions(ViewOptions):
    """The options of a tab whose list can be searched for a symbol."""

    find: str = ""
    """The symbol to search for. Only the rows that match it are listed."""
