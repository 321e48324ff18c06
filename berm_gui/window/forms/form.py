"""A column of headed rows, each tied to one field of the document."""

import html
from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QWidget

from berm_gui.numbers import number_text
from berm_gui.window.document import Document, State
from berm_gui.window.forms.editors import NotesField, NumberField, editor_for
from berm_gui.window.typed import SLOPE
from solvers.model.parsing import declaration_at, table_at
from solvers.model.problems import FieldPath

Condition = Callable[[State], bool]

_COLUMNS = 4


def _label(text: str, role: str, *, wraps: bool = False) -> QLabel:
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
    label.setProperty("role", role)
    return label


def _symbol_markup(symbol: str) -> str:
    """γsat with its subscript, and δp/φ′ with its own."""
    return "/".join(
        f"{part[0]}<sub>{part[1:]}</sub>" if part[1:].isalnum() and part != "EI" else part for part in symbol.split("/")
    )


class Row:
    """Label, symbol, editor and unit, and under them the reason why the value is wrong."""

    def __init__(self, grid: QGridLayout, document: Document, path: FieldPath, when: Condition | None) -> None:
        self.path = path
        self._when = when
        self._shown = True
        declared = declaration_at(path)
        self.help = declared.help + (" Type degrees, or a ratio such as 2H:1V." if path == SLOPE else "")
        self.editor = editor_for(path)
        self.editor.setAccessibleName(f"{declared.label} {declared.unit}".strip())
        self.editor.setAccessibleDescription(self.help)
        self.editor.edited.connect(lambda value: document.edit({path: value}, f"Change {declared.label.lower()}"))
        self.editor.finished.connect(document.end_step)
        self.reason = _label("", "reason", wraps=True)
        self._widgets: list[QWidget] = [_label(declared.label, "name"), self.editor]
        self._place(grid, declared.symbol, declared.unit)
        self.reason.hide()
        for widget in self._widgets:
            widget.setToolTip(f"<p>{html.escape(self.help)}</p>")

    def _place(self, grid: QGridLayout, symbol: str, unit: str) -> None:
        line = grid.rowCount()
        grid.addWidget(self._widgets[0], line, 0)
        if isinstance(self.editor, NumberField):
            # Made only where it is placed: Qt crashes if Python collects a stray widget while a theme is applied.
            self._unit = _label(unit, "quiet")
            symbol_label = _label(_symbol_markup(symbol), "quiet")
            symbol_label.setTextFormat(Qt.TextFormat.RichText)
            grid.addWidget(symbol_label, line, 1, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(self.editor, line, 2)
            grid.addWidget(self._unit, line, 3)
            self._widgets += [symbol_label, self._unit]
            self.editor.setFixedWidth(self.editor.fontMetrics().horizontalAdvance("0" * 10))
            default = table_at(self.path[:-1]).model_fields[str(self.path[-1])].default
            self.editor.setPlaceholderText(number_text(default) if isinstance(default, float) else "")
        elif isinstance(self.editor, NotesField):
            grid.addWidget(self.editor, line + 1, 0, 1, _COLUMNS)
            grid.setRowStretch(line + 1, 100)
        else:
            grid.addWidget(self.editor, line, 1, 1, _COLUMNS - 1)
        grid.addWidget(self.reason, grid.rowCount(), 0, 1, _COLUMNS)

    def refresh(self, state: State) -> None:
        value = state.value(self.path)
        self.editor.show_value(value)
        if self.path == SLOPE and isinstance(self.editor, NumberField):
            is_ratio = isinstance(value, float) and ":" in self.editor.text()
            self._unit.setText(f"{value:.1f}°" if is_ratio else "°")
        reason = " ".join(
            f"{problem.reason[0].upper()}{problem.reason[1:]}."
            for problem in state.problems
            if problem.path == self.path
        )
        if reason != self.reason.text():
            self.reason.setText(reason)
            self.reason.setVisible(bool(reason))
            self.editor.setProperty("wrong", bool(reason))
            self.editor.style().polish(self.editor)
        # A wrong value stays in sight even where it does not apply, or it could not be mended.
        shown = bool(reason) or self._when is None or self._when(state)
        if shown != self._shown:
            self._shown = shown
            for widget in self._widgets:
                widget.setVisible(shown)


class Form(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._document = document
        self._notes: list[tuple[QLabel, Callable[[State], str]]] = []
        self._column = QGridLayout(self)
        self._column.setContentsMargins(10, 2, 8, 6)
        self._column.setHorizontalSpacing(6)
        self._column.setVerticalSpacing(3)
        self._column.setColumnStretch(1, 1)

    def add_heading(self, text: str, beside: QWidget | None = None) -> None:
        line = QHBoxLayout()
        line.setContentsMargins(0, 7, 0, 1)
        line.addWidget(_label(text, "heading"), 1)
        if beside is not None:
            line.addWidget(beside)
        self._column.addLayout(line, self._column.rowCount(), 0, 1, _COLUMNS)

    def add_fields(self, table: FieldPath, *keys: str, when: Condition | None = None, empty: str = "") -> None:
        """`empty` says what a field means when nothing is typed in it."""
        for key in keys:
            row = Row(self._column, self._document, (*table, key), when)
            if empty and isinstance(row.editor, NumberField):
                row.editor.setPlaceholderText(empty)
            self.rows.append(row)

    def add_note(self, text_of: Callable[[State], str]) -> None:
        """A remark that shows only when it has something to say."""
        label = _label("", "quiet", wraps=True)
        self._column.addWidget(label, self._column.rowCount(), 0, 1, _COLUMNS)
        self._notes.append((label, text_of))

    def finish(self) -> None:
        self._column.setRowStretch(self._column.rowCount(), 1)

    def refresh(self, state: State) -> None:
        for row in self.rows:
            row.refresh(state)
        for label, text_of in self._notes:
            label.setText(text_of(state))
            label.setVisible(bool(label.text()))
