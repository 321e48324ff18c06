"""A figure that, when it shows the section, has handles to drag the block's size and depth."""

import math
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent

from berm_gui.abutment.figures import Drawing, critical_spiral
from berm_gui.abutment.sketch import abutment_shapes, back_of, fitted_frame
from berm_gui.drawing.handles import handle_shapes, snapped
from berm_gui.drawing.shapes import Frame, Point, Shape
from berm_gui.window.tools.chart_view import FigureView
from solvers.abutment.inputs import Block
from solvers.abutment.results import AbutmentResult
from solvers.model.fields import Number, declarations

_GRAB_RADIUS, _DRAG_THRESHOLD = 10, 3
_STEP = 0.05


class _Handle(NamedTuple):
    key: str
    at: Point
    direction: Point
    """In which its value grows."""


def _handles(block: Block, frame: Frame) -> list[_Handle]:
    return [
        _Handle("height", (0.0, block.height), (0, 1)),
        _Handle("thickness", (back_of(block), block.height / 4), (-1, 0)),
        _Handle("top_depth", frame.shifted((0.0, -block.top_depth), 30, 0), (0, -1)),
    ]


class SketchView(FigureView):
    dragged = Signal(object, str)
    """The changes, and the text of their undo step."""
    drag_finished = Signal()

    # pyqtgraph may send events before this class has set itself up.
    _handles: tuple[_Handle, ...] = ()
    _held: tuple[_Handle, QPointF] | None = None
    _moved = False

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.frame = Frame(0, 1, 0, 1, 1, 1)

    def show_section(self, result: AbutmentResult) -> None:
        super().show_figure(partial(self._draw, result))

    def show_figure(self, drawing: Drawing | None) -> None:
        self._handles = ()
        super().show_figure(drawing)

    def _draw(self, result: AbutmentResult, width: float, height: float) -> tuple[Frame, list[Shape]]:
        block, (surface, name) = result.project.abutment, critical_spiral(result)
        # A scale that changed in a drag would pull the handle from under the pointer.
        if self._held is None:
            self.frame = fitted_frame(block, surface, width, height)
        self._handles = tuple(_handles(block, self.frame))
        rings = handle_shapes({handle.key: handle.at for handle in self._handles}, self.frame, None)
        return self.frame, [*abutment_shapes(result.project, surface, name, self.frame), *rings]

    def _handle_at(self, position: QPointF) -> _Handle | None:
        def distance(handle: _Handle) -> float:
            return math.dist(self.frame.to_dots(handle.at), (position.x(), position.y()))

        nearest = min(self._handles, key=distance, default=None)
        return nearest if nearest and distance(nearest) <= _GRAB_RADIUS and not self.item.greyed else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (handle := self._handle_at(event.position())):
            self._held, self._moved = (handle, event.position()), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            self._offer(self._handle_at(event.position()))
            return
        handle, pressed = self._held
        shift = event.position() - pressed
        self._moved |= shift.manhattanLength() >= _DRAG_THRESHOLD
        if self._moved:
            declared = declarations(Block)[handle.key]
            assert isinstance(declared, Number)
            x, depth = self.frame.shifted(handle.at, shift.x(), shift.y())
            value = snapped(x * handle.direction[0] + depth * handle.direction[1], declared.low, declared.high, _STEP)
            self.dragged.emit({("abutment", handle.key): value}, f"Drag {declared.label.lower()}")

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._held is not None:
            self._held = None
            self.drag_finished.emit()
            self._redraw()

    def _offer(self, handle: _Handle | None) -> None:
        self.setToolTip(f"Drag: {declarations(Block)[handle.key].label}" if handle else "")
        if handle is None:
            self.viewport().unsetCursor()
        else:
            across = handle.direction[0]
            self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if across else Qt.CursorShape.SizeVerCursor)
