"""An x-y chart as plain data. `chart_figure` draws it, the same on screen and on paper."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from berm_gui.drawing.styles import Role
from solvers.model.profile import Array

Numbers = Array | Sequence[float | None]
Marker = Literal["circle", "square", "triangle", "diamond", "cross", "large_cross", "dot"]


class Series(NamedTuple):
    """None or NaN leaves a gap. A series with no label stays out of the legend."""

    label: str
    x: Numbers
    y: Numbers
    line: bool = True
    marker: Marker | Literal["auto"] | None = "auto"
    role: Role | None = None
    """Without it, the next of a set of looks that differ in grey as well as in colour."""


class Band(NamedTuple):
    label: str
    polygons: Sequence[Array]
    role: Role = Role.WATER_BODY

    @classmethod
    def between(cls, label: str, x: Numbers, low: Numbers, high: Numbers) -> "Band":
        known = np.array([x, low, high], dtype=float)
        along, lower, upper = known[:, np.isfinite(known).all(axis=0)]
        return cls(label, [np.column_stack([np.append(along, along[::-1]), np.append(lower, upper[::-1])])])


class Level(NamedTuple):
    """A line right across the chart, such as a required value."""

    label: str
    y: float


class Chart(NamedTuple):
    x_title: str
    y_title: str
    series: Sequence[Series] = ()
    bands: Sequence[Band] = ()
    levels: Sequence[Level] = ()
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    """Without them, round numbers that hold everything."""
    y_down: bool = False
    """For depths."""
