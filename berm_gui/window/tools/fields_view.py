"""The fields of any finite element model on screen, with a choice of what to see."""

from functools import partial

from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from berm_gui.drawing.fe_fields import DEFORMED, VIEWS, Scene, fields_figure
from berm_gui.window.tools.chart_view import FigureView
from solvers.fe.results import Fields


class FieldsView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Fields, Scene] | None = None
        self.view, self.figure = QComboBox(), FigureView("Fields in the soil")
        self.view.addItems(VIEWS)
        self.whole, self.mesh = QCheckBox("Whole model"), QCheckBox("Show the mesh")
        label = QLabel("Sh&ow")
        label.setBuddy(self.view)
        row = QHBoxLayout()
        for widget in (label, self.view, self.whole, self.mesh):
            row.addWidget(widget)
        row.addStretch()
        layout = QVBoxLayout(self)
        layout.addLayout(row)
        layout.addWidget(self.figure, stretch=1)
        for signal in (self.view.currentIndexChanged, self.whole.toggled, self.mesh.toggled):
            signal.connect(self._draw)
        self._draw()

    def show_fields(self, fields: Fields, scene: Scene) -> None:
        self._shown = fields, scene
        self._draw()

    def clear(self) -> None:
        self._shown = None
        self._draw()

    def _draw(self) -> None:
        view = self.view.currentText()
        self.mesh.setVisible(view != DEFORMED)
        if self._shown is None:
            self.figure.show_figure(None)
            return
        fields, scene = self._shown
        whole, mesh = self.whole.isChecked(), self.mesh.isChecked()
        self.figure.show_figure(partial(fields_figure, fields, view, scene, whole=whole, mesh=mesh))
