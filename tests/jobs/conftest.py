"""Whole jobs, done in the window. Each leaves its screens and PDFs in its temporary folder: see pytest's --basetemp."""

import itertools

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from tests.window.conftest import user  # noqa: F401

LAPTOP = (1366, 736)
"""What a title bar leaves of the smallest screen."""


class Desk:
    def __init__(self, person):
        self._user, self._count = person, itertools.count(1)

    def choose(self, window, text):
        """A command of the menus."""
        actions = window.findChildren(QAction)
        next(action for action in actions if action.text().replace("&", "").rstrip("…") == text).trigger()

    def look(self, widget, name):
        QApplication.processEvents()
        assert widget.width() <= LAPTOP[0] and widget.height() <= LAPTOP[1], name
        widget.grab().save(str(self._user.folder / f"{next(self._count):02} {name}.png"))

    def look_through(self, widget, tabs, name):
        first = tabs.currentIndex()
        for index in filter(tabs.isTabVisible, range(tabs.count())):
            tabs.setCurrentIndex(index)
            self.look(widget, f"{name} {index}")
        tabs.setCurrentIndex(first)

    def finish(self, runner):
        self._user.qtbot.waitUntil(lambda: not runner.busy, timeout=300_000)

    def compared(self, window):
        """The check, once the slower methods have joined it."""
        self._user.result(window)
        self._user.qtbot.waitUntil(lambda: "curved" in window.results.result.cases[0].methods, timeout=120_000)
        self.finish(window.results.runner)
        return window.results.result

    def run(self, tool):
        tool.run_button.click()
        self.finish(tool.runner)
        assert tool.current is not None, tool.status.text()
        return tool.current

    def export(self, window, name):
        path = self._user.chosen_file = self._user.folder / name
        window.exports.export(path.suffix)
        self.finish(window.exports.runner)
        assert not self._user.warnings
        return path

    def calc_sheet(self, window):
        """Its words."""
        path = self.export(window, "sheet.pdf")
        return " ".join(word for page in PdfReader(path).pages for word in page.extract_text().split())


@pytest.fixture
def desk(user):  # noqa: F811
    return Desk(user)
