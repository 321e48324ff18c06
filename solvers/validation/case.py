"""What a validation case is, and what rerunning it finds. It loads no solver, so the window may hold a result."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Kind = Literal["published", "independent", "known_miss", "published_comparison", "measured"]
CHECKED: tuple[Kind, ...] = ("published", "independent")
"""The kinds that pass or fail. The rest are only shown."""


class Tolerance(NamedTuple):
    amount: float
    relative: bool = False
    least: float = -math.inf
    most: float = math.inf
    """Further limits on the computed value, where a bound proves that it cannot lie beyond them."""


def percent(amount: float, least: float = -math.inf, most: float = math.inf) -> Tolerance:
    return Tolerance(amount / 100, True, least, most)


class Target(NamedTuple):
    quantity: str
    """With its unit."""
    value: float
    tolerance: Tolerance | None = None
    kind: Kind = "published"
    note: str = ""

    @property
    def allowance(self) -> float | None:
        """The tolerance in the value's own unit."""
        if self.tolerance is None:
            return None
        return self.tolerance.amount * (abs(self.value) if self.tolerance.relative else 1)

    def is_met_by(self, computed: float) -> bool:
        if self.tolerance is None or self.allowance is None:
            return False
        return abs(computed - self.value) <= self.allowance and self.tolerance.least <= computed <= self.tolerance.most


class Row(NamedTuple):
    source: str
    name: str
    target: Target
    computed: float | None
    error: str = ""
    """Why nothing was computed."""

    @property
    def passed(self) -> bool | None:
        """None for a figure that is only shown. One that cannot be computed fails, whatever its kind."""
        if self.computed is None:
            return False
        return self.target.is_met_by(self.computed) if self.target.kind in CHECKED else None


@dataclass(frozen=True)
class Case:
    source: str
    name: str
    compute: Callable[[], Sequence[float | None]]
    """A value for each target."""
    targets: Sequence[Target]
    slow: bool = False

    def rows(self, values: Sequence[float | None], error: str = "the solver gave no value") -> Iterator[Row]:
        for target, value in zip(self.targets, values, strict=True):
            name = f"{self.name}: {target.quantity}"
            if value is None or not math.isfinite(value):
                yield Row(self.source, name, target, None, error)
            else:
                yield Row(self.source, name, target, float(value))

    def run(self) -> list[Row]:
        """A fault fails this case's rows and leaves the other cases to run."""
        try:
            return list(self.rows(self.compute()))
        except Exception as error:
            return list(self.rows([None] * len(self.targets), f"{type(error).__name__}: {error}"))


@dataclass(frozen=True)
class Validation:
    rows: Sequence[Row]
    not_validated: Sequence[str]

    def of_kind(self, kind: Kind) -> list[Row]:
        return [row for row in self.rows if row.target.kind == kind]

    @property
    def failures(self) -> list[Row]:
        return [row for row in self.rows if row.passed is False]
