"""One page of the manual at a time, with its links and the way back."""

from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QFrame, QTextBrowser

from berm_gui.window.manual.pages import anchor, read_page
from berm_gui.window.manual.typesetting import blocks, typeset

_Place = tuple[str, int]
"""A page, and how far down it was scrolled."""


class PageView(QTextBrowser):
    moved = Signal()

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder = folder
        self.name = ""
        self.behind: list[_Place] = []
        self.ahead: list[_Place] = []
        self.setOpenLinks(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.anchorClicked.connect(self.follow)

    def follow(self, link: QUrl) -> None:
        if link.isRelative():
            self.go(link.path() or self.name, link.fragment())
        else:
            QDesktopServices.openUrl(link)

    def go(self, name: str, heading: str = "") -> None:
        if self.name:
            self.behind.append(self._place())
        self.ahead.clear()
        self._show(name, 0)
        for block in blocks(self.document()):
            if block.blockFormat().headingLevel() and anchor(block.text()) == heading:
                self.setTextCursor(QTextCursor(block))
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top) - 8)
                break

    def backward(self) -> None:
        self._retrace(self.behind, self.ahead)

    def forward(self) -> None:
        self._retrace(self.ahead, self.behind)

    def _retrace(self, source: list[_Place], other: list[_Place]) -> None:
        if source:
            other.append(self._place())
            self._show(*source.pop())

    def _place(self) -> _Place:
        return self.name, self.verticalScrollBar().value()

    def _show(self, name: str, scrolled: int) -> None:
        self.name = name
        document = self.document()
        features = QTextDocument.MarkdownFeature
        document.setMarkdown(read_page(self._folder, name), features.MarkdownDialectGitHub | features.MarkdownNoHTML)
        typeset(document, self.palette())
        self.moveCursor(QTextCursor.MoveOperation.Start)
        # Qt lays out a long page bit by bit, and cannot scroll to a part that it has not reached.
        document.documentLayout().blockBoundingRect(document.lastBlock())
        self.verticalScrollBar().setMaximum(max(0, round(document.size().height()) - self.viewport().height()))
        self.verticalScrollBar().setValue(scrolled)
        self.moved.emit()

    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        """Shrunk here, since Qt's own scaling drops the thin lines of a screenshot."""
        image = QImage(str(self._folder / QUrl(name).path()))
        width = round((self.viewport().width() - 2 * self.document().documentMargin()) * self.devicePixelRatioF())
        if 0 < width < image.width():
            image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(self.devicePixelRatioF())
        return image

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            typeset(self.document(), self.palette())
