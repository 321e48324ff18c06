"""Typing in a cell of an input table, and the mark on a wrong one."""

from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPen
from PySide6.QtWidgets import QApplication, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from berm_gui.window.forms.editors import ChoiceField, Editor, NumberField, editor_for
from berm_gui.window.forms.list_model import FAULT_ROLE, Index, ListModel


class CellDelegate(QStyledItemDelegate):
    """The editors of the forms, which report every key, so that Save never misses a half-typed cell."""

    block_pasted = Signal()

    def __init__(self, model: ListModel, parent: QObject) -> None:
        super().__init__(parent)
        self._model = model
        self._before: list[Any] = []
        self._text = ""
        self._typed: object = None
        """The state after the last key. Escape takes back nothing else, such as an undo or another project."""
        self.closeEditor.connect(self._finish)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        declared = self._model.columns[index.column()].declared
        editor = editor_for(declared)
        editor.setParent(parent)
        editor.setAccessibleName(f"{declared.label}, row {index.row() + 1}")
        if isinstance(editor, NumberField):
            editor.arrows_step = False
        elif isinstance(editor, ChoiceField):
            editor.setAutoFillBackground(True)
        self._model.document.end_step()
        self._before, self._text = self._model.rows, f"Change {declared.label.lower()}"
        editor.edited.connect(partial(self._take, index.row(), index.column()))
        return editor

    def _take(self, row: int, column: int, value: object) -> None:
        self._model.set_cells([self._model.index(row, column)], value, self._text)
        self._typed = self._model.document.state

    def _finish(self, _editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        if hint == QStyledItemDelegate.EndEditHint.RevertModelCache and self._typed is self._model.document.state:
            self._model.document.edit({self._model.path: self._before}, self._text)
        self._typed = None
        self._model.document.end_step()

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, Editor)
        editor.show_value(self._model.data(index, Qt.ItemDataRole.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Every key has been reported already."""

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            keys = QKeySequence.StandardKey
            if event.matches(keys.Paste) and set("\t\n") & set(QApplication.clipboard().text()):
                self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
                self.block_pasted.emit()
                return True
        return super().eventFilter(editor, event)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if index.data(FAULT_ROLE):
            painter.save()
            painter.setPen(QPen(QColor(self._model.theme.error), 2))
            painter.drawRect(option.rect.adjusted(1, 1, -1, -1))
            painter.restore()
