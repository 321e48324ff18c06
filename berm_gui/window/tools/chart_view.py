"""A figure that draws its own axes, such as a chart, on screen."""

from collections.abc import Callable, Sequence
from functools import partial

import pyqtgraph as pg
from PySide6.QtCore import Qt

from berm_gui.drawing.chart import Chart
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.window.theme import LIGHT, Theme
from berm_gui.window.views.figure_item import FigureItem

Drawing = Callable[[float, float], tuple[Frame, Sequence[Shape]]]
"""Takes the width and the height."""


class FigureView(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, name: str) -> None:
        super().__init__()
        self._drawing: Drawing | None = None
        self._view = pg.ViewBox(enableMouse=False, enableMenu=False)
        self.setCentralItem(self._view)
        self.item = FigureItem(self._view)
        self._view.sigResized.connect(self._redraw)
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(360, 220)
        self.set_theme(LIGHT)

    def show_figure(self, drawing: Drawing | None) -> None:
        self._drawing = drawing
        self._redraw()

    def set_theme(self, theme: Theme) -> None:
        self.setBackground(theme.paper)
        self.item.theme = theme
        self.item.update()

    def set_greyed(self, greyed: bool) -> None:
        self.item.greyed = greyed
        self.item.update()

    def _redraw(self) -> None:
        width, height = max(self._view.width(), 1), max(self._view.height(), 1)
        frame, shapes = self._drawing(width, height) if self._drawing else (Frame(0, 1, 0, 1, width, height), ())
        self.item.show_shapes(shapes, frame)


class ChartView(FigureView):
    chart: Chart | None = None

    def show_chart(self, chart: Chart | None) -> None:
        self.chart = chart
        self.show_figure(partial(chart_figure, chart) if chart else None)
