"""The manual's window: its contents, the page, and a search of every page."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QShortcut, QTextCursor, QTextDocument
from PySide6.QtWidgets import QLabel, QLineEdit, QListWidget, QListWidgetItem, QMainWindow, QSplitter, QWidget

from berm_gui.bundled import MANUAL
from berm_gui.window.manual.page_view import PageView
from berm_gui.window.manual.pages import INDEX, contents, read_page

_SIZE = QSize(1100, 860)
_CONTENTS_WIDTH = 250


class ManualWindow(QMainWindow):
    def __init__(self, parent: QWidget | None, folder: Path = MANUAL) -> None:
        super().__init__(parent)
        self.setWindowTitle("bermwall manual")
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self._entries = contents(folder)
        self._texts = {entry.name: _plain(read_page(folder, entry.name)) for entry in self._entries}
        self.page, self.contents = PageView(folder), QListWidget()
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.contents)
        splitter.addWidget(self.page)
        splitter.setStretchFactor(1, 1)
        self.setCentralWidget(splitter)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * 0.92))
        splitter.setSizes([_CONTENTS_WIDTH, self.width() - _CONTENTS_WIDTH])

        self._bar = self.addToolBar("Manual")
        self._bar.setMovable(False)
        self._back = self._add("← Back", self.page.backward, "Alt+Left")
        self._forward = self._add("Forward →", self.page.forward, "Alt+Right")
        self._bar.addSeparator()
        self.search = QLineEdit(placeholderText="Find in the manual (Ctrl+F)", clearButtonEnabled=True)
        self.search.setMaximumWidth(340)
        self._bar.addWidget(self.search)
        self._add("Previous", lambda: self.find_next(backward=True), "Shift+F3")
        self._add("Next", self.find_next, "F3")
        self.found = QLabel(indent=8)
        self._bar.addWidget(self.found)
        QShortcut(QKeySequence("Ctrl+F"), self, self._start_search)
        QShortcut(QKeySequence("Escape"), self, self.close)

        self.search.textChanged.connect(self._list_pages)
        self.search.returnPressed.connect(self.find_next)
        self.contents.currentItemChanged.connect(self._choose)
        self.page.moved.connect(self._show_place)
        self._list_pages()
        self.page.go(INDEX)
        self.page.setFocus()

    def _add(self, text: str, command: Callable[[], None], keys: str) -> QAction:
        action = self._bar.addAction(text)
        action.setShortcut(QKeySequence(keys))
        action.setToolTip(keys)
        action.triggered.connect(lambda: command())
        return action

    def _start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _sought(self) -> str:
        return self.search.text().strip()

    def _matching(self) -> list[str]:
        return [name for name, text in self._texts.items() if self._sought().lower() in text]

    def _list_pages(self) -> None:
        """All of them, or those that hold the text sought."""
        names, group = self._matching(), ""
        self.contents.blockSignals(True)
        self.contents.clear()
        for entry in (entry for entry in self._entries if entry.name in names):
            if entry.group != group:
                group = entry.group
                heading = self._add_row(group, None, 30)
                font = heading.font()
                font.setBold(True)
                heading.setFont(font)
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
            self._add_row(f"   {entry.title}", entry.name, 22)
        self.contents.blockSignals(False)
        count = {0: "Not found", 1: "On 1 page"}.get(len(names), f"On {len(names)} pages")
        self.found.setText(count if self._sought() else "")
        self._show_place()

    def _add_row(self, text: str, name: str | None, height: int) -> QListWidgetItem:
        row = QListWidgetItem(text, self.contents)
        row.setData(Qt.ItemDataRole.UserRole, name)
        row.setSizeHint(QSize(0, max(height, self.fontMetrics().height())))
        return row

    def _show_place(self) -> None:
        self._back.setEnabled(bool(self.page.behind))
        self._forward.setEnabled(bool(self.page.ahead))
        names = [self.contents.item(row).data(Qt.ItemDataRole.UserRole) for row in range(self.contents.count())]
        self.contents.blockSignals(True)
        self.contents.setCurrentRow(names.index(self.page.name) if self.page.name in names else -1)
        self.contents.blockSignals(False)

    def _choose(self, row: QListWidgetItem | None) -> None:
        if row is not None and (name := row.data(Qt.ItemDataRole.UserRole)):
            self.page.go(name)
            self.page.find(self._sought())

    def find_next(self, backward: bool = False) -> None:
        """On this page, or else on the next that holds the text, round to the first."""
        flags = QTextDocument.FindFlag.FindBackward if backward else QTextDocument.FindFlag(0)
        matching = self._matching()
        if not self._sought() or not matching or self.page.find(self._sought(), flags):
            return
        names = list(self._texts)[:: -1 if backward else 1]
        after = names.index(self.page.name) + 1 if self.page.name in names else 0
        self.page.go(next(name for name in names[after:] + names[:after] if name in matching))
        if backward:
            self.page.moveCursor(QTextCursor.MoveOperation.End)
        self.page.find(self._sought(), flags)


def _plain(markdown: str) -> str:
    document = QTextDocument()
    document.setMarkdown(markdown)
    return document.toPlainText().lower()


def open_manual(owner: QWidget, name: str | None = None) -> ManualWindow:
    """One for each window. With no page named, it comes back where it was left."""
    manual = owner.findChild(ManualWindow) or ManualWindow(owner)
    manual.show()
    if name is not None:
        manual.page.go(name)
    manual.raise_()
    manual.activateWindow()
    return manual
