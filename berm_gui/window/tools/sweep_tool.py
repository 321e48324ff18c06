"""A sweep over one input or two, drawn as its points arrive."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QHeaderView, QLabel, QLineEdit, QTabWidget, QVBoxLayout

from berm_gui.files.disk import SaveError, write_atomically
from berm_gui.report.blocks import Block
from berm_gui.studies.sweep.charts import VIEWS, sweep_blocks, sweep_chart
from berm_gui.studies.sweep.running import Sweep, input_title, sweep_notes, sweep_summary
from berm_gui.studies.sweep.table import brief_headings, brief_row, table_bytes, table_ending
from berm_gui.text.numbers import UnreadableError, number_text, read_number
from berm_gui.window import dialogs
from berm_gui.window.tools.chart_view import ChartView
from berm_gui.window.tools.tool_jobs import sweep_job
from berm_gui.window.tools.tool_window import Job, ToolWindow, plain_label
from berm_gui.window.views.tables import Column, TableView
from solvers.model.problems import InputError, path_text
from solvers.model.section import Section
from solvers.studies.sweep import Axis, Row, axis, input_named, numeric_inputs, point_count, suggested_range

_LIMITS = ("From", "To", "Step")


class RangeRow:
    """One input and its range."""

    def __init__(self, section: Callable[[], Section], changed: Callable[[], None], *, optional: bool) -> None:
        self._section, self._optional = section, optional
        self._keys: list[str] = []
        self.input = QComboBox(maxVisibleItems=24)
        self.limits = [QLineEdit(alignment=Qt.AlignmentFlag.AlignRight) for _ in _LIMITS]
        for name, field in zip(_LIMITS, self.limits, strict=True):
            field.setAccessibleName(name)
            field.setMaximumWidth(90)
        self.list_inputs()
        self.input.currentIndexChanged.connect(self._suggest)
        self.input.currentIndexChanged.connect(lambda: changed())
        for field in self.limits:
            field.textChanged.connect(lambda: changed())

    @property
    def typed(self) -> tuple[str, ...]:
        return (self.input.currentData(), *(field.text() for field in self.limits)) if self.input.currentData() else ()

    def list_inputs(self) -> None:
        paths = {path_text(path): path for path in numeric_inputs(self._section())}
        if list(paths) == self._keys:
            return
        self._keys, chosen = list(paths), self.input.currentData()
        with QSignalBlocker(self.input):
            self.input.clear()
            if self._optional:
                self.input.addItem("Nothing else", "")
            for key, path in paths.items():
                self.input.addItem(input_title(path), key)
            usual = "" if self._optional else "wall.embedment"
            self.input.setCurrentIndex(self.input.findData(chosen if chosen in paths else usual))
        if chosen not in paths:
            self._suggest()

    def axis(self, section: Section) -> Axis:
        numbers = []
        for name, field in zip(_LIMITS, self.limits, strict=True):
            try:
                numbers.append(read_number(field.text()))
            except UnreadableError as error:
                field.setFocus()
                raise InputError(f"“{name}” of {self.input.currentText()} {error}") from None
        return axis(input_named(section, self.input.currentData()), *numbers)

    def _suggest(self) -> None:
        key, section = self.input.currentData(), self._section()
        numbers = suggested_range(section, input_named(section, key)) if key else None
        for index, field in enumerate(self.limits):
            field.setText(number_text(numbers[index]) if numbers else "")
            field.setEnabled(bool(key))


class SweepTool(ToolWindow[Sweep]):
    def build(self) -> None:
        self._shown: Sweep | None = None
        self.ranges = [
            RangeRow(lambda: self.document.state.section, self.refresh, optional=second) for second in (False, True)
        ]
        grid = QGridLayout(self.settings_area)
        for row, (text, each) in enumerate(zip(("&Vary", "a&nd"), self.ranges, strict=True)):
            label = QLabel(text)
            label.setBuddy(each.input)
            grid.addWidget(label, row, 0)
            grid.addWidget(each.input, row, 1)
            for index, (name, field) in enumerate(zip(_LIMITS, each.limits, strict=True)):
                grid.addWidget(QLabel(name.lower()), row, 2 + 2 * index)
                grid.addWidget(field, row, 3 + 2 * index)
            self.document.changed.connect(each.list_inputs)
        grid.setColumnStretch(1, 1)

        self.view = QComboBox()
        self.view.setAccessibleName("What the chart shows")
        for key, text in VIEWS.items():
            self.view.addItem(text, key)
        self.view.currentIndexChanged.connect(lambda: self._display(self._shown))
        self.chart, self.summary = ChartView("Chart of the sweep"), plain_label()
        self.table = TableView("Points", ())
        self._tabs = QTabWidget()
        self._tabs.addTab(self.chart, "&Chart")
        self._tabs.addTab(self.table, "&Table")
        self._tabs.setCornerWidget(self.view)
        layout = QVBoxLayout(self.results_area)
        layout.addWidget(self._tabs, stretch=1)
        layout.addWidget(self.summary)
        self.excel_button = self.add_result_button("Export to &Excel…", partial(self._export, ".xlsx", "Workbook"))
        self.csv_button = self.add_result_button("E&xport as CSV…", partial(self._export, ".csv", "Table"))

    def settings(self) -> object:
        return [each.typed for each in self.ranges]

    def job(self, section: Section) -> Job:
        axes = [each.axis(section) for each in self.ranges if each.typed]
        point_count(axes)
        empty = Sweep.of(section, axes, [])
        self._replace_table(brief_headings(empty))
        self._display(empty)
        return sweep_job, (section, axes)

    def show_partial(self, partial: list[Row]) -> None:
        if partial and self._shown is not None:
            self._display(self._shown._replace(rows=[*self._shown.rows, *partial]))

    def show_result(self, result: Sweep | None) -> None:
        self._display(result)

    def blocks(self, result: Sweep) -> Iterable[Block]:
        return sweep_blocks(result, self.view.currentData())

    def _replace_table(self, headings: list[str]) -> None:
        page, old = self._tabs.currentIndex(), self.table
        self.table = TableView("Points", [Column(title) for title in headings])
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setStretchLastSection(True)
        self.table.resizeColumnsToContents()
        self._tabs.removeTab(1)
        self._tabs.addTab(self.table, "&Table")
        self._tabs.setCurrentIndex(page)
        old.deleteLater()

    def _display(self, sweep: Sweep | None) -> None:
        self._shown = sweep
        self.chart.show_chart(sweep_chart(sweep, self.view.currentData()) if sweep else None)
        self.table.set_rows([brief_row(row) for row in sweep.rows] if sweep else ())
        self.summary.setText(" ".join([sweep_summary(sweep), *sweep_notes(sweep)]) if sweep else "")

    def _export(self, ending: str, kind: str, sweep: Sweep) -> None:
        origin = self.document.origin
        suggestion = self.folder() / f"{origin.path.stem if origin.path else origin.name} sweep{ending}"
        if path := dialogs.choose_to_save(self, suggestion, f"{kind} (*{ending})"):
            try:
                write_atomically(path, table_bytes(self.document.state.section, sweep, table_ending(path)))
            except (InputError, SaveError) as error:
                dialogs.warn(self, str(error))
            else:
                self.status.setText(f"Exported {path}")
