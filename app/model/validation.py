"""Words the errors of pydantic for a user, who has given an option a value that it cannot have."""

from pydantic import ValidationError
from pydantic_core import ErrorDetails

_REQUIRED_FORMS = {
    "choose": "it should be a step and an action, such as `5:1`, or several of them, such as `5:1,9:0`",
    "panels": "it should be names of panels with commas between them, such as `tree,table`",
    "end": "it should have 1 to 12 characters and no spaces, such as `#` or `EOF`",
}
"""Each option that must match a pattern has a clause here, which describes the pattern."""


def reason_for(problem: ErrorDetails) -> str:
    """Return a clause that says why a value was refused, such as `it should be less than 8`."""
    match problem["type"]:
        case "string_pattern_mismatch":  # The message of pydantic would quote a regular expression.
            option = str(problem["loc"][-1])
            return _REQUIRED_FORMS.get(option, "it does not have the form that this option requires")
        case "bool_parsing":
            return "it should be 0 or 1"
        case "int_parsing":
            return "it should be a whole number"
        case "float_parsing":
            return "it should be a number"
    return problem["msg"].removeprefix("Value error, ").replace("Input should", "it should")


def invalid_value_message(name: str, problem: ErrorDetails) -> str:
    """Return a sentence that names an option and says what is wrong with its value."""
    if problem["type"] == "missing":
        return f"`{name}` is required, but it is missing."
    return f"The value of `{name}` is not valid: {reason_for(problem)}."


def first_problem(error: ValidationError) -> str:
    """Return a sentence about the first value that a model has refused."""
    problem = error.errors()[0]
    return invalid_value_message(str(problem["loc"][0]), problem)
