"""An abutment's capacity, figures and tables, kept in step with the document."""

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtWidgets import QSplitter, QVBoxLayout

from berm_gui.window import dialogs
from berm_gui.window.abutment.figures import FigurePair
from berm_gui.window.abutment.headline import Headline
from berm_gui.window.abutment.tables import ResultTables
from berm_gui.window.document import Document
from berm_gui.window.live_results import LiveResults
from berm_gui.window.theme import Theme
from berm_gui.window.typed import problems_summary
from solvers.abutment.analysis import analyse
from solvers.abutment.inputs import Abutment
from solvers.abutment.results import AbutmentResult

_TRY_AGAIN = "Press F5 to try again."
_PATIENCE_MS = 200
"""Most results arrive sooner, and greying the last one meanwhile would flash at every key."""


class AbutmentResults(LiveResults):
    table_name = "Spring &table"

    def __init__(self, document: Document[Abutment]) -> None:
        super().__init__()
        self.result: AbutmentResult | None = None
        """None whenever it would not belong to the document as it stands."""
        self._document = document
        self.headline, self.figures, self.tables = Headline(), FigurePair(), ResultTables()
        self._splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._splitter.addWidget(self.figures)
        self._splitter.addWidget(self.tables)
        self._splitter.setStretchFactor(0, 3)
        self._splitter.setStretchFactor(1, 1)
        self._splitter.setSizes([420, 190])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.headline)
        layout.addWidget(self._splitter, 1)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(lambda: self._set_greyed(True))

        document.changed.connect(self.check)
        document.replaced.connect(self._clear)
        self.figures.left.dragged.connect(document.edit)
        self.figures.left.drag_finished.connect(document.end_step)
        self.headline.warning_count.clicked.connect(lambda: self.tables.setCurrentWidget(self.tables.warnings))
        self.tables.step_chosen.connect(self._show_figures)
        self.runner.finished.connect(self._show_result)
        self.runner.failed.connect(self._show_failure)
        self.runner.cancelled.connect(lambda: self._stop(f"The analysis was cancelled. {_TRY_AGAIN}"))

    def check(self) -> None:
        state = self._document.state
        self.result = None
        if state.problems:
            self.runner.cancel()
            self._stop(problems_summary(state.problems, Abutment))
        else:
            self.headline.show_result(None)
            if not self._patience.isActive():
                self._patience.start()
            self.runner.submit(analyse, state.section)

    def make_room(self, wanted: bool) -> None:
        self.tables.setHidden(wanted)

    def set_theme(self, theme: Theme) -> None:
        self.headline.set_theme(theme)
        self.figures.set_theme(theme)

    def save_layout(self) -> QByteArray:
        return self._splitter.saveState()

    def restore_layout(self, state: QByteArray) -> None:
        self._splitter.restoreState(state)

    def _set_greyed(self, greyed: bool) -> None:
        self._patience.stop()
        self.figures.set_greyed(greyed)
        self.tables.setEnabled(not greyed)

    def _stop(self, reason: str) -> None:
        self._set_greyed(True)
        self.headline.show_result(None, reason)

    def _clear(self) -> None:
        self.tables.show_result(None)
        self.figures.show_result(None)

    def _show_result(self, result: AbutmentResult) -> None:
        self.result = result
        self.headline.show_result(result)
        self.tables.show_result(result)
        self._show_figures()
        self._set_greyed(False)

    def _show_figures(self) -> None:
        if self.result is not None:
            self.figures.show_result(self.result, self.tables.step)

    def _show_failure(self, reason: str, details: str) -> None:
        self._stop(f"The analysis stopped: {reason}. {_TRY_AGAIN}")
        if details:
            dialogs.show_fault(details)
