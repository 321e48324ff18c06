"""A label that never asks for more room."""

import html

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget


class LineLabel(QWidget):
    """One line of plain text, cut short with an ellipsis. Changing it moves nothing else."""

    def __init__(
        self, *, bold: bool = False, scale: float = 1.0, align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft
    ) -> None:
        super().__init__()
        self.text = ""
        self._colour = ""
        self._align = align | Qt.AlignmentFlag.AlignVCenter
        font = self.font()
        font.setBold(bold)
        font.setPointSizeF(font.pointSizeF() * scale)
        self.setFont(font)
        self.setFixedHeight(self.fontMetrics().height() + 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    @property
    def text_width(self) -> int:
        return self.fontMetrics().horizontalAdvance(self.text)

    def show_text(self, text: str, colour: str) -> None:
        if (text, colour) != (self.text, self._colour):
            self.text, self._colour = text, colour
            self.setAccessibleName(text)
            self.setToolTip(f"<p>{html.escape(text)}</p>" if text else "")
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        area = self.contentsRect()
        text = self.fontMetrics().elidedText(" ".join(self.text.split()), Qt.TextElideMode.ElideRight, area.width())
        with QPainter(self) as painter:
            painter.setPen(QColor(self._colour))
            painter.drawText(area, self._align, text)


class LinkLabel(LineLabel):
    """A summary that leads to its details."""

    clicked = Signal()

    def __init__(self) -> None:
        super().__init__()
        font = self.font()
        font.setUnderline(True)
        self.setFont(font)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.text and event.button() == Qt.MouseButton.LeftButton:
            self.clicked.emit()
