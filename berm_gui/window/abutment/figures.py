"""Two figures side by side: the section and its curves, or one of Collett's steps."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QTabBar, QVBoxLayout, QWidget

from berm_gui.abutment.figures import STEP_TITLES, Pair, load_chart, section_drawing, step_pairs
from berm_gui.abutment.wording import curve_basis
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.window.abutment.sketch_view import SketchView
from berm_gui.window.theme import Theme
from berm_gui.window.tools.chart_view import FigureView
from berm_gui.window.tools.tool_window import plain_label
from solvers.abutment.results import AbutmentResult

_NEEDS_TESTS = "A step of Collett's method, which needs triaxial tests at two cell pressures or more"
_NO_CURVES = "No curves yet: give Young's modulus, a stiffness under Curves, or triaxial tests under Tests."


class FigurePair(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._pairs: list[Pair] = []
        self._result: AbutmentResult | None = None
        self.tabs = QTabBar(documentMode=True, expanding=False, drawBase=False)
        self.tabs.setAccessibleName("Figures shown")
        self.tabs.addTab("&Section and curves")
        for number, title in enumerate(STEP_TITLES, 1):
            self.tabs.setTabToolTip(self.tabs.addTab(f"&{number} {title}"), _NEEDS_TESTS)
        self.left, self.right = SketchView("Left figure"), FigureView("Right figure")
        self.caption = plain_label()
        self.caption.setContentsMargins(8, 2, 8, 2)
        row = QHBoxLayout()
        for view in (self.left, self.right):
            view.setAcceptDrops(False)
            view.viewport().setAcceptDrops(False)
            row.addWidget(view, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.tabs)
        layout.addLayout(row, 1)
        layout.addWidget(self.caption)
        self.tabs.currentChanged.connect(self._show_pair)

    def show_result(self, result: AbutmentResult | None, step: int = 0) -> None:
        self._result, self._pairs = result, []
        if result is not None:
            caption = curve_basis(result) if result.curves else _NO_CURVES
            self._pairs = [Pair(section_drawing(result), partial(chart_figure, load_chart(result)), caption)]
            self._pairs += step_pairs(result, result.collett, step) if result.collett else []
        if self.tabs.currentIndex() >= len(self._pairs):
            self.tabs.setCurrentIndex(0)
        for index in range(1, self.tabs.count()):
            self.tabs.setTabEnabled(index, index < len(self._pairs))
        self._show_pair()

    def set_theme(self, theme: Theme) -> None:
        for view in (self.left, self.right):
            view.set_theme(theme)

    def set_greyed(self, greyed: bool) -> None:
        self.caption.setEnabled(not greyed)
        for view in (self.left, self.right):
            view.set_greyed(greyed)

    def _show_pair(self) -> None:
        left, right, caption = self._pairs[self.tabs.currentIndex()] if self._pairs else (None, None, "")
        if self._result is not None and self.tabs.currentIndex() == 0:
            self.left.show_section(self._result)
        else:
            self.left.show_figure(left)
        self.right.show_figure(right)
        self.caption.setText(caption)
