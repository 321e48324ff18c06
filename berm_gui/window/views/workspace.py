"""The section above and the tables below, which share one chosen node."""

from PySide6.QtCore import QByteArray, QModelIndex, QPoint, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QSplitter, QTabWidget, QVBoxLayout, QWidget

from berm_gui.drawing.section import nearest_node
from berm_gui.window.theme import LIGHT, Theme
from berm_gui.window.views import result_tables
from berm_gui.window.views.force_view import ForceView
from berm_gui.window.views.labels import LineLabel
from berm_gui.window.views.section_view import SectionView
from berm_gui.window.views.tables import TableView
from solvers.model.situation import Situation
from solvers.results import CheckResult, MethodResult, SlipCircle


class Workspace(QWidget):
    drag_started = Signal(str)
    dragged = Signal(object)
    drag_finished = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._theme = LIGHT
        self._shown: tuple[Situation, MethodResult] | None = None
        self._chosen_depth: float | None = None
        """Kept as a depth, since an edit renumbers the nodes. None follows the pivot."""
        self.chosen: int | None = None
        self._stale = True
        self._greyed = False
        self._filling = False
        self._dragging = False
        self._warning_count = 0

        self.section_view = SectionView()
        self.canvas: QWidget = self.section_view.viewport()
        self.wedges = TableView("Wedges", result_tables.WEDGE_COLUMNS)
        self.moments = TableView("Moments", result_tables.MOMENT_COLUMNS)
        self.methods = TableView("Methods compared", result_tables.METHOD_COLUMNS)
        self.methods.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.force_view = ForceView()
        self.warnings = TableView("Warnings", result_tables.WARNING_COLUMNS)
        self.warnings.setWordWrap(True)
        self.warnings.horizontalHeader().hide()
        self.warnings.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.warnings.horizontalHeader().sectionResized.connect(self.warnings.resizeRowsToContents)
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        for page in (self.wedges, self.moments, self.methods, self.force_view, self.warnings):
            self.tabs.addTab(page, page.accessibleName())
        self._note = LineLabel(align=Qt.AlignmentFlag.AlignRight)

        above = QWidget()
        _stack(above, self.section_view, self._note)
        self._note.setContentsMargins(8, 0, 8, 0)
        self._splitter = QSplitter(Qt.Orientation.Vertical)
        self._splitter.addWidget(above)
        self._splitter.addWidget(self.tabs)
        self._splitter.setCollapsible(0, False)
        self._splitter.setStretchFactor(0, 3)
        self._splitter.setStretchFactor(1, 1)
        self._splitter.setSizes([420, 180])
        _stack(self, self._splitter)

        self.section_view.drag_started.connect(lambda: self._set_dragging(True))
        self.section_view.drag_finished.connect(lambda: self._set_dragging(False))
        self.section_view.drag_started.connect(self.drag_started)
        self.section_view.dragged.connect(self.dragged)
        self.section_view.drag_finished.connect(self.drag_finished)
        self.section_view.node_chosen.connect(self.choose)
        self.wedges.selectionModel().currentRowChanged.connect(self._row_chosen)
        self.tabs.currentChanged.connect(self._fill_tab)
        self.tabs.currentChanged.connect(self._mark_state)
        self.set_theme(LIGHT)

    def show_preview(self, situation: Situation, result: MethodResult) -> None:
        """What is quick to find. The rest is marked out of date until `show_result`."""
        self._stale = True
        self._show(situation, result, None)

    def show_result(self, result: CheckResult, case_index: int) -> None:
        case = result.cases[case_index]
        self._stale = False
        self.methods.set_rows(result_tables.method_rows(case))
        self.warnings.set_rows([(warning.message,) for warning in result.warnings] or [("No warnings.",)])
        self._warning_count = len(result.warnings)
        self._show(case.situation, case.methods["mcw"], case.face_circle)

    def set_greyed(self, greyed: bool) -> None:
        if greyed != self._greyed:
            self._greyed = greyed
            self.section_view.set_greyed(greyed)
            self._mark_state()

    def choose(self, node: int) -> None:
        if self._shown is not None and node != self.chosen:
            self.chosen, self._chosen_depth = node, self._shown[1].nodes[node].depth
            self.section_view.choose(node)
            self._fill_tab()

    def fit(self) -> None:
        self.section_view.fit()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.section_view.set_theme(theme)
        self.force_view.set_theme(theme)
        self._mark_state()

    def save_layout(self) -> QByteArray:
        return self._splitter.saveState()

    def restore_layout(self, layout: QByteArray) -> None:
        self._splitter.restoreState(layout)

    def handle_position(self, name: str) -> QPoint:
        """On `canvas`."""
        return self.section_view.handle_position(name)

    def _show(self, situation: Situation, result: MethodResult, face: SlipCircle | None) -> None:
        self._shown = situation, result
        depth = result.pivot_depth if self._chosen_depth is None else self._chosen_depth
        self.chosen = nearest_node(result, depth) if result.nodes else None
        self.section_view.show_section(situation, result, face, self.chosen)
        self._fill_tab()
        self._mark_state()

    def _set_dragging(self, dragging: bool) -> None:
        self._dragging = dragging
        self._fill_tab()
        self._mark_state()

    @property
    def _tab_waits(self) -> bool:
        """These two would take a fifth of each frame of a drag, so they go grey until it ends."""
        return self._dragging and self.tabs.currentWidget() in (self.wedges, self.force_view)

    def _mark_state(self) -> None:
        self.moments.setEnabled(not self._greyed)
        self.wedges.setEnabled(not (self._greyed or self._dragging))
        self.force_view.set_greyed(self._greyed or self._dragging)
        for table in (self.methods, self.warnings):
            table.setEnabled(not (self._greyed or self._stale))
        tab, title = self.tabs.indexOf(self.warnings), f"Warnings ({'…' if self._stale else self._warning_count})"
        if title != self.tabs.tabText(tab):
            self.tabs.setTabText(tab, title)
        self._note.show_text(self._note_text(), self._theme.error if self._greyed else self._theme.muted)

    def _note_text(self) -> str:
        if self._greyed:
            return "Out of date: this is the last valid input"
        if self._shown is None:
            return ""
        if self._tab_waits:
            return "What is below is out of date until you let go"
        situation = self._shown[0]
        if self._stale and self.tabs.currentWidget() in (self.methods, self.warnings):
            return "The table below is out of date: checking…"
        basis = "Characteristic" if situation.factors.name is None else "Design"
        mobilisation = situation.section.analysis.mobilisation_factor
        parts = (situation.label, f"{basis} values", f"multiple Coulomb wedges at M = {mobilisation:g}")
        return " · ".join(part for part in parts if part)

    def _fill_tab(self) -> None:
        """Only the tab in sight follows each edit."""
        if self._shown is None or self._tab_waits:
            return
        (situation, result), page = self._shown, self.tabs.currentWidget()
        if page is self.wedges:
            self._filling = True
            self.wedges.set_rows(result.nodes)
            if self.chosen is not None and self.wedges.currentIndex().row() != self.chosen:
                self.wedges.setCurrentIndex(self.wedges.model().index(self.chosen, 0))
            self._filling = False
        elif page is self.moments:
            self.moments.set_rows(result_tables.moment_rows(result))
        elif page is self.force_view and self.chosen is not None:
            self.force_view.show_node(situation, result.nodes[self.chosen])

    def _row_chosen(self, index: QModelIndex) -> None:
        if index.isValid() and not self._filling:
            self.choose(index.row())


def _stack(parent: QWidget, *widgets: QWidget) -> None:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for widget in widgets:
        layout.addWidget(widget)
