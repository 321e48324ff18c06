"""The menu bar: one function a menu."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSettings
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QMessageBox

from berm_gui.bundled import OPENING_ABUTMENT, OPENING_EXAMPLE, abutment_example_paths, example_paths
from berm_gui.files.project import read_project
from berm_gui.version import __version__
from berm_gui.window.appearance import CHOICES, Appearance
from berm_gui.window.document import Document
from berm_gui.window.export_commands import ExportCommands
from berm_gui.window.file_commands import FileCommands
from berm_gui.window.forms.panel import InputPanel
from berm_gui.window.live_results import LiveResults
from berm_gui.window.manual.window import open_manual
from berm_gui.window.recent import recent_files
from berm_gui.window.tools.toolbox import Toolbox

_ABOUT = (
    f"<h3>bermwall {__version__}</h3>"
    "<p>Checks embedded retaining walls held up by earth berms, by multiple Coulomb wedges, "
    "and finds the passive resistance of abutments and anchor blocks.</p>"
    "<p>Its results aid an engineer's judgement and do not replace it.</p>"
    "<p>Made with Qt for Python, under the LGPL, pyqtgraph and Typst.</p>"
)


def _add(menu: QMenu, text: str, command: Callable[[], object], keys: str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: command())
    return action


def _add_file(menu: QMenu, text: str, path: Path, files: FileCommands) -> None:
    _add(menu, text.replace("&", "&&"), partial(files.open_path, path))


def add_file_menu(
    bar: QMenuBar, files: FileCommands, exports: ExportCommands, settings: QSettings, table_name: str
) -> None:
    menu = bar.addMenu("&File")
    new = menu.addMenu("&New")
    _add(new, "&Wall and berm", partial(files.new, OPENING_EXAMPLE), "Ctrl+N")
    _add(new, "&Abutment or anchor block", partial(files.new, OPENING_ABUTMENT), "Ctrl+Shift+N")
    _add(menu, "&Open…", files.open, "Ctrl+O")
    recent = menu.addMenu("Open &recent")
    menu.addSeparator()
    _add(menu, "&Save", files.save, "Ctrl+S")
    _add(menu, "Save &as…", files.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    _add(menu, "&Import workbook…", files.import_workbook, "Ctrl+I")
    kinds = menu.addMenu("&Export")
    _add(kinds, "&Calc sheet (PDF)…", partial(exports.export, ".pdf"), "Ctrl+Shift+E")
    _add(kinds, "Excel &workbook…", partial(exports.export, ".xlsx"))
    _add(kinds, f"{table_name} (CSV)…", partial(exports.export, ".csv"))
    menu.addSeparator()
    _add(menu, "Pre&view calc sheet", exports.preview, "Ctrl+Shift+P")
    _add(menu, "&Print…", exports.print, "Ctrl+P")
    menu.addSeparator()
    _add(menu, "&Quit", bar.window().close, "Ctrl+Q")

    def list_recent() -> None:
        recent.clear()
        for path in recent_files(settings):
            _add_file(recent, str(path), path, files)
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)


def add_edit_menu(bar: QMenuBar, document: Document[Any], panel: InputPanel, results: LiveResults) -> None:
    menu = bar.addMenu("&Edit")
    undo = document.history.createUndoAction(menu, "&Undo")
    undo.setShortcuts(QKeySequence.StandardKey.Undo)
    redo = document.history.createRedoAction(menu, "&Redo")
    redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
    menu.addActions([undo, redo])
    menu.addSeparator()
    _add(menu, "Go to the &wrong value", panel.go_to_problem, "F8")
    _add(menu, "&Check again", results.check, "F5")


def add_view_menu(bar: QMenuBar, panel: InputPanel, results: LiveResults, appearance: Appearance) -> None:
    menu = bar.addMenu("&View")
    for index in range(panel.count()):
        _add(menu, f"&{panel.tabText(index)}", partial(panel.go_to_page, index), f"Ctrl+{index + 1}")
    if panel.dock.tables:
        _add(menu, "Input ta&bles", panel.toggle_tables, "Ctrl+T")
    menu.addSeparator()
    for text, command, keys in results.view_commands():
        _add(menu, text, command, keys)
    themes = menu.addMenu("&Theme")
    group = QActionGroup(themes)
    for choice in CHOICES:
        action = group.addAction(_add(themes, f"&{choice.title()}", partial(appearance.choose, choice)))
        action.setCheckable(True)
        action.setChecked(choice == appearance.choice)


def add_analysis_menu(bar: QMenuBar, tools: Toolbox) -> None:
    menu = bar.addMenu("&Analysis")
    for name, tool in tools.table.items():
        _add(menu, f"{tool.text}…", partial(tools.open, name), tool.keys)


def add_examples_menu(bar: QMenuBar, files: FileCommands) -> None:
    menu = bar.addMenu("E&xamples")
    for heading, paths in (("Walls and berms", example_paths()), ("Abutments", abutment_example_paths())):
        menu.addSection(heading)
        for path in paths:
            _add_file(menu, read_project(path).title, path, files)


def add_help_menu(bar: QMenuBar, tools: Toolbox) -> None:
    menu = bar.addMenu("&Help")
    _add(menu, "&Manual", partial(open_manual, bar.window()), "F1")
    _add(menu, "A &first check", partial(open_manual, bar.window(), "first-check.md"))
    _add(menu, "&Validation…", partial(tools.open, "validation"))
    menu.addSeparator()
    _add(menu, "&About bermwall", partial(QMessageBox.about, bar.window(), "About bermwall", _ABOUT))
