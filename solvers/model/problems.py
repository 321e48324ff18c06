"""Errors in the input, each tied to the field that causes it."""

from collections.abc import Iterable
from dataclasses import dataclass

FieldPath = tuple[str | int, ...]

_MOST_LISTED = 8


def path_text(path: FieldPath) -> str:
    """("layers", 0, "cohesion") as people read it, counting from one: layers[1].cohesion."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


def value_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    text = f"{value:.10g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


@dataclass(frozen=True)
class Problem:
    path: FieldPath
    reason: str
    """Reads on from the field's name, as in "must be at most 7 m"."""
    value: object = None

    def __str__(self) -> str:
        shown = "" if self.value is None else f" = {value_text(self.value)}"
        return f"{path_text(self.path)}{shown} {self.reason}".strip()


class InputError(ValueError):
    """Input that cannot be used. Its text is fit to show to the user as it stands."""

    def __init__(self, message: str, problems: Iterable[Problem] = ()) -> None:
        super().__init__(message)
        self.problems = tuple(problems)

    @classmethod
    def of(cls, problems: Iterable[Problem]) -> "InputError":
        found = tuple(problems)
        message = "; ".join(str(problem) for problem in found[:_MOST_LISTED])
        if len(found) > _MOST_LISTED:
            message += f"; and {len(found) - _MOST_LISTED} more"
        return cls(message, found)
