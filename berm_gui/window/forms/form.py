"""A column of headed rows, each tied to one field of the document."""

import html
from collections.abc import Callable, Collection
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QPushButton, QWidget

from berm_gui.text.numbers import number_text
from berm_gui.window.document import Document, State
from berm_gui.window.forms.editors import ChoiceField, NotesField, NumberField, SwitchField, editor_for
from berm_gui.window.typed import is_slope
from solvers.model.fields import Points, declarations
from solvers.model.parsing import declaration_at, inner_table, table_at
from solvers.model.problems import FieldPath

Condition = Callable[[State[Any]], bool]

_COLUMNS = 4


def role_label(text: str, role: str, *, wraps: bool = False) -> QLabel:
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wraps)
    label.setProperty("role", role)
    return label


def _symbol_markup(symbol: str) -> str:
    """γsat with its subscript, and δp/φ′ with its own."""
    return "/".join(
        f"{part[0]}<sub>{part[1:]}</sub>"
        if part[1:].replace(",", "").isalnum() and part not in ("EI", "EA", "ΔE", "OCR", "POP")
        else part
        for part in symbol.split("/")
    )


class Row:
    """Label, symbol, editor and unit, and under them the reason why the value is wrong."""

    def __init__(self, grid: QGridLayout, document: Document[Any], path: FieldPath, when: Condition | None) -> None:
        self.path = path
        self._when = when
        self._shown = True
        declared = declaration_at(path, document.root)
        self._is_slope = is_slope(declared)
        self._default = table_at(path[:-1], document.root).model_fields[str(path[-1])].default
        self.help = declared.help + (" Type degrees, or a ratio such as 2H:1V." if self._is_slope else "")
        self.editor = editor_for(declared)
        self.editor.setAccessibleName(f"{declared.label} {declared.unit}".strip())
        self.editor.setAccessibleDescription(self.help)
        self.editor.edited.connect(lambda value: document.edit({path: value}, f"Change {declared.label.lower()}"))
        self.editor.finished.connect(document.end_step)
        self.reason = role_label("", "reason", wraps=True)
        self._widgets: list[QWidget] = [role_label(declared.label, "name"), self.editor]
        self._place(grid, declared.symbol, declared.unit)
        self.reason.hide()
        for widget in self._widgets:
            widget.setToolTip(f"<p>{html.escape(self.help)}</p>")

    def _place(self, grid: QGridLayout, symbol: str, unit: str) -> None:
        line = grid.rowCount()
        grid.addWidget(self._widgets[0], line, 0)
        if isinstance(self.editor, NumberField):
            # Made only where it is placed: Qt crashes if Python collects a stray widget while a theme is applied.
            self._unit = role_label(unit, "quiet")
            symbol_label = role_label(_symbol_markup(symbol), "quiet")
            symbol_label.setTextFormat(Qt.TextFormat.RichText)
            grid.addWidget(symbol_label, line, 1, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(self.editor, line, 2)
            grid.addWidget(self._unit, line, 3)
            self._widgets += [symbol_label, self._unit]
            self.editor.setFixedWidth(self.editor.fontMetrics().horizontalAdvance("0" * 10))
            self.editor.setPlaceholderText(number_text(self._default) if isinstance(self._default, float) else "")
        elif isinstance(self.editor, NotesField):
            grid.addWidget(self.editor, line + 1, 0, 1, _COLUMNS)
            grid.setRowStretch(line + 1, 100)
        else:
            grid.addWidget(self.editor, line, 1, 1, _COLUMNS - 1)
        grid.addWidget(self.reason, grid.rowCount(), 0, 1, _COLUMNS)

    def refresh(self, state: State[Any]) -> None:
        value = state.value(self.path)
        picked = isinstance(self.editor, ChoiceField | SwitchField)
        self.editor.show_value(self._default if picked and value is None else value)
        if self._is_slope and isinstance(self.editor, NumberField):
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
    table_wanted = Signal(object)
    """The path of a list to show."""

    def __init__(self, document: Document[Any]) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self._document = document
        self._notes: list[tuple[QLabel, Callable[[State[Any]], str]]] = []
        self._conditional: list[tuple[QWidget, Condition]] = []
        self._list_buttons: list[tuple[QPushButton, FieldPath, str]] = []
        self._column = QGridLayout(self)
        self._column.setContentsMargins(10, 2, 8, 6)
        self._column.setHorizontalSpacing(6)
        self._column.setVerticalSpacing(3)
        self._column.setColumnStretch(1, 1)

    def add_heading(self, text: str, *beside: QWidget, when: Condition | None = None) -> None:
        heading = QWidget(self)
        line = QHBoxLayout(heading)
        line.setContentsMargins(0, 5, 0, 1)
        line.addWidget(role_label(text, "heading"), 1)
        for widget in beside:
            line.addWidget(widget)
        self._column.addWidget(heading, self._column.rowCount(), 0, 1, _COLUMNS)
        if when is not None:
            self._conditional.append((heading, when))

    def add_fields(self, table: FieldPath, *keys: str, when: Condition | None = None, empty: str = "") -> None:
        """`empty` says what a field means when nothing is typed in it."""
        for key in keys:
            row = Row(self._column, self._document, (*table, key), when)
            if empty and isinstance(row.editor, NumberField):
                row.editor.setPlaceholderText(empty)
            self.rows.append(row)

    def add_table(self, table: FieldPath, *, when: Condition | None = None, without: Collection[str] = ()) -> None:
        """Every plain field of a table that this form does not have yet."""
        kind, placed = table_at(table, self._document.root), {row.path for row in self.rows}
        for key, declared in declarations(kind).items():
            plain = inner_table(kind, key) is None and not isinstance(declared, Points)
            if plain and key not in without and (*table, key) not in placed:
                self.add_fields(table, key, when=when)

    def add_widget(self, name: str, widget: QWidget, when: Condition | None = None) -> None:
        """A row for a control that is not one field."""
        label, line = role_label(name, "name"), self._column.rowCount()
        self._column.addWidget(label, line, 0)
        self._column.addWidget(widget, line, 1, 1, _COLUMNS - 1)
        if when is not None:
            self._conditional += [(label, when), (widget, when)]

    def list_button(self, path: FieldPath, when: Condition | None = None) -> QPushButton:
        """Opens the table of a list, and says how many rows it has."""
        declared = declaration_at(path, self._document.root)
        button = QPushButton(self)
        button.setToolTip(f"<p>{html.escape(declared.help)}</p>")
        button.clicked.connect(lambda: self.table_wanted.emit(path))
        self._list_buttons.append((button, path, declared.label))
        if when is not None:
            self._conditional.append((button, when))
        return button

    def add_list_buttons(self, *paths: FieldPath) -> None:
        grid = QGridLayout()
        grid.setContentsMargins(0, 6, 0, 0)
        grid.setSpacing(3)
        for index, path in enumerate(paths):
            grid.addWidget(self.list_button(path), *divmod(index, 2))
        self._column.addLayout(grid, self._column.rowCount(), 0, 1, _COLUMNS)

    def add_note(self, text_of: Callable[[State[Any]], str]) -> None:
        """A remark that shows only when it has something to say."""
        label = role_label("", "quiet", wraps=True)
        self._column.addWidget(label, self._column.rowCount(), 0, 1, _COLUMNS)
        self._notes.append((label, text_of))

    def finish(self) -> None:
        self._column.setRowStretch(self._column.rowCount(), 1)

    def refresh(self, state: State[Any]) -> None:
        for row in self.rows:
            row.refresh(state)
        for widget, when in self._conditional:
            widget.setVisible(when(state))
        for button, path, title in self._list_buttons:
            count = len(state.value(path) or ())
            wrong = any(problem.path[: len(path)] == path for problem in state.problems)
            button.setText(f"{title} (!)" if wrong else f"{title} ({count})" if count else f"{title}…")
        for label, text_of in self._notes:
            label.setText(text_of(state))
            label.setVisible(bool(label.text()))
