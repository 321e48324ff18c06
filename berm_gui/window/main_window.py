"""The window of a wall and its berm."""

from pathlib import Path

from PySide6.QtCore import QSettings

from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.files.loading import load
from berm_gui.window.document import Document
from berm_gui.window.forms.panel import InputPanel
from berm_gui.window.project_window import ProjectWindow
from berm_gui.window.results_pane import ResultsPane
from berm_gui.window.tools.toolbox import TOOLS


class MainWindow(ProjectWindow[ResultsPane]):
    layout_group = "layout"
    tool_table = TOOLS

    def __init__(self, settings: QSettings, recovery_folder: Path) -> None:
        document = Document(load(OPENING_EXAMPLE))
        super().__init__(settings, recovery_folder, document, InputPanel(document), ResultsPane(document))
        self.files.open_path(OPENING_EXAMPLE)
        self.panel.go_to_page(0)
