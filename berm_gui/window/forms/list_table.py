"""One list of inputs as a table, with its buttons and the reason why a cell is wrong."""

import copy
import csv
import io
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QCheckBox, QHBoxLayout, QTableView, QToolButton, QVBoxLayout, QWidget

from berm_gui.files.csv_table import inert
from berm_gui.window.document import Document
from berm_gui.window.forms.cell_editing import CellDelegate
from berm_gui.window.forms.columns import InputList
from berm_gui.window.forms.form import role_label
from berm_gui.window.forms.list_model import ListModel
from berm_gui.window.forms.pasting import PasteError, paste, read_cells
from berm_gui.window.theme import Theme
from berm_gui.window.typed import problem_sentence
from solvers.model.fields import Number, Points, Rows, Text
from solvers.model.problems import FieldPath


class ListTable(QWidget):
    def __init__(self, document: Document[Any], inputs: InputList) -> None:
        super().__init__()
        self.model = ListModel(document, inputs)
        self._document = document
        self._inputs = inputs
        self._name = self.model.declared.label.lower()
        self._remark = ""
        """What the last paste did, until the next edit."""
        self.view = self._make_view()
        self.remark = role_label("", "quiet", wraps=True)
        self.reason = role_label("", "reason", wraps=True)
        self._more = QCheckBox("More columns", self)
        self._more.setVisible(any(column.declared.advanced for column in self.model.columns))
        self._more.toggled.connect(self._show_columns)
        self._buttons = QHBoxLayout()
        self._add = self._command("Add row", "Ins", self.add_row)
        self._remove = self._command("Remove", "Ctrl+Del", self.remove_rows)
        self._paste = self._command("Paste", "Ctrl+V", self.paste)
        self._command("Copy table", "Ctrl+Shift+C", self.copy_table)
        self._command("Copy", "Ctrl+C", self.copy, button=False)
        self._command("Clear", "Del", self.clear_cells, button=False)
        self._command("Move up", "Alt+Up", lambda: self.move_row(-1), button=False)
        self._command("Move down", "Alt+Down", lambda: self.move_row(1), button=False)
        self._buttons.addWidget(self._more)
        self._buttons.addSpacing(8)
        self._buttons.addWidget(self.remark, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 4, 8, 0)
        layout.setSpacing(3)
        layout.addLayout(self._buttons)
        layout.addWidget(self.view, 1)
        layout.addWidget(self.reason)
        self._show_columns()

    def _make_view(self) -> QTableView:
        view = QTableView(self, wordWrap=False)
        view.setAlternatingRowColors(True)
        view.setAccessibleName(self.model.declared.label)
        view.setModel(self.model)
        # Tab goes on to the next cell while typing, and otherwise leaves the table.
        view.setTabKeyNavigation(False)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        delegate = CellDelegate(self.model, view)
        delegate.block_pasted.connect(self.paste)
        view.setItemDelegate(delegate)
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        view.selectionModel().currentChanged.connect(self._explain)
        digit = self.fontMetrics().horizontalAdvance("0")
        for index, column in enumerate(self.model.columns):
            digits = 10 if isinstance(column.declared, Number) else 24 if isinstance(column.declared, Text) else 14
            view.setColumnWidth(index, max(digits * digit, view.horizontalHeader().sectionSizeHint(index)))
        return view

    def _command(self, text: str, keys: str, command: Callable[[], None], *, button: bool = True) -> QAction:
        action = QAction(text, self.view)
        action.setShortcut(QKeySequence(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setToolTip(f"{text} ({keys})")
        action.triggered.connect(lambda: command())
        self.view.addAction(action)
        if button:
            tool = QToolButton(self)
            tool.setDefaultAction(action)
            self._buttons.addWidget(tool)
        return action

    def set_theme(self, theme: Theme) -> None:
        self.model.theme = theme
        self.view.viewport().update()

    def refresh(self) -> None:
        self.model.refresh()
        declared, count = self.model.declared, len(self.model.rows)
        assert isinstance(declared, Rows | Points)
        self._paste.setEnabled(not self._is_absent)
        self._add.setEnabled(not self._is_absent and count < declared.most)
        self._remove.setEnabled(count > self._fewest)
        self._remark = ""
        self._explain()

    @property
    def _is_absent(self) -> bool:
        return bool(self._inputs.absent) and not self.model.rows

    @property
    def _fewest(self) -> int:
        return self.model.declared.fewest if isinstance(self.model.declared, Rows) else 2

    @property
    def _shown_columns(self) -> int:
        return sum(self._more.isChecked() or not column.declared.advanced for column in self.model.columns)

    def _show_columns(self) -> None:
        for index in range(len(self.model.columns)):
            self.view.setColumnHidden(index, index >= self._shown_columns)

    def _explain(self) -> None:
        current, problems = self.view.currentIndex(), self.model.problems
        help = self.model.declared.help
        if current.isValid() and current.column():
            help = self.model.columns[current.column()].declared.help
        self.remark.setText(self._remark or (self._inputs.absent if self._is_absent else help))
        reason = ""
        if problems:
            if any(self.model.index_of(problem.path).column() >= self._shown_columns for problem in problems):
                self._more.setChecked(True)
            here = self.model.fault(current) if current.isValid() else ""
            reason = here or problem_sentence(problems[0], self._document.root)
            reason += f" And {len(problems) - 1} more." if len(problems) > 1 else ""
        self.reason.setText(reason)
        self.reason.setVisible(bool(reason))

    def go_to(self, path: FieldPath) -> None:
        index = self.model.index_of(path)
        if index.column() >= self._shown_columns:
            self._more.setChecked(True)
        self._choose(index)

    def _choose(self, index: QModelIndex) -> None:
        # The view's own method would add to the selection while the Ctrl of a shortcut is down.
        self.view.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.view.setFocus(Qt.FocusReason.TabFocusReason)

    def _replace(self, rows: list[Any], text: str, current: int) -> None:
        column = max(self.view.currentIndex().column(), 0)
        self._document.edit_once({self.model.path: rows}, text)
        self._choose(self.model.index(min(current, len(rows) - 1), column))

    def add_row(self) -> None:
        """Below the current row."""
        rows, current = self.model.rows, self.view.currentIndex()
        index = current.row() + 1 if current.isValid() else len(rows)
        if isinstance(self.model.declared, Points):
            index = min(index, len(rows) - 1)
        row = self._inputs.new_row(self._document.state, index)
        self._replace([*rows[:index], row, *rows[index:]], f"Add to the {self._name}", index)

    def remove_rows(self) -> None:
        chosen = {index.row() for index in self._selected()}
        kept = [row for index, row in enumerate(self.model.rows) if index not in chosen]
        if len(kept) < self._fewest:
            self._say(f"Nothing was removed: at least {self._fewest} must stay.")
        elif chosen:
            self._replace(kept, f"Remove from the {self._name}", min(chosen))

    def move_row(self, step: int) -> None:
        rows, index = list(self.model.rows), self.view.currentIndex().row()
        if index >= 0 and 0 <= index + step < len(rows):
            rows.insert(index + step, rows.pop(index))
            self._replace(rows, "Move a row", index + step)

    def clear_cells(self) -> None:
        self._document.end_step()
        if cells := self._selected():
            self.model.set_cells(cells, None, "Clear cells")
        self._document.end_step()

    def paste(self) -> None:
        """One cell fills every chosen cell. A block starts at the first of them."""
        chosen = self._selected()
        corners = [(index.row(), index.column()) for index in chosen] or [(0, 0)]
        rows, remark = copy.deepcopy(self.model.rows), ""
        try:
            cells = read_cells(QApplication.clipboard().text())
            for corner in corners if len(cells) == len(cells[0]) == 1 else [min(corners)]:
                pasted = paste(cells, rows, self.model.columns, self._shown_columns, corner)
                rows, remark = pasted.rows, pasted.remark
        except PasteError as error:
            self._say(f"Nothing was pasted: {error}.")
            return
        self._document.edit_once({self.model.path: rows}, f"Paste into the {self._name}")
        if any(self._has_values(index) for index in range(self._shown_columns, len(self.model.columns))):
            self._more.setChecked(True)
        self.view.setFocus()
        self._say(remark)

    def _has_values(self, index: int) -> bool:
        column = self.model.columns[index]
        return any(column.value(row) not in (None, column.default) for row in self.model.rows)

    def copy(self) -> None:
        chosen = self._selected()
        self._copy(sorted({index.row() for index in chosen}), sorted({index.column() for index in chosen}), [])

    def copy_table(self) -> None:
        """With headings, and with any hidden column that is in use, so that pasting it back loses nothing."""
        columns = [
            index for index in range(len(self.model.columns)) if index < self._shown_columns or self._has_values(index)
        ]
        declared = [self.model.columns[index].declared for index in columns]
        headings = [f"{each.label} ({each.unit})" if each.unit else each.label for each in declared]
        self._copy(list(range(len(self.model.rows))), columns, [headings])

    def _copy(self, rows: list[int], columns: list[int], lines: list[list[str]]) -> None:
        for row in rows:
            values = [self.model.columns[index].value(self.model.rows[row]) for index in columns]
            lines.append(
                [
                    f"{value:.15g}" if isinstance(value, float) else str(inert(self.model.columns[index].text(value)))
                    for index, value in zip(columns, values, strict=True)
                ]
            )
        text = io.StringIO()
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
        QApplication.clipboard().setText(text.getvalue())

    def _selected(self) -> list[QModelIndex]:
        return [index for index in self.view.selectionModel().selectedIndexes() if index.column() < self._shown_columns]

    def _say(self, remark: str) -> None:
        self._remark = remark
        self._explain()
