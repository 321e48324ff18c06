"""The input tables, across the foot of the window where there is room for their columns."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDockWidget, QTabWidget, QToolButton, QWidget

from berm_gui.window.document import Document
from berm_gui.window.forms.columns import InputList
from berm_gui.window.forms.list_table import ListTable
from solvers.model.problems import FieldPath

_LINES_HIGH = 16


class _Tabs(QTabWidget):
    def sizeHint(self) -> QSize:
        return QSize(0, _LINES_HIGH * self.fontMetrics().height())


class TableDock(QDockWidget):
    close_wanted = Signal()

    def __init__(self, document: Document[Any], lists: Sequence[InputList], parent: QWidget) -> None:
        super().__init__("Input tables", parent)
        self.setObjectName("input_tables")
        self.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.setTitleBarWidget(QWidget(self))
        self.tabs = _Tabs(self, documentMode=True)
        self.setWidget(self.tabs)
        self.tables = {inputs.path: ListTable(document, inputs) for inputs in lists}
        for table in self.tables.values():
            self.tabs.addTab(table, table.model.declared.label)
        close = QToolButton(self.tabs, autoRaise=True)
        close.setText("Close tables")
        close.setToolTip("Close the tables (Esc)")
        close.clicked.connect(self.close_wanted)
        self.tabs.setCornerWidget(close)
        self.hide()

    def table_of(self, path: FieldPath) -> ListTable | None:
        return next((table for start, table in self.tables.items() if path[: len(start)] == start), None)

    def refresh(self) -> None:
        for index, table in enumerate(self.tables.values()):
            table.refresh()
            text = table.model.declared.label + " (!)" * bool(table.model.problems)
            if text != self.tabs.tabText(index):
                self.tabs.setTabText(index, text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close_wanted.emit()
        else:
            super().keyPressEvent(event)
