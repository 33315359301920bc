"""The shape of every answer of the API. `/openapi.json` is generated from these models.

The names and the order of the fields are released, so they must not change.
"""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, SkipValidation

from core import Method
from core.conflicts.verdicts import Verdict
from core.parsing.trace import Outcome

Symbols = tuple[str, ...]
RuleNumbers = tuple[int, ...]
Actions = tuple[str, ...]

_ACTION_NOTATION = "An action is written `s5`, `r2`, `acc` or, in a two-stack table, `r3+1`."


class ApiModel(BaseModel):
    """Every answer, and every part of an answer, is derived from this model."""

    # A model is compiled when it is first used, so a command that prints no JSON does not wait for it.
    model_config = ConfigDict(frozen=True, defer_build=True)

    def as_json(self) -> bytes:
        """Return the model in UTF-8. An optional field is left out unless it was given a value."""
        return self.__pydantic_serializer__.to_json(self, exclude_unset=True)


class HealthAnswer(ApiModel):
    """This answer shows that the server is running."""

    status: str = Field(description="This is always `ok`.")


class ApiRule(ApiModel):
    """A rule of the grammar has a left side and a right side."""

    lhs: str = Field(description="The nonterminal on the left side.")
    rhs: Symbols = Field(description="The symbols on the right side. An empty rule has none.")


class ApiOffer(ApiModel):
    """An offer is another way to read the grammar. To take it, ask again with `option` set to `value`."""

    label: str = Field(description="A short description of the other reading.")
    option: str = Field(description="The name of a field of the request.")
    value: bool | str | None = Field(description="The value to give that field.")


class ApiNote(ApiModel):
    """A note reports a guess that was made in reading the grammar, or gives a warning."""

    message: str = Field(description="The note in words. Grammar symbols stand between backquotes.")
    line: int | None = Field(description="The line that it is about, counted from 1, if there is one.")
    offers: tuple[ApiOffer, ...] = Field(description="The other ways in which the text could be read.")
    warning: bool = Field(description="Whether the note is about something that is probably a mistake.")


class GrammarAnswer(ApiModel):
    """This answer gives the grammar as it was read, with its sets."""

    rules: tuple[ApiRule, ...] = Field(description="The rules in number order, starting with rule 0.")
    start: str = Field(description="The start symbol.")
    end: str = Field(description="The end marker.")
    terminals: Symbols = Field(description="The terminals, without the end marker.")
    nonterminals: Symbols = Field(description="The nonterminals, including the left side of rule 0.")
    nullable: Symbols = Field(description="The nonterminals that derive ε.")
    first: dict[str, Symbols] = Field(description="The FIRST set of each nonterminal, without ε.")
    follow: dict[str, Symbols] = Field(description="The FOLLOW set of each nonterminal.")
    notes: tuple[ApiNote, ...] = Field(description="Each guess and each warning.")


class SummaryAnswer(ApiModel):
    """This answer gives the size of the table, and counts its conflicts as Bison does."""

    states: int = Field(description="The number of states.")
    shift_reduce: int = Field(description="The number of cells with a shift (or accept) and a reduce.")
    reduce_reduce: int = Field(description="A cell with n reduces adds n − 1 to this count.")
    resolved: int = Field(description="The number of cells that precedence has resolved.")
    deterministic: bool = Field(description="Whether the table has no conflicts.")


class ApiItem(ApiModel):
    """An item of a state is a rule with a dot in its right side."""

    rule: int = Field(description="The number of the item's rule.")
    dot: int = Field(description="The number of symbols before the dot.")
    # Many items share one long tuple of lookaheads, and validation would give each of them a copy.
    lookahead: Annotated[Symbols, SkipValidation] = Field(
        description="The item's lookaheads, or its contexts in a two-stack table. An LR(0) item has none."
    )
    kernel: bool = Field(description="This is false for an item that closure has added.")
    borrowed: Symbols = Field(
        default=(),
        description="The symbols that an item of an extended two-stack table reads after its own rule. "
        "The field is left out if there are none.",
    )


class ApiState(ApiModel):
    """A state has items and a row of the table. Empty cells are left out."""

    items: tuple[ApiItem, ...] = Field(description="The kernel items, and then those that closure adds.")
    # Many cells share one tuple of actions in the same way.
    action: Annotated[dict[str, Actions], SkipValidation] = Field(
        description=f"The actions in each column of ACTION. More than one is a conflict. {_ACTION_NOTATION} "
        "In LR(k), a column is named by its symbols, joined by spaces. In a two-stack table, nonterminals "
        "are columns too."
    )
    goto: dict[str, int] = Field(description="The state in each column of GOTO.")


class TableAnswer(ApiModel):
    """This answer gives the automaton and its table."""

    states: tuple[ApiState, ...] = Field(description="The states in number order, starting with state 0.")


class ApiRepair(ApiModel):
    """A repair is an edit of one token that lets the parse continue."""

    tokens: Symbols = Field(description="The whole input after this repair and those of the earlier errors.")
    deletes: bool = Field(description="Whether the token at the error is deleted.")
    inserts: str | None = Field(description="The terminal that is inserted at the error, if there is one.")


class ApiSyntaxError(ApiModel):
    """A syntax error is a place in the input at which the parser could not continue."""

    position: int = Field(description="The position of the token in the input, counted from 0.")
    found: str = Field(description="The terminal that was found there, or the text if it is not a token.")
    expected: Symbols = Field(description="The terminals with which the parse could have continued.")
    repairs: tuple[ApiRepair, ...] = Field(
        description="The repairs that let the parser read furthest. They are sought only with "
        "`recovery` set to `repair`."
    )
    line: int = Field(description="The line of the token in the input, counted from 1.")
    column: int = Field(description="The column of the token in that line, counted from 1.")
    message: str = Field(description="The error in words. Grammar symbols stand between backquotes.")


class ParseAnswer(ApiModel):
    """Every parser gives these fields."""

    accepted: bool = Field(description="This is true only for an input that has no error.")
    outcome: Outcome = Field(description="How the parse ended.")
    tokens: Symbols = Field(description="The input as terminals, without the end marker.")
    actions: Actions = Field(description=f"The parser's actions in order. {_ACTION_NOTATION}")
    reductions: RuleNumbers = Field(description="The rules by which the parser reduced, in order.")


class DeterministicParseAnswer(ParseAnswer):
    """This answer gives the run of a parser that takes one action at each step."""

    conflicts_met: int = Field(description="The number of steps at which the cell had several actions.")
    errors: tuple[ApiSyntaxError, ...] = Field(description="The syntax errors, from left to right.")


class GlrParseAnswer(ParseAnswer):
    """This answer gives a GLR run. Its actions and reductions are those that build the first tree."""

    tree_count: int | None = Field(description="The number of parse trees, or null if it is infinite.")
    errors: tuple[ApiSyntaxError, ...] = Field(description="The first syntax error, if there is one.")


class ApiAmbiguity(ApiModel):
    """A sentence that has two parse trees proves that the grammar is ambiguous."""

    tokens: Symbols = Field(description="The terminals of the sentence.")
    derivations: tuple[RuleNumbers, ...] = Field(
        description="Two different rightmost derivations of it from the start symbol, as rule numbers."
    )


class ApiConflict(ApiModel):
    """A conflict is a cell of ACTION that contains more than one action."""

    state: int = Field(description="The row of the cell.")
    lookahead: str = Field(description="The column of the cell.")
    actions: Actions = Field(description=f"The actions in the cell. {_ACTION_NOTATION}")
    verdict: Verdict = Field(
        description="`ambiguous` if `example` proves that the grammar is ambiguous, `method` if a stronger "
        "method does not have this conflict, and `unknown` if neither could be shown."
    )
    solved_by: Method | None = Field(description="The stronger method, if the verdict is `method`.")
    example: ApiAmbiguity | None = Field(description="The proof, if the verdict is `ambiguous`.")


class ConflictsAnswer(ApiModel):
    """This answer lists the conflicts of the table."""

    conflicts: tuple[ApiConflict, ...] = Field(description="One entry for each cell that has a conflict.")


class ApiProblem(ApiModel):
    """A problem says what went wrong, and gives its place in the grammar if it has one."""

    message: str = Field(description="What is wrong and what to try. Symbols stand between backquotes.")
    line: int | None = Field(description="The line in the grammar, counted from 1.")
    column: int | None = Field(description="The column in that line, counted from 1.")


class FailureAnswer(ApiModel):
    """This answer is given to a request that cannot be served."""

    error: ApiProblem = Field(description="The reason why the request failed.")
