"""A read-only table that copies into a spreadsheet."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, QLocale, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QPainter, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

Row = Sequence[float | str | None]
_Index = QModelIndex | QPersistentModelIndex

_ROOT = QModelIndex()
_DISPLAY, _ALIGNMENT = Qt.ItemDataRole.DisplayRole.value, Qt.ItemDataRole.TextAlignmentRole.value
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Column(NamedTuple):
    title: str
    decimals: int | None = None
    """None for a column of words."""


class _Model(QAbstractTableModel):
    """Formats only the cells that are in sight."""

    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__()
        self.columns = columns
        self.rows: Sequence[Row] = ()

    def set_rows(self, rows: Sequence[Row]) -> None:
        """Without a reset, which would lose the scroll position and lay the whole view out again."""
        before, after = len(self.rows), len(rows)
        if after > before:
            self.beginInsertRows(_ROOT, before, after - 1)
        elif after < before:
            self.beginRemoveRows(_ROOT, after, before - 1)
        self.rows = rows
        if after > before:
            self.endInsertRows()
        elif after < before:
            self.endRemoveRows()
        if rows:
            self.dataChanged.emit(self.index(0, 0), self.index(after - 1, len(self.columns) - 1))

    def text(self, row: int, column: int) -> str:
        value = self.rows[row][column]
        if value is None or isinstance(value, str):
            return value or ""
        return f"{value:z.{self.columns[column].decimals}f}"

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def data(self, index: _Index, role: int = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self.text(index.row(), index.column())
        return self.alignment(index.column()) if role == _ALIGNMENT else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _ALIGNMENT) or orientation != Qt.Orientation.Horizontal:
            return None
        return self.columns[section].title if role == _DISPLAY else self.alignment(section)

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        if self.columns[column].decimals is not None:
            return _RIGHT
        # Words at the left of a later column would run into the number before them.
        return Qt.AlignmentFlag.AlignCenter if column else _LEFT


class _LineCells(QStyledItemDelegate):
    """Paints one line of text. The stock delegate asks the model seven questions a cell, which slows a drag."""

    def __init__(self, model: _Model) -> None:
        super().__init__(model)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        palette, area, column = option.palette, option.rect, index.column()
        selected = QStyle.StateFlag.State_Selected in option.state
        if selected:
            painter.fillRect(area, palette.highlight())
        painter.setPen((palette.highlightedText() if selected else palette.text()).color())
        painter.drawText(
            area.adjusted(3, 0, -3, 0), self._model.alignment(column), self._model.text(index.row(), column)
        )


class TableView(QTableView):
    def __init__(self, name: str, columns: Sequence[Column]) -> None:
        super().__init__()
        self._model = _Model(columns)
        self.setModel(self._model)
        # Words may need to be wrapped or cut short, which the stock delegate does.
        cells = _LineCells(self._model)
        for index, column in enumerate(columns):
            if index or column.decimals is not None:
                self.setItemDelegateForColumn(index, cells)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, keys, slot in (
            ("&Copy", QKeySequence(QKeySequence.StandardKey.Copy), self.copy_selection),
            ("Copy whole &table", QKeySequence("Ctrl+Shift+C"), self.copy_all),
        ):
            action = QAction(text, self)
            action.setShortcut(keys)
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.triggered.connect(slot)
            self.addAction(action)

    def set_rows(self, rows: Sequence[Row]) -> None:
        self._model.set_rows(rows)

    def choose_row(self, row: int) -> None:
        """Qt's own calls read the keyboard, and during Ctrl+Z or Ctrl+V they leave the old row marked."""
        flags = QItemSelectionModel.SelectionFlag
        self.selectionModel().setCurrentIndex(self._model.index(row, 0), flags.ClearAndSelect | flags.Rows)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.currentIndex().isValid():
            self.scrollTo(self.currentIndex())

    def copy_selection(self) -> None:
        """The chosen rows under their headings, or with none chosen the whole table."""
        self._copy(sorted(index.row() for index in self.selectionModel().selectedRows()))

    def copy_all(self) -> None:
        self._copy([])

    def _copy(self, rows: Sequence[int]) -> None:
        columns = self._model.columns
        lines = [[column.title for column in columns]]
        for row in rows or range(len(self._model.rows)):
            lines.append([_for_spreadsheet(self._model.text(row, index), each) for index, each in enumerate(columns)])
        QGuiApplication.clipboard().setText("".join("\t".join(line) + "\n" for line in lines))


def _for_spreadsheet(text: str, column: Column) -> str:
    if column.decimals is not None:
        # Where the decimal sign is a comma, a spreadsheet reads 1.5 as a date.
        return text.replace(".", QLocale.system().decimalPoint())
    text = " ".join(text.split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@", '"')) else text
