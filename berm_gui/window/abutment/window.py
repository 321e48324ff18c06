"""The window of an abutment, and its table of tools."""

from pathlib import Path

from PySide6.QtCore import QSettings

from berm_gui.bundled import OPENING_ABUTMENT
from berm_gui.files.loading import load_abutment
from berm_gui.window.abutment.pages import ABUTMENT_PAGES
from berm_gui.window.abutment.push_tool import PushTool
from berm_gui.window.abutment.results import AbutmentResults
from berm_gui.window.document import Document
from berm_gui.window.forms.panel import InputPanel
from berm_gui.window.project_window import ProjectWindow
from berm_gui.window.tools.toolbox import TOOLS, Tool
from solvers.abutment.parsing import parse_abutment

_ROOM_FOR_MARKS = 24
"""A tab grows when its page has a wrong value."""

ABUTMENT_TOOLS: dict[str, Tool] = {
    "push": Tool("&Push by finite elements", "Ctrl+Shift+F", PushTool),
    "soil_test": TOOLS["soil_test"],
    # A calculator that needs no section serves both windows.
    **{name: tool for name, tool in TOOLS.items() if not tool.window.uses_section},
}


class AbutmentWindow(ProjectWindow[AbutmentResults]):
    layout_group = "abutment_layout"
    tool_table = ABUTMENT_TOOLS

    def __init__(self, settings: QSettings, recovery_folder: Path) -> None:
        document = Document(load_abutment(OPENING_ABUTMENT), parse=parse_abutment)
        panel = InputPanel(document, ABUTMENT_PAGES, ())
        panel.setMinimumWidth(max(panel.minimumWidth(), panel.tabBar().sizeHint().width() + _ROOM_FOR_MARKS))
        super().__init__(settings, recovery_folder, document, panel, AbutmentResults(document))
        self.files.open_path(OPENING_ABUTMENT)
        self.panel.go_to_page(0)
