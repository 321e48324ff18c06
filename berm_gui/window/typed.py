"""Between a draft's values and the words of the forms. Text that cannot be read stays in the draft as text."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any

from berm_gui.text.numbers import UnreadableError, number_text, read_number, read_slope, slope_text
from solvers.model.fields import Declared, Number, Points, Table
from solvers.model.parsing import declaration_at
from solvers.model.problems import Problem, value_text
from solvers.model.section import Section

_SLOPE = declaration_at(("berm", "slope_angle"))


def is_slope(declared: Declared) -> bool:
    return declared == _SLOPE


def _reader(declared: Number) -> Callable[[str], float]:
    return read_slope if is_slope(declared) else read_number


def typed_value(declared: Number, text: str) -> float | str | None:
    if not text.strip():
        return None
    try:
        return _reader(declared)(text)
    except UnreadableError:
        return text


def typed_text(declared: Number, value: float | str) -> str:
    if isinstance(value, str):
        return value
    return slope_text(value) if is_slope(declared) else number_text(value)


def number_fault(declared: Number, value: object) -> str:
    """Why a typed value will not do, or nothing."""
    if value is None or value == "":
        return f"is missing: give {declared.allowed}"
    try:
        if isinstance(value, str):
            _reader(declared)(value)
        declared.accept(value)
    except ValueError as error:
        return str(error)
    return ""


def explained(problem: Problem, root: type[Table], held: Any) -> list[Problem]:
    """The problem with reasons that suit someone who is typing into a form, and not into a file.

    `held` is what the draft has at the problem's path.
    """
    declared = declaration_at(problem.path, root)
    if isinstance(declared, Points) and isinstance(problem.path[-1], str) and held is not None:
        return _coordinate_problems(problem, declared, held)
    if isinstance(declared, Number) and (held is None or isinstance(held, str)):
        value = problem.value or None
        return [Problem(problem.path, number_fault(declared, value), value)]
    return [dataclasses.replace(problem, reason=problem.reason.replace("_", " "))]


def _coordinate_problems(problem: Problem, declared: Points, points: list[list[object]]) -> list[Problem]:
    """A refused list of points, traced to the numbers at fault."""
    found = [
        Problem((*problem.path, index, axis), fault, value)
        for index, point in enumerate(points)
        for axis, value in enumerate(point)
        if (fault := number_fault(declared.coordinate, value))
    ]
    return found or [Problem(problem.path, f"has {len(points)} points and must have 2 to {declared.most}")]


def problems_summary(problems: Sequence[Problem], root: type[Table] = Section) -> str:
    others = len(problems) - 1
    return problem_sentence(problems[0], root) + (f" And {others} more." if others else "")


def problem_sentence(problem: Problem, root: type[Table] = Section) -> str:
    """Names the row of a list and the inner table, since the same field stands in several."""
    path, names = problem.path, []
    for end, part in enumerate(path, start=1):
        if isinstance(part, int):
            names.append(("distance", "height")[part] if isinstance(path[end - 2], int) else f"row {part + 1}")
        elif end > 1 or end == len(path) or isinstance(path[end], int):
            names.append(declaration_at(path[:end], root).label)
    value = "" if problem.value is None else f" ({value_text(problem.value)})"
    return f"{', '.join(names)}{value} {problem.reason}."
