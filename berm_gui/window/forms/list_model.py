"""A list of the document, as Qt's tables see it."""

import copy
import html
from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from berm_gui.window.document import Document
from berm_gui.window.forms.columns import InputList, columns_of
from berm_gui.window.theme import LIGHT
from berm_gui.window.typed import problem_sentence
from solvers.model.fields import Number, Switch
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath, Problem

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_TOP = QModelIndex()

FAULT_ROLE = _Role.UserRole + 1


class ListModel(QAbstractTableModel):
    def __init__(self, document: Document[Any], inputs: InputList) -> None:
        super().__init__(document)
        self.document = document
        self.path = inputs.path
        self.declared = declaration_at(inputs.path, document.root)
        self.columns = columns_of(inputs, document.root)
        self.theme = LIGHT
        self.rows: list[Any] = []
        self.problems: list[Problem] = []

    def refresh(self) -> None:
        """Never a reset, which would close the cell that is being typed in."""
        state = self.document.state
        rows = state.value(self.path) or []
        problems = [problem for problem in state.problems if problem.path[: len(self.path)] == self.path]
        if (rows, problems) == (self.rows, self.problems):
            return
        before, same_marks = self.rows, problems == self.problems
        old, new = len(before), len(rows)
        if new > old:
            self.beginInsertRows(_TOP, old, new - 1)
        elif new < old:
            self.beginRemoveRows(_TOP, new, old - 1)
        self.rows, self.problems = rows, problems
        if new > old:
            self.endInsertRows()
        elif new < old:
            self.endRemoveRows()
        if new == old and same_marks:
            # Painting every cell would take a quarter of each frame of a drag.
            for row in (row for row in range(new) if rows[row] != before[row]):
                for index, column in enumerate(self.columns):
                    if column.value(rows[row]) != column.value(before[row]):
                        self.dataChanged.emit(self.index(row, index), self.index(row, index))
        elif rows:
            self.dataChanged.emit(self.index(0, 0), self.index(new - 1, len(self.columns) - 1))

    def index_of(self, path: FieldPath) -> QModelIndex:
        """The cell of a path, or the first of its row or of the table."""
        row, *key = path[len(self.path) :] or (0,)
        column = next((index for index, each in enumerate(self.columns) if each.key == tuple(key)), 0)
        return self.index(int(row), column)

    def fault(self, index: Index) -> str:
        cell = (*self.path, index.row(), *self.columns[index.column()].key)
        found = [problem for problem in self.problems if len(problem.path) > len(self.path)]
        return " ".join(
            problem_sentence(problem, self.document.root)
            for problem in found
            if cell[: len(problem.path)] == problem.path
        )

    def set_cells(self, cells: Iterable[Index], value: object, text: str) -> None:
        rows = copy.deepcopy(self.rows)
        for cell in cells:
            self.columns[cell.column()].set(rows[cell.row()], value)
        self.document.edit({self.path: rows}, text)

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        ticked = index.isValid() and isinstance(self.columns[index.column()].declared, Switch)
        return super().flags(index) | (Qt.ItemFlag.ItemIsUserCheckable if ticked else Qt.ItemFlag.ItemIsEditable)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        column = self.columns[index.column()]
        value = column.value(self.rows[index.row()])
        used = column.default if value is None else value
        match role:
            case _Role.DisplayRole:
                return column.text(used)
            case _Role.EditRole:
                return value if isinstance(column.declared, Number) else used
            case _Role.CheckStateRole if isinstance(column.declared, Switch):
                return Qt.CheckState.Checked if used is True else Qt.CheckState.Unchecked
            case _Role.ForegroundRole if value is None:
                return QColor(self.theme.muted)
            case _Role.TextAlignmentRole if isinstance(column.declared, Number):
                return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            case _Role.ToolTipRole:
                return f"<p>{html.escape(self.fault(index) or column.declared.help)}</p>"
            case _Role.AccessibleDescriptionRole:
                return self.fault(index) or column.declared.help
        return bool(self.problems and self.fault(index)) if role == FAULT_ROLE else None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        text = f"Change {self.columns[index.column()].declared.label.lower()}"
        if role == _Role.CheckStateRole:
            self.document.end_step()
            value = Qt.CheckState(value) == Qt.CheckState.Checked
        self.set_cells([index], value, text)
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return str(section + 1) if role == _Role.DisplayRole else None
        declared = self.columns[section].declared
        if role == _Role.DisplayRole:
            # A long name goes over two lines, above its symbol and unit.
            words = declared.label.split()
            half = (len(words) + 1) // 2
            lines = (
                " ".join(words[:half]),
                " ".join(words[half:]),
                ", ".join(filter(None, (declared.symbol, declared.unit))),
            )
            return "\n".join(filter(None, lines))
        return f"<p>{html.escape(declared.help)}</p>" if role == _Role.ToolTipRole else None
