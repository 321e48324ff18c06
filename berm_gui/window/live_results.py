"""What a window asks of the pane that shows its results."""

from collections.abc import Callable
from typing import ClassVar

from PySide6.QtCore import QByteArray
from PySide6.QtWidgets import QWidget

from berm_gui.window.jobs import JobRunner
from berm_gui.window.theme import Theme


class LiveResults(QWidget):
    table_name: ClassVar[str]
    """What the CSV export holds, as the menu names it."""

    def __init__(self) -> None:
        super().__init__()
        self.runner = JobRunner(self)

    def check(self) -> None:
        """Work the results out for the document as it stands."""
        raise NotImplementedError

    def view_commands(self) -> list[tuple[str, Callable[[], object], str]]:
        """For the View menu: text, command and keys."""
        return []

    def make_room(self, wanted: bool) -> None:
        """Hide the tables of results while the input tables are open."""
        raise NotImplementedError

    def set_theme(self, theme: Theme) -> None:
        raise NotImplementedError

    def save_layout(self) -> QByteArray:
        raise NotImplementedError

    def restore_layout(self, state: QByteArray) -> None:
        raise NotImplementedError

    def shut_down(self) -> None:
        self.runner.shut_down()
