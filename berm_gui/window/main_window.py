"""The window: forms at the left, results at the right."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSettings, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QSplitter

from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.window import menus
from berm_gui.window.appearance import Appearance
from berm_gui.window.document import Document
from berm_gui.window.export_commands import ExportCommands
from berm_gui.window.file_commands import FileCommands
from berm_gui.window.forms.panel import InputPanel
from berm_gui.window.progress import JobProgress
from berm_gui.window.recovery import Recovery
from berm_gui.window.results_pane import ResultsPane
from berm_gui.window.tools.toolbox import Toolbox

_FIRST_SIZE = QSize(1600, 960)
_TITLE_BAR = QSize(0, 32)
_PANEL_WIDTH = 320


class MainWindow(QMainWindow):
    def __init__(self, settings: QSettings, recovery_folder: Path) -> None:
        super().__init__()
        self._settings = settings
        self.document = Document(load(OPENING_EXAMPLE), self)
        self.files = FileCommands(self, self.document, settings)
        self.tools = Toolbox(self, self.document, self.files.folder)
        self.exports = ExportCommands(self, self.document, self.files.folder, self.tools.sheet_blocks)
        self.recovery = Recovery(self, self.document, recovery_folder)
        self.appearance = Appearance(settings, self)
        self.panel = InputPanel(self.document)
        self.results = ResultsPane(self.document)

        self._splitter = QSplitter(childrenCollapsible=False)
        self._splitter.addWidget(self.panel)
        self._splitter.addWidget(self.results)
        self._splitter.setStretchFactor(1, 1)
        self.setCentralWidget(self._splitter)
        self.setAcceptDrops(True)
        self._add_menus()
        self._add_status_bar()

        self.document.status_changed.connect(self._show_title)
        self.files.blocked.connect(self.panel.go_to_problem)
        self.exports.blocked.connect(self.panel.go_to_problem)
        self.panel.tables_shown.connect(self.results.workspace.tabs.setHidden)
        self.appearance.changed.connect(self.panel.set_theme)
        self.appearance.changed.connect(self.results.set_theme)
        self.appearance.changed.connect(self.tools.set_theme)
        self.appearance.apply()
        self._restore_layout()
        self.files.open_path(OPENING_EXAMPLE)
        self.panel.go_to_page(0)

    def _add_menus(self) -> None:
        bar = self.menuBar()
        menus.add_file_menu(bar, self.files, self.exports, self._settings)
        menus.add_edit_menu(bar, self.document, self.panel, self.results)
        menus.add_view_menu(bar, self.panel, self.results, self.appearance)
        menus.add_analysis_menu(bar, self.tools)
        menus.add_examples_menu(bar, self.files)
        menus.add_help_menu(bar)

    def _add_status_bar(self) -> None:
        bar = self.statusBar()
        bar.addPermanentWidget(JobProgress(self.results.runner, "Checking"))
        bar.addPermanentWidget(JobProgress(self.exports.runner, "Exporting"))
        for message in (self.panel.help_wanted, self.files.saved, self.exports.said, self.recovery.failed):
            message.connect(bar.showMessage)

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.document.origin.name}[*] – bermwall")
        self.setWindowModified(self.document.modified)

    def _restore_layout(self) -> None:
        self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() - _TITLE_BAR))
        self._splitter.setSizes([_PANEL_WIDTH, self.width() - _PANEL_WIDTH])
        for key, restore in (
            ("geometry", self.restoreGeometry),
            ("splitter", self._splitter.restoreState),
            ("workspace", self.results.workspace.restore_layout),
        ):
            if isinstance(stored := self._settings.value(f"layout/{key}"), QByteArray):
                restore(stored)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not (self.exports.may_abandon() and self.files.may_discard()):
            event.ignore()
            return
        self._settings.setValue("layout/geometry", self.saveGeometry())
        self._settings.setValue("layout/splitter", self._splitter.saveState())
        self._settings.setValue("layout/workspace", self.results.workspace.save_layout())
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


def _dropped_file(data: QMimeData) -> Path | None:
    urls = data.urls()
    return Path(urls[0].toLocalFile()) if len(urls) == 1 and urls[0].isLocalFile() else None
