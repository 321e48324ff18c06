"""Between a draft's values and the words of the forms. Text that cannot be read stays in the draft as text."""

import dataclasses
from collections.abc import Callable

from berm_gui.numbers import UnreadableError, read_number, read_slope
from solvers.model.fields import Number
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath, Problem, value_text

SLOPE: FieldPath = ("berm", "slope_angle")


def _reader(path: FieldPath) -> Callable[[str], float]:
    return read_slope if path == SLOPE else read_number


def typed_value(path: FieldPath, text: str) -> float | str | None:
    if not text.strip():
        return None
    try:
        return _reader(path)(text)
    except UnreadableError:
        return text


def explained(problem: Problem) -> Problem:
    """The problem with a reason that suits someone who is typing into a form, and not into a file."""
    declared = declaration_at(problem.path)
    if isinstance(declared, Number) and problem.value is None:
        return dataclasses.replace(problem, reason=f"is missing: give {declared.allowed}")
    if isinstance(declared, Number) and isinstance(problem.value, str):
        try:
            _reader(problem.path)(problem.value)
        except UnreadableError as error:
            return dataclasses.replace(problem, reason=str(error))
    return problem


def problem_sentence(problem: Problem) -> str:
    value = "" if problem.value is None else f" ({value_text(problem.value)})"
    return f"{declaration_at(problem.path).label}{value} {problem.reason}."
