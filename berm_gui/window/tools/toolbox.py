"""The table of tools, and their windows."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtWidgets import QWidget

from berm_gui.report.blocks import Block
from berm_gui.window.document import Document
from berm_gui.window.theme import LIGHT, Theme
from berm_gui.window.tools.bounds_tool import BoundsTool
from berm_gui.window.tools.coefficients_tool import CoefficientsTool
from berm_gui.window.tools.design_tool import DesignTool
from berm_gui.window.tools.fe_tool import FiniteElementTool
from berm_gui.window.tools.soil_test_tool import SoilTestTool
from berm_gui.window.tools.sweep_tool import SweepTool
from berm_gui.window.tools.tool_window import ToolWindow
from berm_gui.window.tools.validation_tool import ValidationTool


class Tool(NamedTuple):
    text: str
    """In the menu, with & before its letter."""
    keys: str
    window: type[ToolWindow[Any]]


TOOLS = {
    "design": Tool("&Design", "Ctrl+D", DesignTool),
    "sweep": Tool("&Sweep", "Ctrl+Shift+D", SweepTool),
    "bounds": Tool("&Bounds", "Ctrl+B", BoundsTool),
    "fe": Tool("&Finite elements", "Ctrl+Shift+F", FiniteElementTool),
    "soil_test": Tool("Soil &test", "Ctrl+Shift+T", SoilTestTool),
    "coefficients": Tool("Earth pressure &coefficients", "Ctrl+K", CoefficientsTool),
}
HELP_TOOLS = {"validation": Tool("&Validation", "", ValidationTool)}
"""In the Help menu of every window."""


class Toolbox:
    def __init__(
        self, window: QWidget, document: Document[Any], folder: Callable[[], Path], table: Mapping[str, Tool] = TOOLS
    ) -> None:
        self.table = table
        self._every = {**table, **HELP_TOOLS}
        self._arguments = window, document, folder
        self._theme = LIGHT
        self.opened: dict[str, ToolWindow[Any]] = {}

    def open(self, name: str) -> ToolWindow[Any]:
        """A window that was closed comes back with its settings and its result."""
        if name not in self.opened:
            self.opened[name] = tool = self._every[name].window(*self._arguments)
            tool.setWindowTitle(self._every[name].text.replace("&", ""))
            tool.set_theme(self._theme)
        tool = self.opened[name]
        tool.show()
        tool.raise_()
        tool.activateWindow()
        return tool

    def sheet_blocks(self) -> list[Block]:
        """Of every result that is current and wanted on the calc sheet."""
        return [block for name in self._every if name in self.opened for block in self.opened[name].sheet_blocks()]

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        for tool in self.opened.values():
            tool.set_theme(theme)

    def shut_down(self) -> None:
        for tool in self.opened.values():
            tool.runner.shut_down()
            tool.close()
