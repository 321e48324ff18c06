"""Shows how a laboratory's files were understood, and takes corrections. It needs no document."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from berm_gui.files.laboratory.columns import UNUSED, Answers, Curve, Kind, Question, understand
from berm_gui.files.laboratory.kinds import TRIAXIAL, unrelated
from berm_gui.files.laboratory.tables import ReadingsTable, read_tables
from berm_gui.text.numbers import UnreadableError, read_number
from berm_gui.window import dialogs
from berm_gui.window.forms.form import role_label
from berm_gui.window.laboratory.charts import curves_chart, volume_chart
from berm_gui.window.laboratory.columns_view import ColumnsView
from berm_gui.window.theme import DARK, LIGHT, Theme
from berm_gui.window.tools.chart_view import ChartView
from solvers.model.problems import InputError

_FILES = "Readings (*.csv *.txt *.dat *.tsv *.asc *.prn *.xlsx *.xlsm);;All files (*)"
_MARKS = {"From the file": "", "Point": ".", "Comma": ","}


def theme_of(widget: QWidget) -> Theme:
    return DARK if widget.palette().window().color().lightness() < 128 else LIGHT


class ReadingsDialog(QDialog):
    def __init__(self, parent: QWidget | None, files: Sequence[list[ReadingsTable]], kind: Kind, most: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {kind.title}")
        self.resize(1240, 660)
        self._kind, self._most = kind, most
        tables = [table for file in files for table in file]
        self._answers = [Answers(skip=skip) for file in files for skip in unrelated(file, kind)]
        self._typed: list[dict[int, str]] = [{} for _ in tables]
        self._found = [understand(table, kind, each) for table, each in zip(tables, self._answers, strict=True)]
        self.tables = QListWidget()
        self.tables.setAccessibleName("Tables to import")
        self.tables.setMaximumWidth(170)
        for answers in self._answers:
            item = QListWidgetItem(self.tables)
            item.setCheckState(Qt.CheckState.Unchecked if answers.skip else Qt.CheckState.Checked)
        self.columns = ColumnsView(kind)
        self.chart, self.volume = ChartView("Imported curves"), ChartView("Volumetric strain")
        for view in (self.chart, self.volume):
            view.set_theme(theme_of(self))
            view.setMinimumWidth(280)
        self.questions, self.notes = role_label("", "reason", wraps=True), role_label("", "quiet", wraps=True)
        self.questions.setStyleSheet(f"color: {theme_of(self).error}; font-weight: 600")
        self.status = role_label("", "name")
        self.decimal = QComboBox()
        self.decimal.addItems(list(_MARKS))
        self.negative = QCheckBox("Compression is &negative")
        self.pressures: list[QLineEdit] = []
        self._pressure_form = QFormLayout()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out(buttons)
        self.import_button.setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.tables.currentRowChanged.connect(self._show)
        self.tables.itemChanged.connect(self._tick)
        self.columns.quantity_chosen.connect(self._choose_quantity)
        self.columns.unit_chosen.connect(self._choose_unit)
        self.decimal.activated.connect(self._choose_conventions)
        self.negative.clicked.connect(self._choose_conventions)
        self.tables.setCurrentRow(next(iter(self._open_rows() or self._used_rows()), 0))

    @property
    def curves(self) -> list[Curve]:
        return [curve for row in self._used_rows() for curve in self._found[row].curves]

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        settings = QScrollArea(widgetResizable=True)
        settings.setFixedWidth(340)
        settings.setWidget(page := QWidget())
        conventions = QFormLayout()
        conventions.addRow("&Decimal mark", self.decimal)
        conventions.addRow(self.negative)
        column = QVBoxLayout(page)
        column.addWidget(self.questions)
        column.addLayout(self._pressure_form)
        column.addLayout(conventions)
        column.addWidget(self.notes)
        column.addStretch()
        layout = QVBoxLayout(self)
        for stretch, widgets in (
            (4, (self.tables, self.columns)),
            (5, (settings, self.chart, self.volume)),
            (0, (self.status, buttons)),
        ):
            line = QHBoxLayout()
            for widget in widgets:
                line.addWidget(widget, 1)
            layout.addLayout(line, stretch)

    def _used_rows(self) -> list[int]:
        return [row for row, answers in enumerate(self._answers) if not answers.skip]

    def _open_rows(self) -> list[int]:
        return [row for row in self._used_rows() if self._found[row].questions]

    def _tick(self, item: QListWidgetItem) -> None:
        self._answers[self.tables.row(item)].skip = item.checkState() != Qt.CheckState.Checked
        self._show_status()

    def _choose_quantity(self, column: int, quantity: str) -> None:
        answers = self._answers[self.tables.currentRow()]
        answers.quantities = {
            index: key for index, key in answers.quantities.items() if key not in {quantity} - {UNUSED}
        }
        answers.quantities[column] = quantity
        self._read_again()

    def _choose_unit(self, column: int, unit: str) -> None:
        self._answers[self.tables.currentRow()].units[column] = unit
        self._read_again()

    def _choose_conventions(self) -> None:
        answers = self._answers[self.tables.currentRow()]
        answers.decimal_mark, answers.negative = _MARKS[self.decimal.currentText()], self.negative.isChecked()
        self._read_again()

    def _type_pressure(self, test: int, text: str) -> None:
        self._typed[self.tables.currentRow()][test] = text
        self._read_again()

    def _read_again(self) -> None:
        row = self.tables.currentRow()
        answers, faults = self._answers[row], {}
        answers.cell_pressures = {}
        for test, text in self._typed[row].items():
            try:
                if text.strip():
                    answers.cell_pressures[test] = read_number(text)
            except UnreadableError as error:
                faults[test] = Question(f"The cell pressure {error}.")
        self._found[row] = found = understand(self._found[row].table, self._kind, answers)
        found.questions[:0] = [fault for test, fault in faults.items() if test < len(found.curves)]
        self._show()

    def _show(self) -> None:
        row = self.tables.currentRow()
        found, answers = self._found[row], self._answers[row]
        self.columns.show_columns(found)
        self.decimal.setCurrentIndex(list(_MARKS.values()).index(answers.decimal_mark))
        self.negative.setChecked(answers.negative)
        self.questions.setText("\n".join(question.text for question in found.questions[:3]))
        self.questions.setVisible(bool(found.questions))
        titles = [" ".join(title.split())[:80] for title in found.table.titles[:8]]
        read = f"{len(found.table.lines):,} rows from {found.table.path.name}."
        self.notes.setText("\n".join([read, *found.notes, *(["Title lines:", *titles] if titles else [])]))
        self.chart.show_chart(curves_chart(found.curves, self._kind))
        self.volume.show_chart(volume_chart(found.curves, self._kind))
        self.volume.setVisible(self.volume.chart is not None)
        self._show_pressures(found.curves if self._kind is TRIAXIAL else [], self._typed[row])
        self._show_status()

    def _show_pressures(self, curves: list[Curve], typed: dict[int, str]) -> None:
        while len(self.pressures) < len(curves):
            editor = QLineEdit()
            editor.textEdited.connect(partial(self._type_pressure, len(self.pressures)))
            self.pressures.append(editor)
            number = f", test {len(self.pressures)}"
            editor.setAccessibleName(f"Effective cell pressure in kPa{number}")
            self._pressure_form.addRow(f"σ′3 (kPa){number}", editor)
        for test, editor in enumerate(self.pressures):
            self._pressure_form.setRowVisible(test, test < len(curves))
            if editor.text() != typed.get(test, ""):
                editor.setText(typed.get(test, ""))
        for curve, editor in zip(curves, self.pressures, strict=False):
            known = curve.cell_pressure is not None
            editor.setPlaceholderText(f"{curve.cell_pressure:.4g}, from {curve.origin}" if known else "Type it")
            editor.setToolTip(editor.placeholderText())

    def _show_status(self) -> None:
        waiting, count = self._open_rows(), len(self.curves)
        self.tables.blockSignals(True)
        for row, found in enumerate(self._found):
            self.tables.item(row).setText(f"{'(?) ' * (row in waiting)}{found.table.name}")
        self.tables.blockSignals(False)
        if waiting:
            text = "Answer the questions of the tables marked (?), or untick them."
        elif count > self._most:
            text = f"{count} curves are ticked, and there is room for {self._most}."
        else:
            text = f"{count} curve{'s' * (count != 1)} to import."
        self.status.setText(text)
        self.import_button.setEnabled(not waiting and 0 < count <= self._most)


def choose_files(parent: QWidget, folder: Path, kind: Kind) -> list[Path]:
    return [Path(name) for name in QFileDialog.getOpenFileNames(parent, f"Import {kind.title}", str(folder), _FILES)[0]]


def import_curves(parent: QWidget, folder: Path, kind: Kind, most: int) -> list[Curve]:
    """The whole exchange, from any window: choose files, check them, confirm. Empty if it is given up."""
    files, refusals = [], []
    for path in choose_files(parent, folder, kind):
        try:
            files.append(read_tables(path, kind.wanted))
        except InputError as error:
            refusals.append(str(error))
    if refusals:
        dialogs.warn(parent, "\n\n".join(refusals[:8]))
    if not files:
        return []
    dialog = ReadingsDialog(parent.window(), files, kind, most)
    curves = dialog.curves if dialog.exec() else []
    dialog.deleteLater()
    return curves
