"""The options of the Practice tab. They include the student's answers."""

import re
from enum import StrEnum
from typing import Annotated

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from app.model.options import ViewOptions

_ANSWER_NAME = re.compile("a[0-9]{1,3}")

# These are the values of the option `hint`. Each shows all that the ones before it show.
_UNCHECKED = 0
_STRONGER_HINT = 2
_ANSWER = 3


class Exercise(StrEnum):
    """These are the kinds of exercise."""

    SETS = "sets"
    CLOSURE = "closure"
    GOTO = "goto"
    AUTOMATON = "automaton"
    TABLE = "table"
    PARSER = "parser"
    CLASS = "class"
    HOMEWORK = "homework"


class PracticeOptions(ViewOptions):
    """In an exercise that has several questions, `step` says which one is asked."""

    exercise: Exercise = Exercise.SETS
    answers: tuple[str, ...] = ()
    """There is one answer for each blank. An address spells them as `a0`, `a1` and so on."""
    hint: Annotated[int, Field(ge=_UNCHECKED, le=_ANSWER)] = _UNCHECKED
    """0 before the answers are checked, 1 for a hint, 2 for a stronger hint and 3 for the answer."""

    @property
    def needs_input(self) -> bool:
        return self.exercise is Exercise.PARSER

    @property
    def is_checked(self) -> bool:
        """Whether the student has asked for the answers to be checked."""
        return self.hint > _UNCHECKED

    @property
    def shows_stronger_hint(self) -> bool:
        return self.hint >= _STRONGER_HINT

    @property
    def shows_answer(self) -> bool:
        return self.hint >= _ANSWER

    @property
    def is_untouched(self) -> bool:
        """Whether the student has left every blank empty."""
        return not any(answer.strip() for answer in self.answers)

    def is_empty(self, blank: int) -> bool:
        """Return whether the student has written nothing in the blank with this number."""
        return not self.answer_at(blank).strip()

    def answer_at(self, blank: int) -> str:
        """Return what the student has written in the blank with this number."""
        if blank < len(self.answers):
            return self.answers[blank]
        return ""

    @model_validator(mode="before")
    @classmethod
    def _gather_answers(cls, values: dict[str, object]) -> dict[str, object]:
        """Read `a0`, `a1` and so on into `answers`. A blank that is left out has an empty answer."""
        given = {}
        for name, text in values.items():
            if _ANSWER_NAME.fullmatch(name):
                given[int(name.removeprefix("a"))] = text
        count = max(given, default=-1) + 1
        return {"answers": [given.get(place, "") for place in range(count)], **values}

    @model_serializer(mode="wrap")
    def _spread_answers(self, serialize: SerializerFunctionWrapHandler) -> dict[str, object]:
        """Write `answers` as `a0`, `a1` and so on, without the empty ones."""
        values: dict[str, object] = serialize(self)
        values.pop("answers", None)
        for place, answer in enumerate(self.answers):
            if answer:
                values[f"a{place}"] = answer
        return values
