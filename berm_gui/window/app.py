"""Starting the window."""

import signal
import sys
import traceback
from functools import partial
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QSettings, QStandardPaths, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from berm_gui.bundled import RESOURCES
from berm_gui.files.project import Project, read_project
from berm_gui.window import dialogs
from berm_gui.window.project_window import window_for
from solvers.model.problems import InputError
from solvers.model.section import Section


def run(path: Path | None) -> int:
    application = QApplication(["bermwall"])
    application.setApplicationName("bermwall")
    application.setDesktopFileName("bermwall")
    application.setWindowIcon(QIcon(str(RESOURCES / "icons" / "bermwall.svg")))
    sys.excepthook = show_exception
    # Python would see Ctrl+C only at the next event, and as a fault. The recovery copy keeps unsaved work.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "bermwall", "bermwall")
    data = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))
    window = window_for(_kind_of(path))(settings, data / "recovery")
    window.show()
    if path is not None:
        window.files.open_path(path)
    QTimer.singleShot(0, window.recovery.offer)
    return application.exec()


def _kind_of(path: Path | None) -> type[Project]:
    """The section's window opens a workbook, and says what is wrong with any other file."""
    try:
        return Section if path is None else type(read_project(path))
    except InputError:
        return Section


def show_exception(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    sys.__excepthook__(kind, error, trace)
    # Later, since the exception may have come from inside a repaint.
    QTimer.singleShot(0, partial(dialogs.show_fault, "".join(traceback.format_exception(error))))
