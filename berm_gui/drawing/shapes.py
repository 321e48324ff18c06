"""The five shapes that every figure is made of, in the figure's own units, and the frame that it is drawn in."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from berm_gui.drawing.styles import Role
from solvers.model.profile import Array

Point = tuple[float, float]


class Line(NamedTuple):
    role: Role
    points: Array


class Segments(NamedTuple):
    role: Role
    ends: Array
    """Rows of x1, y1, x2, y2."""


class Area(NamedTuple):
    """Filled, with no outline."""

    role: Role
    points: Array


class Shading(NamedTuple):
    """One band of a field. An outline inside another is a hole."""

    shade: float
    """From 0 for the faintest band to 1 for the strongest."""
    outlines: Sequence[Array]


class Label(NamedTuple):
    """Plain text, on a patch of paper."""

    role: Role
    text: str
    at: Point
    anchor: Point
    """The point of the text's box that lies at `at`, as shares of the box from its top left corner."""


Shape = Line | Segments | Area | Shading | Label


@dataclass(frozen=True)
class Frame:
    """The values at the edges of a figure, and its size in dots. Symbols and lettering keep their size at any scale."""

    left: float
    right: float
    top: float
    bottom: float
    width: float
    height: float

    @property
    def dot_x(self) -> float:
        return (self.right - self.left) / self.width

    @property
    def dot_y(self) -> float:
        return (self.bottom - self.top) / self.height

    def shifted(self, point: Point, across: float, down: float) -> Point:
        return point[0] + across * self.dot_x, point[1] + down * self.dot_y

    def to_dots(self, point: Point) -> Point:
        return (point[0] - self.left) / self.dot_x, (point[1] - self.top) / self.dot_y

    def from_dots(self, across: float, down: float) -> Point:
        return self.shifted((self.left, self.top), across, down)
