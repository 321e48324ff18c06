"""Collects the shapes of one figure, and keeps its lettering from overlapping."""

from collections.abc import Sequence

import numpy as np

from berm_gui.drawing.shapes import Area, Frame, Label, Line, Point, Segments, Shape
from berm_gui.drawing.styles import TEXT_SIZE, Role
from solvers.model.profile import Array

Side = tuple[float, float]
"""Which way a label lies from its point, across and down."""
LEFT, RIGHT, ABOVE, BELOW, CENTRE = (-1, 0), (1, 0), (0, -1), (0, 1), (0, 0)
ABOVE_LEFT, ABOVE_RIGHT, BELOW_LEFT, BELOW_RIGHT = (-1, -1), (1, -1), (-1, 1), (1, 1)

Points = Array | Sequence[Point]

_ROUND = np.linspace(0, 2 * np.pi, 17)
CIRCLE = np.column_stack([np.cos(_ROUND), np.sin(_ROUND)])
_LINE_HEIGHT = TEXT_SIZE + 3


def text_width(text: str) -> float:
    """In dots. Generous, since the typeface is not known here."""
    return 0.58 * TEXT_SIZE * len(text) + 4


class Sketch:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._shapes: list[Shape] = []
        self._labels: list[Shape] = []
        self._taken: list[tuple[float, float, float, float]] = []

    @property
    def shapes(self) -> list[Shape]:
        return self._shapes + self._labels

    def line(self, role: Role, points: Points) -> None:
        self._shapes.append(Line(role, np.asarray(points, dtype=float)))

    def area(self, role: Role, points: Points) -> None:
        self._shapes.append(Area(role, np.asarray(points, dtype=float)))

    def segments(self, role: Role, ends: Array | Sequence[Sequence[float]]) -> None:
        if len(ends):
            self._shapes.append(Segments(role, np.asarray(ends, dtype=float).reshape(-1, 4)))

    def level(self, role: Role, y: float) -> None:
        self.segments(role, [(self.frame.left, y, self.frame.right, y)])

    def around(self, point: Point, dots: Points) -> Array:
        """A symbol given in dots, put at a point."""
        placed: Array = np.asarray(dots, dtype=float) * (self.frame.dot_x, self.frame.dot_y) + point
        return placed

    def ring(self, role: Role, centre: Point, radius: float, fill: Role = Role.PAPER) -> None:
        outline = self.around(centre, radius * CIRCLE)
        self.area(fill, outline)
        self.line(role, outline)

    def keep_clear(self, point: Point, across: float, down: float) -> None:
        """No later label comes within these distances of the point."""
        x, y = self.frame.to_dots(point)
        self._taken.append((x - across, y - down, x + across, y + down))

    def label(
        self, role: Role, text: str, points: Sequence[Point], sides: Sequence[Side], gap: float = 4
    ) -> Point | None:
        """Put text at the first point and side that is free and in the frame, and say where. With no room, nowhere."""
        width = text_width(text)
        for point in points:
            for across, down in sides:
                at = self.frame.shifted(point, across * gap, down * gap)
                anchor = (1 - across) / 2, (1 - down) / 2
                x, y = self.frame.to_dots(at)
                left, top = x - anchor[0] * width, y - anchor[1] * _LINE_HEIGHT
                box = left, top, left + width, top + _LINE_HEIGHT
                if self._is_free(*box):
                    self._taken.append(box)
                    self._labels.append(Label(role, text, at, anchor))
                    return at
        return None

    def _is_free(self, left: float, top: float, right: float, bottom: float) -> bool:
        if left < 0 or top < 0 or right > self.frame.width or bottom > self.frame.height:
            return False
        return not any(left < r and x < right and top < b and y < bottom for x, y, r, b in self._taken)

    def dimension(self, text: str, start: Point, end: Point, sides: Sequence[Side]) -> None:
        """A line with an oblique tick at each end."""
        ticks = [(*self.frame.shifted(tip, -3, 3), *self.frame.shifted(tip, 3, -3)) for tip in (start, end)]
        self.segments(Role.INK, [(*start, *end), *ticks])
        along = [
            (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
            for share in (0.5, 0.7, 0.3, 0.9, 0.1, 1.0)
        ]
        self.label(Role.INK, text, along, sides)
