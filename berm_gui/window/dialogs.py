"""Questions and messages. They quote users' text and file names, so they are always plain text."""

import threading
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

Role = QMessageBox.ButtonRole


def _box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "bermwall", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def ask(parent: QWidget, text: str, answers: Mapping[str, Role]) -> str:
    """The answer chosen. Enter chooses the first, and Escape the last."""
    box = _box(parent, QMessageBox.Icon.Question, text)
    buttons = [box.addButton(f"&{answer}", role) for answer, role in answers.items()]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = [answer for answer, button in zip(answers, buttons, strict=True) if button is box.clickedButton()]
    box.deleteLater()
    return chosen[0] if chosen else list(answers)[-1]


def warn(parent: QWidget | None, text: str, details: str = "") -> None:
    box = _box(parent, QMessageBox.Icon.Warning, text)
    box.setDetailedText(details)
    box.exec()
    box.deleteLater()


def choose_to_open(parent: QWidget, folder: Path, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, "Open", str(folder), f"{kinds};;All files (*)")
    return Path(name) if name else None


def choose_to_save(parent: QWidget, suggestion: Path, kinds: str) -> Path | None:
    """A name typed without an ending gets the suggestion's, before the dialog asks about replacing a file."""
    dialog = QFileDialog(parent, "Save as", str(suggestion.parent), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggestion.suffix)
    dialog.selectFile(suggestion.name)
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return chosen


_showing_fault = threading.Lock()


def show_fault(trace: str) -> None:
    """Show an unexpected exception. One that recurs, as in a repaint, does not pile up boxes."""
    if _showing_fault.acquire(blocking=False):
        try:
            cause = trace.strip().rpartition("\n")[2][:300]
            text = f"bermwall met a fault of its own. Your inputs are intact, and can still be saved.\n\n{cause}"
            warn(QApplication.activeWindow(), text, trace)
        finally:
            _showing_fault.release()
