"""A row of figures with pyqtgraph's axes."""

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent

from berm_gui.drawing.shapes import Frame
from berm_gui.window.theme import Theme
from berm_gui.window.views.figure_item import FigureItem, figure_font

_GAP = 6


class Plot:
    """One figure, with its own horizontal axis."""

    def __init__(self) -> None:
        self.view = pg.ViewBox(enableMouse=False, enableMenu=False)
        self.view.disableAutoRange()
        self.axis = _axis("bottom", self.view)
        self.item = FigureItem(self.view)
        self._frame: Frame | None = None

    @property
    def size(self) -> tuple[float, float]:
        return max(self.view.width(), 1.0), max(self.view.height(), 1.0)

    def set_frame(self, frame: Frame) -> None:
        if frame != self._frame:
            self._frame = frame
            self.view.invertY(frame.top < frame.bottom)
            self.view.setRange(xRange=(frame.left, frame.right), yRange=sorted((frame.top, frame.bottom)), padding=0)


def _axis(side: str, view: pg.ViewBox) -> pg.AxisItem:
    axis = pg.AxisItem(side, linkView=view, maxTickLength=4)
    axis.enableAutoSIPrefix(False)
    axis.setStyle(tickFont=figure_font(), maxTickLevel=1, maxTextLevel=1)
    # An axis seldom changes while its figure does.
    axis.setCacheMode(axis.CacheMode.DeviceCoordinateCache)
    return axis


class PlotRow(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    """Plots of one height, which share the vertical axis of the first."""

    resized = Signal()

    def __init__(self, shares: tuple[int, ...], vertical_title: str, horizontal_title: str = "") -> None:
        super().__init__()
        self.plots = [Plot() for _ in shares]
        self._shares = shares
        self._first_alone = False
        self._vertical = _axis("left", self.plots[0].view)
        self._vertical.setLabel(vertical_title)
        self._vertical.setWidth(60 if horizontal_title else 46)
        self.ci.setContentsMargins(0, 2, _GAP, 0)
        self.ci.layout.setHorizontalSpacing(_GAP)
        self.ci.layout.setVerticalSpacing(0)
        self.ci.layout.setColumnSpacing(0, 0)
        self.ci.addItem(self._vertical, 0, 0)
        for column, plot in enumerate(self.plots, start=1):
            if horizontal_title:
                plot.axis.setLabel(horizontal_title)
            plot.axis.setHeight(38 if horizontal_title else 22)
            self.ci.addItem(plot.view, 0, column)
            self.ci.addItem(plot.axis, 1, column)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        # The scene's background covers everything, so nothing need be painted beneath it.
        self.viewport().setAutoFillBackground(False)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def set_theme(self, theme: Theme) -> None:
        self.setBackground(theme.paper)
        for axis in (self._vertical, *(plot.axis for plot in self.plots)):
            axis.setPen(theme.muted)
            axis.setTextPen(theme.muted)
            axis.label.setFont(figure_font())
        for plot in self.plots:
            plot.item.theme = theme
            plot.item.update()

    def set_greyed(self, greyed: bool) -> None:
        for plot in self.plots:
            if greyed != plot.item.greyed:
                plot.item.greyed = greyed
                plot.item.update()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        # pyqtgraph also calls this while it is being built, with no event.
        if event is not None:
            self._share_width()

    def show_first_alone(self, alone: bool) -> None:
        if alone != self._first_alone:
            self._first_alone = alone
            for plot in self.plots[1:]:
                plot.view.setVisible(not alone)
                plot.axis.setVisible(not alone)
            self._share_width()

    def _share_width(self) -> None:
        # The layout's own stretch factors do not divide the width in proportion.
        room = self.viewport().width() - self._vertical.maximumWidth() - _GAP * len(self.plots)
        for column, share in enumerate(self._shares[1:], start=2):
            self.ci.layout.setColumnFixedWidth(column, 0 if self._first_alone else room * share // sum(self._shares))
        self.ci.layout.activate()
        self.resized.emit()
