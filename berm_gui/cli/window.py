"""`bermwall [FILE]`: the only command that loads Qt."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from berm_gui.cli import console

_INSTEAD = "To check a project without the window, run: bermwall check FILE"


def open_window(path: Path | None) -> int:
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        return console.refuse(f"there is no screen to open the window on. {_INSTEAD}")
    try:
        with _failed_start_explained():
            from berm_gui.window.app import run

            return run(path)
    except ImportError as error:
        return console.refuse(f"the window needs a library that cannot be loaded ({error}). {_INSTEAD}")


@contextmanager
def _failed_start_explained() -> Iterator[None]:
    """Qt aborts the process when it cannot reach the screen, and its message handler is the only place to step in."""
    from PySide6.QtCore import QMessageLogContext, QtMsgType, qInstallMessageHandler
    from PySide6.QtGui import QGuiApplication

    reasons: list[str] = []

    def handle(kind: QtMsgType, _context: QMessageLogContext, message: str) -> None:
        if QGuiApplication.screens():
            # The start went well, so Qt can have its messages back.
            qInstallMessageHandler(None)
            print(message, file=sys.stderr)
        elif kind == QtMsgType.QtFatalMsg:
            reason = " ".join((reasons or [message])[0].split())
            os._exit(console.refuse(f"the window cannot be opened ({reason}). {_INSTEAD}"))
        else:
            reasons.append(message)

    qInstallMessageHandler(handle)
    try:
        yield
    finally:
        qInstallMessageHandler(None)
