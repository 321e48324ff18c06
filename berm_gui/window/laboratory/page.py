"""The abutment's page of triaxial tests and its measured curve."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QHeaderView, QPushButton, QTreeWidget, QTreeWidgetItem

from berm_gui.files.laboratory.columns import Curve, Kind
from berm_gui.files.laboratory.kinds import MEASURED, TRIAXIAL, stored
from berm_gui.window.document import Document, State
from berm_gui.window.forms.form import Form
from berm_gui.window.laboratory.dialog import import_curves
from solvers.abutment.inputs import Abutment
from solvers.model.fields import Rows, declarations

_TESTS, _MEASURED = ("triaxial_tests",), ("measured_curve",)


class LaboratoryPage(Form):
    def __init__(self, document: Document[Any]) -> None:
        super().__init__(document)
        declared = declarations(Abutment)[_TESTS[0]]
        assert isinstance(declared, Rows)
        self._most = declared.most
        self._listed: list[list[str]] = []
        self.add_tests, self.remove_tests = QPushButton("Import…"), QPushButton("Remove")
        self.add_measured, self.remove_measured = QPushButton("Import…"), QPushButton("Remove")
        self.tests = QTreeWidget()
        self.tests.setRootIsDecorated(False)
        self.tests.setAccessibleName("Triaxial tests")
        self.tests.setMinimumHeight(190)
        self.tests.setHeaderLabels(["Test", "σ′3 (kPa)", "Peak q (kPa)", "at ε (%)"])
        self.tests.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.tests.header().setStretchLastSection(False)
        self.tests.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.tests.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.add_heading("Triaxial tests", self.add_tests, self.remove_tests)
        self._column.addWidget(self.tests, self._column.rowCount(), 0, 1, self._column.columnCount())
        self.add_note(_tests_note)
        self.add_heading("Measured curve", self.add_measured, self.remove_measured)
        self.add_note(_measured_note)
        for button, name, action in (
            (self.add_tests, "Import triaxial tests", self._import_tests),
            (self.remove_tests, "Remove the selected tests", self._remove_tests),
            (self.add_measured, "Import a measured curve", self._import_measured),
            (self.remove_measured, "Remove the measured curve", self._remove_measured),
        ):
            button.setAccessibleName(name)
            button.setToolTip(name)
            button.clicked.connect(action)
        self.tests.itemSelectionChanged.connect(self._offer_removal)

    def refresh(self, state: State[Any]) -> None:
        super().refresh(state)
        rows = [_test_row(test) for test in state.value(_TESTS) or ()]
        if rows != self._listed:
            self._listed = rows
            self.tests.clear()
            self.tests.addTopLevelItems([QTreeWidgetItem(row) for row in rows])
        self.add_tests.setEnabled(len(rows) < self._most)
        self.remove_measured.setEnabled(state.value(_MEASURED) is not None)
        self._offer_removal()

    def _offer_removal(self) -> None:
        self.remove_tests.setEnabled(bool(self.tests.selectedItems()))

    def _import(self, kind: Kind, most: int) -> list[Curve]:
        project = self._document.origin.path
        return import_curves(self, project.parent if project else Path.home(), kind, most)

    def _import_tests(self) -> None:
        tests = self._document.state.value(_TESTS) or []
        if curves := self._import(TRIAXIAL, self._most - len(tests)):
            self._document.edit_once({_TESTS: [*tests, *map(stored, curves)]}, "Import triaxial tests")

    def _remove_tests(self) -> None:
        chosen = {index.row() for index in self.tests.selectedIndexes()}
        kept = [test for row, test in enumerate(self._document.state.value(_TESTS)) if row not in chosen]
        self._document.edit_once({_TESTS: kept}, "Remove triaxial tests")

    def _import_measured(self) -> None:
        if curves := self._import(MEASURED, 1):
            self._document.edit_once({_MEASURED: stored(curves[0])}, "Import a measured curve")

    def _remove_measured(self) -> None:
        self._document.edit_once({_MEASURED: None}, "Remove the measured curve")


def laboratory_page(document: Document[Any]) -> Form:
    return LaboratoryPage(document)


def _test_row(test: dict[str, Any]) -> list[str]:
    strain, peak = max(test["points"], key=lambda point: point[1])
    return [test["name"], f"{test['cell_pressure']:.1f}", f"{peak:.1f}", f"{100 * strain:.1f}"]


def _tests_note(state: State[Any]) -> str:
    if len(state.value(_TESTS) or ()) < 2:
        return "Collett's method needs drained tests at two cell pressures or more, from CSV, text or Excel files."
    return "The readings are saved in the project."


def _measured_note(state: State[Any]) -> str:
    if (curve := state.value(_MEASURED)) is None:
        return "A load test, to draw over the predictions: deflection, and load on the whole width."
    deflection, load = max(curve["points"], key=lambda point: point[1])
    return f"{curve['name']}: {len(curve['points']):,} readings, with {load:.0f} kN at {1000 * deflection:.1f} mm."
