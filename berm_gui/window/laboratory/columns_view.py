"""A table's first readings, under pickers for each column's quantity and unit."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from berm_gui.files.laboratory.columns import UNUSED, Kind, Understood
from berm_gui.files.laboratory.headings import QUANTITIES, UNITS
from berm_gui.files.laboratory.tables import ReadingsTable

_SHOWN_READINGS = 100
_ARROW_WIDTH = 40
_QUANTITY_ROW, _UNIT_ROW = 0, 1


class ColumnsView(QTableWidget):
    quantity_chosen = Signal(int, str)
    unit_chosen = Signal(int, str)

    def __init__(self, kind: Kind) -> None:
        super().__init__()
        self._options = {UNUSED: "Not used"} | {key: QUANTITIES[key].label for key in kind.wanted}
        self._table: ReadingsTable | None = None
        self.quantities: list[QComboBox] = []
        self.units: list[QComboBox] = []
        self.setAccessibleName("Columns")
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)

    def show_columns(self, found: Understood) -> None:
        if found.table is not self._table:
            self._fill(found.table)
        for index, quantity in enumerate(found.quantities):
            self.quantities[index].setCurrentIndex(self.quantities[index].findData(quantity))
            units = UNITS.get(QUANTITIES[quantity].measure, {}) if quantity != UNUSED else {}
            picker = self.units[index]
            _offer(picker, {unit: unit for unit in units})
            picker.setPlaceholderText("Which unit?" if units else " ")
            picker.setCurrentIndex(picker.findData(found.units[index]))
            picker.setEnabled(bool(units))
            needed = max(map(self.fontMetrics().horizontalAdvance, (self._options[quantity], "Which unit?")))
            self.setColumnWidth(index, max(needed + _ARROW_WIDTH, self.horizontalHeader().sectionSizeHint(index)))

    def _fill(self, table: ReadingsTable) -> None:
        self._table, lines = table, table.lines[:_SHOWN_READINGS]
        self.setRowCount(0)
        self.setColumnCount(len(table.headings))
        self.setRowCount(len(lines) + 2)
        self.setHorizontalHeaderLabels([f"{n}: {text[:30]}".rstrip(": ") for n, text in enumerate(table.headings, 1)])
        self.setVerticalHeaderLabels(["Read as", "Unit", *(f"Line {line.number}" for line in lines)])
        columns = range(len(table.headings))
        self.quantities = [self._picker(_QUANTITY_ROW, column) for column in columns]
        self.units = [self._picker(_UNIT_ROW, column) for column in columns]
        for row, line in enumerate(lines, start=2):
            for column, cell in zip(columns, line.cells, strict=False):
                item = QTableWidgetItem(f"{cell:.10g}" if isinstance(cell, float) else cell[:30])
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.setItem(row, column, item)
        for picker in self.quantities:
            _offer(picker, self._options)

    def _picker(self, row: int, column: int) -> QComboBox:
        picker = QComboBox()
        is_unit = row == _UNIT_ROW
        picker.setAccessibleName(f"{'Unit' if is_unit else 'Quantity'} of column {column + 1}")
        chosen = self.unit_chosen if is_unit else self.quantity_chosen
        picker.activated.connect(lambda index: chosen.emit(column, picker.itemData(index)))
        self.setCellWidget(row, column, picker)
        return picker


def _offer(picker: QComboBox, options: Mapping[str, str]) -> None:
    picker.clear()
    for key, label in options.items():
        picker.addItem(label, key)
