"""Triaxial and oedometer tests on one soil, over real tests, and a button that applies the fit."""

from collections.abc import Iterable

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from berm_gui.files.laboratory.kinds import TRIAXIAL, stored
from berm_gui.files.project import Project
from berm_gui.report.blocks import Block
from berm_gui.studies import soil_test as words
from berm_gui.text.numbers import UnreadableError, read_number
from berm_gui.window.laboratory.dialog import import_curves
from berm_gui.window.tools.chart_view import ChartView
from berm_gui.window.tools.tool_window import Job, ToolWindow, headline_label, listed, plain_label, show_warnings
from berm_gui.window.views.tables import Column, TableView
from solvers.abutment.inputs import TriaxialTest
from solvers.model.problems import FieldPath, InputError
from solvers.soil_test.soils import soil_title, soils_of, stored_tests
from solvers.soil_test.study import MOST_TESTS, USUAL_PRESSURES, SoilTest, run_soil_test


class SoilTestTool(ToolWindow[SoilTest]):
    def build(self) -> None:
        self._paths: list[FieldPath] = []
        self._imported: dict[FieldPath, tuple[TriaxialTest, ...]] = {}
        self._build_settings()
        self._build_results()
        self.apply_button = self.add_result_button("&Apply the fit to the soil", self._apply)
        QShortcut(QKeySequence.StandardKey.Undo, self, self.document.history.undo)
        self.document.replaced.connect(self._imported.clear)
        self.resize(1180, 680)

    def _build_settings(self) -> None:
        self.soil, self.pressures, self.source = QComboBox(), QLineEdit(), plain_label()
        self.soil.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.soil.setMaximumWidth(300)
        self.pressures.setFixedWidth(150)
        self.pressures.setToolTip("In kPa, with spaces between. Those of the tests are always run.")
        self.import_button = QPushButton("&Import tests…", autoDefault=False)
        self.remove_button = QPushButton("Re&move them", autoDefault=False)
        row = QHBoxLayout(self.settings_area)
        _add_labelled(row, "S&oil", self.soil)
        _add_labelled(row, "&Cell pressures (kPa)", self.pressures)
        for widget in (self.import_button, self.remove_button, self.source):
            row.addWidget(widget, stretch=widget is self.source)
        self.soil.currentIndexChanged.connect(self.refresh)
        self.soil.activated.connect(self.run)
        self.pressures.textChanged.connect(self.refresh)
        self.import_button.clicked.connect(self._import)
        self.remove_button.clicked.connect(lambda: self._use_tests(()))

    def _build_results(self) -> None:
        self.headline, self.shown = headline_label(), QComboBox()
        self.shown.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.shown.activated.connect(lambda: self._show_trial(self.latest))
        self.shear, self.volume, self.oedometer = map(ChartView, ("Triaxial tests", "Volume", "Oedometer"))
        self.parameters = TableView("Parameters", _columns(words.PARAMETER_HEADINGS, words_first=True))
        self.measures = TableView("Measures", _columns(words.TEST_HEADINGS, words_first=False))
        self.measures.setFixedHeight(5 * self.measures.verticalHeader().defaultSectionSize() + 8)
        self._notes, self._oedometer_text = QTextBrowser(), plain_label()
        self.changes, self.warnings = plain_label(), plain_label()
        self.tabs = QTabWidget()
        self.tabs.addTab(_stacked(self.parameters, self.changes), "Parameters")
        self.tabs.addTab(self.volume, "Volume")
        self.tabs.addTab(_stacked(self.oedometer, self._oedometer_text), "Oedometer")
        self.tabs.addTab(self._notes, "Notes")
        top, middle, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self.results_area)
        top.addWidget(self.headline, stretch=1)
        _add_labelled(top, "Sho&w", self.shown)
        middle.addWidget(_stacked(self.shear, self.measures), stretch=3)
        middle.addWidget(self.tabs, stretch=2)
        layout.addLayout(top)
        layout.addLayout(middle, stretch=1)
        layout.addWidget(self.warnings)

    @property
    def _path(self) -> FieldPath:
        return self._paths[self.soil.currentIndex()]

    @property
    def _tests(self) -> tuple[TriaxialTest, ...]:
        return self._imported.get(self._path) or stored_tests(self.document.state.section, self._path)

    def settings(self) -> object:
        return self._path, self._tests, self.pressures.text().split()

    def job(self, section: Project) -> Job:
        pressures = []
        for text in self.pressures.text().replace(";", " ").split():
            try:
                pressures.append(read_number(text.removesuffix(",")))
            except UnreadableError as error:
                raise InputError(f"the cell pressure {text} {error}. Put spaces between pressures") from None
        return run_soil_test, (section, self._path, self._tests, pressures)

    def show_result(self, result: SoilTest | None) -> None:
        warnings = [warning.message for warning in result.warnings] if result else []
        notes = result.changes.notes if result and result.changes and not result.applied else ()
        self.headline.setText(words.headline(result) if result else "")
        self.parameters.set_rows(words.parameter_rows(result) if result else ())
        self.changes.setText(" ".join(notes))
        self._notes.setHtml(listed("Warnings", warnings) + listed("Method", words.METHOD))
        show_warnings(self.warnings, warnings)
        self.shown.clear()
        self.shown.addItems(list(words.trials(result)) if result else [])
        self._show_trial(result)

    def _show_trial(self, result: SoilTest | None) -> None:
        trial = words.trials(result)[self.shown.currentText()] if result else None
        self.shear.show_chart(words.shear_chart(result, trial) if result and trial else None)
        self.volume.show_chart(words.volume_chart(trial) if trial else None)
        self.oedometer.show_chart(words.oedometer_chart(trial) if trial else None)
        self._oedometer_text.setText(words.oedometer_text(trial) if trial else "")
        self.measures.set_rows(words.triaxial_rows(trial) if trial else ())

    def blocks(self, result: SoilTest) -> Iterable[Block]:
        return words.soil_test_blocks(result)

    def refresh(self) -> None:
        self._list_soils()
        super().refresh()
        imported, count = bool(self._imported.get(self._path)), len(self._tests)
        where = "imported here, and not saved with the project" if imported else "in the project"
        self.source.setText(f"{count} test{'s' * (count > 1)} {where}" if count else "No tests of this soil")
        self.pressures.setPlaceholderText("As in the tests" if count else " ".join(f"{p:g}" for p in USUAL_PRESSURES))
        self.remove_button.setEnabled(imported)
        if (result := self.current) is not None:
            self.apply_button.setEnabled(result.changes is not None and not result.applied)

    def _list_soils(self) -> None:
        soils = soils_of(self.document.state.section)
        titles = [soil_title(path, soil) for path, soil in soils.items()]
        if titles == [self.soil.itemText(index) for index in range(self.soil.count())]:
            return
        if list(soils) != self._paths:
            # A layer's number may now be another soil's.
            self._imported.clear()
        index, self._paths = self.soil.currentIndex(), list(soils)
        self.soil.blockSignals(True)
        self.soil.clear()
        self.soil.addItems(titles)
        self.soil.setCurrentIndex(index if 0 <= index < len(titles) else 0)
        self.soil.blockSignals(False)

    def _import(self) -> None:
        earlier = self._imported.get(self._path, ())
        if curves := import_curves(self, self.folder(), TRIAXIAL, MOST_TESTS - len(earlier)):
            added = (TriaxialTest.model_validate(stored(curve)) for curve in curves)
            self._use_tests(tuple(dict.fromkeys((*earlier, *added))))

    def _use_tests(self, tests: tuple[TriaxialTest, ...]) -> None:
        self._imported[self._path] = tests
        self.refresh()
        self.run()

    def _apply(self, result: SoilTest) -> None:
        self.document.edit_once(result.edits, "Apply the fit to triaxial tests")
        self.run()


def _add_labelled(row: QHBoxLayout, text: str, widget: QWidget) -> None:
    label = QLabel(text)
    label.setBuddy(widget)
    row.addWidget(label)
    row.addWidget(widget)


def _columns(titles: Iterable[str], *, words_first: bool) -> list[Column]:
    return [Column(title, None if words_first and not index else 0) for index, title in enumerate(titles)]


def _stacked(upper: QWidget, lower: QWidget) -> QWidget:
    page = QWidget()
    layout = QVBoxLayout(page)
    layout.setContentsMargins(4, 4, 4, 4)
    layout.addWidget(upper, stretch=1)
    layout.addWidget(lower)
    return page
