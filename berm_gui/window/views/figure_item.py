"""Paints the shapes of a figure in a pyqtgraph view."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QColor,
    QFont,
    QFontMetricsF,
    QPainter,
    QPainterPath,
    QPen,
    QPixmap,
    QPolygonF,
    QStaticText,
)
from PySide6.QtWidgets import QGraphicsItem, QStyleOptionGraphicsItem, QWidget

from berm_gui.drawing.shapes import Area, Frame, Label, Line, Shading, Shape
from berm_gui.drawing.styles import HATCH_SIZE, TEXT_SIZE, Role
from berm_gui.window.theme import LIGHT, Theme
from solvers.model.profile import Array

_GREYED_OPACITY = 0.3
_FEW_POINTS = 8


def figure_font(bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(TEXT_SIZE)
    font.setBold(bold)
    return font


class _Tools:
    """The pen, brush and font of each role, made once for a theme and a screen density."""

    def __init__(self, theme: Theme, density: float) -> None:
        self.pens: dict[Role, QPen] = {}
        self.brushes: dict[Role, QBrush] = {}
        self.fonts = {bold: figure_font(bold) for bold in (False, True)}
        self.shades = pg.ColorMap(None, theme.shades)
        self.patch = QColor(theme.paper)
        self.patch.setAlphaF(0.8)
        for role in Role:
            style = role.value
            colour = QColor(getattr(theme, style.colour))
            colour.setAlphaF(style.opacity)
            cap = Qt.PenCapStyle.SquareCap if style.width > 1 and not style.dashes else Qt.PenCapStyle.FlatCap
            pen = QPen(colour, style.width, c=cap)
            if style.dashes:
                pen.setDashPattern(list(style.dashes))
            self.pens[role] = pen
            self.brushes[role] = _hatched(role, colour, QColor(theme.hatch), density) if style.hatch else QBrush(colour)


_tools = cache(_Tools)


def _hatched(role: Role, ground: QColor, stroke: QColor, density: float) -> QBrush:
    """An opaque tile, which fills far faster than strokes can be clipped and drawn."""
    repeats = 8
    side = round(HATCH_SIZE * density)
    tile = QPixmap(side * repeats, side * repeats)
    tile.fill(ground)
    with QPainter(tile) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(side / HATCH_SIZE, side / HATCH_SIZE)
        painter.setPen(QPen(stroke, 0.9))
        for row, column in np.ndindex(repeats, repeats):
            shift = column * HATCH_SIZE, row * HATCH_SIZE
            painter.drawLines([QLineF(*ends).translated(*shift) for ends in role.value.hatch])
    brush = QBrush(tile)
    brush.setTransform(brush.transform().scale(1 / density, 1 / density))
    return brush


def _polygon(points: Array) -> QPolygonF:
    polygon: QPolygonF = pg.functions.create_qpolygonf(len(points))
    pg.functions.ndarray_from_qpolygonf(polygon)[:] = points
    return polygon


class FigureItem(QGraphicsItem):
    """One item for a whole figure, since a scene spends more on each item than on painting it."""

    def __init__(self, view: pg.ViewBox) -> None:
        # A child of the view and not of its scaled contents, so that it paints in dots.
        super().__init__(view)
        self._view = view
        self._frame: Frame | None = None
        self.shapes: Sequence[Shape] = ()
        self.theme = LIGHT
        self.greyed = False
        view.sigResized.connect(lambda: self.prepareGeometryChange())

    def show_shapes(self, shapes: Sequence[Shape], frame: Frame) -> None:
        self.shapes, self._frame = shapes, frame
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(self._view.rect())

    def paint(self, painter: QPainter, option: QStyleOptionGraphicsItem, widget: QWidget | None = None) -> None:
        if (frame := self._frame) is None:
            return
        tools = _tools(self.theme, painter.device().devicePixelRatioF())
        corner, dot = np.array([frame.left, frame.top]), np.array([frame.dot_x, frame.dot_y])
        for shape in self.shapes:
            if isinstance(shape, Label):
                _paint_label(painter, tools, shape, frame)
            elif isinstance(shape, Shading):
                path = QPainterPath()
                for outline in shape.outlines:
                    path.addPolygon(_polygon((outline - corner) / dot))
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.fillPath(path, tools.shades.map(shape.shade, mode="qcolor"))
            elif isinstance(shape, Area):
                # Large areas are the dearest thing to smooth, and lines cover their edges.
                points = (shape.points - corner) / dot
                painter.setRenderHint(QPainter.RenderHint.Antialiasing, shape.role is Role.WATER)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(tools.brushes[shape.role])
                painter.drawPolygon(_polygon(points))
            else:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(tools.pens[shape.role])
                if isinstance(shape, Line):
                    _paint_line(painter, shape.role, (shape.points - corner) / dot)
                else:
                    ends = ((shape.ends.reshape(-1, 2) - corner) / dot).reshape(-1, 4)
                    painter.drawLines([QLineF(*row) for row in ends.tolist()])
        if self.greyed:
            veil = QColor(self.theme.paper)
            veil.setAlphaF(1 - _GREYED_OPACITY)
            painter.fillRect(self.boundingRect(), veil)


def _paint_line(painter: QPainter, role: Role, points: Array) -> None:
    # Qt smooths a long thick line several times faster as separate strokes than as one path.
    if role.value.width > 1 and not role.value.dashes and len(points) <= _FEW_POINTS:
        painter.drawLines([QLineF(*start, *end) for start, end in pairwise(points.tolist()) if start != end])
    else:
        painter.drawPolyline(_polygon(points))


@lru_cache(maxsize=256)
def _laid_out(text: str, bold: bool) -> tuple[QStaticText, float, float]:
    static = QStaticText(text)
    static.setTextFormat(Qt.TextFormat.PlainText)
    metrics = QFontMetricsF(figure_font(bold))
    return static, metrics.horizontalAdvance(text) + 4, metrics.height()


def _paint_label(painter: QPainter, tools: _Tools, label: Label, frame: Frame) -> None:
    bold = label.role.value.bold
    static, width, height = _laid_out(label.text, bold)
    x, y = frame.to_dots(label.at)
    left, top = round(x - label.anchor[0] * width), round(y - label.anchor[1] * height)
    painter.fillRect(left, top, round(width), round(height), tools.patch)
    painter.setFont(tools.fonts[bold])
    painter.setPen(tools.pens[label.role])
    painter.drawStaticText(left + 2, top, static)
