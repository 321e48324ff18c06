"""An abutment's tables of results, in tabs."""

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QHeaderView, QPushButton, QTabWidget, QVBoxLayout, QWidget

from berm_gui.abutment import listings
from berm_gui.abutment.figures import peak_step
from berm_gui.window.views.tables import Column, TableView
from solvers.abutment.results import METHOD_LABELS, AbutmentResult


def _view(name: str, columns: listings.Columns) -> TableView:
    return TableView(name, [Column(*column) for column in columns])


class ResultTables(QTabWidget):
    step_chosen = Signal()

    def __init__(self) -> None:
        super().__init__(documentMode=True)
        self._result: AbutmentResult | None = None
        self._filling = False
        self._wanted_step: int | None = None
        """None follows the peak."""
        self.capacity = _view("Capacity", listings.CAPACITY_COLUMNS)
        self.curves = _view("Curves", listings.CURVE_COLUMNS)
        self.springs = _view("Spring table", listings.SPRING_COLUMNS)
        self.steps = _view("Collett's steps", listings.STEP_COLUMNS)
        self.steps.setToolTip("Choose a strain to mark it in the figures of Collett's steps")
        self.warnings = _view("Warnings", [("Warning", None)])
        self.warnings.setWordWrap(True)
        self.warnings.horizontalHeader().hide()
        self.warnings.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.warnings.horizontalHeader().sectionResized.connect(self.warnings.resizeRowsToContents)
        self.method = QComboBox()
        self.method.setAccessibleName("Curve of the spring table")
        self.method.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.copy_button = QPushButton("Copy table")
        for page in (self.capacity, self.curves, self._spring_page(), self.steps, self.warnings):
            self.addTab(page, page.accessibleName())
        self.method.currentIndexChanged.connect(self._show_springs)
        self.copy_button.clicked.connect(self.springs.copy_all)
        self.steps.selectionModel().currentRowChanged.connect(self._choose_step)

    def _spring_page(self) -> QWidget:
        page = QWidget()
        page.setAccessibleName(self.springs.accessibleName())
        controls = QVBoxLayout()
        controls.addWidget(self.method)
        controls.addWidget(self.copy_button)
        controls.addStretch()
        layout = QHBoxLayout(page)
        layout.setContentsMargins(6, 4, 0, 0)
        layout.addLayout(controls)
        layout.addWidget(self.springs, 1)
        return page

    @property
    def step(self) -> int:
        """The index of the chosen one of Collett's steps."""
        working = self._result.collett if self._result else None
        if working is None:
            return 0
        return peak_step(working) if self._wanted_step is None else min(self._wanted_step, len(working.steps) - 1)

    def show_result(self, result: AbutmentResult | None) -> None:
        """None clears the tables, for another project."""
        self._result, self._filling = result, True
        if result is None:
            self._wanted_step = None
        self.capacity.set_rows(listings.capacity_listing(result).rows if result else ())
        self.curves.set_rows(listings.curve_listing(result).rows if result else ())
        self.steps.set_rows(listings.step_listing(result).rows if result else ())
        self.steps.choose_row(self.step)
        warnings = [(warning.message,) for warning in result.warnings] if result else []
        self.warnings.set_rows(warnings)
        self.setTabText(self.indexOf(self.warnings), f"Warnings ({len(warnings)})" if warnings else "Warnings")
        chosen = self.method.currentData()
        self.method.clear()
        for method in result.curves if result else ():
            self.method.addItem(METHOD_LABELS[method], method)
        self.method.setCurrentIndex(max(self.method.findData(chosen), 0))
        self._show_springs()
        self._filling = False

    def _show_springs(self) -> None:
        result = self._result
        curve = result.curves.get(self.method.currentData()) if result else None
        self.springs.set_rows(listings.spring_listing(result, curve).rows if result and curve else ())
        self.copy_button.setEnabled(curve is not None)

    def _choose_step(self, current: QModelIndex) -> None:
        if current.isValid() and not self._filling:
            self._wanted_step = current.row()
            self.step_chosen.emit()
