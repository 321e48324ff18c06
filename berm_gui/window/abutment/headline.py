"""The capacity, in words and numbers, above an abutment's figures."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from berm_gui.abutment.wording import BASIS, capacity_sentence, chosen_capacity, chosen_total
from berm_gui.window.theme import LIGHT, Theme
from berm_gui.window.views.labels import LineLabel, LinkLabel
from solvers.abutment.results import AbutmentResult


class Headline(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._theme = LIGHT
        self._colour = LIGHT.muted
        self._result: AbutmentResult | None = None
        self._problem = ""
        self._figure, self._sentence = LineLabel(bold=True, scale=1.45), LineLabel(bold=True)
        self.warning_count, self._basis, self._warning = LinkLabel(), LineLabel(), LineLabel()
        self._figure.setFixedWidth(self._figure.fontMetrics().horizontalAdvance("000000.0 kN") + 12)
        grid = QGridLayout(self)
        grid.setContentsMargins(18, 5, 12, 5)
        grid.setVerticalSpacing(2)
        grid.addWidget(self._figure, 0, 0, 2, 1, Qt.AlignmentFlag.AlignVCenter)
        grid.addWidget(self.warning_count, 2, 0)
        for row, label in enumerate((self._sentence, self._basis, self._warning)):
            grid.addWidget(label, row, 1)
        grid.setColumnMinimumWidth(0, self._figure.width())
        grid.setColumnStretch(1, 1)
        self.setFixedHeight(grid.sizeHint().height())
        self.setAccessibleName("Capacity")

    def show_result(self, result: AbutmentResult | None, problem: str = "") -> None:
        """With neither, the result is on its way."""
        self._result, self._problem = result, problem
        self._refresh()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self._refresh()

    def text(self) -> str:
        labels = self._figure, self._sentence, self._basis, self.warning_count, self._warning
        return "\n".join(label.text for label in labels if label.text)

    def _refresh(self) -> None:
        theme, result = self._theme, self._result
        if result is None:
            figure, sentence = "No result" if self._problem else "Working…", self._problem
            self._colour = theme.error if self._problem else theme.muted
        else:
            capacity, sentence = chosen_capacity(result), capacity_sentence(result)
            figure = f"{chosen_total(result.project, capacity):z.1f} kN" if capacity else "No result"
            self._colour = theme.accent if capacity else theme.error
        warnings = result.warnings if result else ()
        count = f"{len(warnings) or 'No'} warning{'' if len(warnings) == 1 else 's'}" if result else ""
        self._figure.show_text(figure, self._colour)
        self._sentence.show_text(sentence, theme.ink if result else self._colour)
        self._basis.show_text(BASIS if result else "", theme.muted)
        self.warning_count.show_text(count, theme.warning if warnings else theme.muted)
        self._warning.show_text(warnings[0].message if warnings else "", theme.warning)
        self.setAccessibleDescription(self.text())
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(self._theme.paper))
            painter.fillRect(0, 0, 6, self.height(), QColor(self._colour))
            painter.fillRect(0, self.height() - 1, self.width(), 1, QColor(self._theme.border))
