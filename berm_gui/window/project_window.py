"""What the window of every kind of project shares: forms at the left, results at the right, files, menus and theme."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtCore import QByteArray, QMimeData, QSettings, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QSplitter

from berm_gui.files.project import Project
from berm_gui.window import menus
from berm_gui.window.appearance import Appearance
from berm_gui.window.document import Document, Origin, State
from berm_gui.window.export_commands import ExportCommands
from berm_gui.window.file_commands import FileCommands
from berm_gui.window.forms.panel import InputPanel
from berm_gui.window.live_results import LiveResults
from berm_gui.window.progress import JobProgress
from berm_gui.window.recovery import Recovery
from berm_gui.window.tools.toolbox import Tool, Toolbox
from solvers.model.section import Section

Results = TypeVar("Results", bound=LiveResults)

_FIRST_SIZE = QSize(1600, 960)
_TITLE_BAR = QSize(0, 32)
_PANEL_WIDTH = 320


class ProjectWindow(QMainWindow, Generic[Results]):
    """Holds projects of one kind. Given one of another kind, it makes way for that kind's window."""

    layout_group: ClassVar[str]
    """Where the settings keep this kind's dividers."""
    tool_table: ClassVar[Mapping[str, Tool]]

    def __init__(
        self,
        settings: QSettings,
        recovery_folder: Path,
        document: Document[Any],
        panel: InputPanel,
        results: Results,
    ) -> None:
        super().__init__()
        document.setParent(self)
        self._settings, self._recovery_folder = settings, recovery_folder
        self.successor: ProjectWindow[Any] | None = None
        self.document, self.panel, self.results = document, panel, results
        self.files = FileCommands(self, document, settings, self.take)
        self.tools = Toolbox(self, document, self.files.folder, self.tool_table)
        self.exports = ExportCommands(self, document, self.files.folder, self.tools.sheet_blocks)
        self.recovery = Recovery(self, document, recovery_folder, self._recover)
        self.appearance = Appearance(settings, self)

        self._splitter = QSplitter(childrenCollapsible=False)
        self._splitter.addWidget(panel)
        self._splitter.addWidget(results)
        self._splitter.setStretchFactor(1, 1)
        self.setCentralWidget(self._splitter)
        self.setAcceptDrops(True)
        self._add_menus()
        self._add_status_bar()

        document.status_changed.connect(self._show_title)
        self.files.blocked.connect(panel.go_to_problem)
        self.exports.blocked.connect(panel.go_to_problem)
        panel.tables_shown.connect(results.make_room)
        self.appearance.changed.connect(panel.set_theme)
        self.appearance.changed.connect(results.set_theme)
        self.appearance.changed.connect(self.tools.set_theme)
        self.appearance.apply()
        self._restore_layout()

    def take(self, state: State[Any], origin: Origin, modified: bool = False) -> "ProjectWindow[Any]":
        """Show another project in place of this one, whose loss has been agreed to. Gives the window that has it."""
        if isinstance(state.section, self.document.root):
            self.document.replace(state, origin, modified=modified)
            return self
        self._save_layout()
        self.successor = window_for(type(state.section))(self._settings, self._recovery_folder)
        self.successor.take(state, origin, modified)
        self.successor.show()
        self.exports.drop_stale()
        self.close()
        self.deleteLater()
        return self.successor

    def _recover(self, state: State[Any], origin: Origin) -> Recovery:
        return self.take(state, origin, modified=True).recovery

    def _add_menus(self) -> None:
        bar = self.menuBar()
        menus.add_file_menu(bar, self.files, self.exports, self._settings, self.results.table_name)
        menus.add_edit_menu(bar, self.document, self.panel, self.results)
        menus.add_view_menu(bar, self.panel, self.results, self.appearance)
        menus.add_analysis_menu(bar, self.tools)
        menus.add_examples_menu(bar, self.files)
        menus.add_help_menu(bar, self.tools)

    def _add_status_bar(self) -> None:
        bar = self.statusBar()
        bar.addPermanentWidget(JobProgress(self.results.runner, "Checking"))
        bar.addPermanentWidget(JobProgress(self.exports.runner, "Exporting"))
        for message in (self.panel.help_wanted, self.files.saved, self.exports.said, self.recovery.failed):
            message.connect(bar.showMessage)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.origin.name}[*] – bermwall")
        self.setWindowModified(self.document.modified)

    def _layout_parts(self) -> dict[str, tuple[Callable[[], QByteArray], Callable[[QByteArray], object]]]:
        return {
            "layout/geometry": (self.saveGeometry, self.restoreGeometry),
            f"{self.layout_group}/splitter": (self._splitter.saveState, self._splitter.restoreState),
            f"{self.layout_group}/workspace": (self.results.save_layout, self.results.restore_layout),
        }

    def _restore_layout(self) -> None:
        self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - _TITLE_BAR))
        self._splitter.setSizes([_PANEL_WIDTH, self.width() - _PANEL_WIDTH])
        for key, (_, restore) in self._layout_parts().items():
            if isinstance(stored := self._settings.value(key), QByteArray):
                restore(stored)

    def _save_layout(self) -> None:
        for key, (save, _) in self._layout_parts().items():
            self._settings.setValue(key, save())

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.successor is None and not (self.exports.may_abandon() and self.files.may_discard()):
            event.ignore()
            return
        self._save_layout()
        self.recovery.discard()
        self.results.shut_down()
        self.exports.runner.shut_down()
        self.tools.shut_down()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event.mimeData()):
            event.acceptProposedAction()
            # A question asked during the drop would freeze the program that the file came from.
            QTimer.singleShot(0, self, partial(self.files.open_path, path))


def window_for(kind: type[Project]) -> Callable[[QSettings, Path], ProjectWindow[Any]]:
    # Both windows import this module, and most runs need only one of them.
    if kind is Section:
        from berm_gui.window.main_window import MainWindow

        return MainWindow
    from berm_gui.window.abutment.window import AbutmentWindow

    return AbutmentWindow


def _dropped_file(data: QMimeData) -> Path | None:
    urls = data.urls()
    return Path(urls[0].toLocalFile()) if len(urls) == 1 and urls[0].isLocalFile() else None
