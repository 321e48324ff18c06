"""Earth pressure theories side by side, worked out as their inputs are typed."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from berm_gui.report.blocks import Block, Table
from berm_gui.studies.coefficients import wording as words
from berm_gui.studies.coefficients.charts import VIEWS, coefficient_blocks, coefficient_chart
from berm_gui.text.numbers import UnreadableError, read_number
from berm_gui.window.tools.chart_view import ChartView
from berm_gui.window.tools.tool_window import ToolWindow, plain_label, show_warnings
from berm_gui.window.views.tables import Column, TableView
from solvers.coefficients.catalogue import THEORIES, compare
from solvers.coefficients.conditions import INPUTS, Conditions, conditions_from
from solvers.model.problems import InputError, Problem

_OPENING = Conditions(phi=30.0, delta=20.0)
_ROWS = 3
_PLACES = (
    "phi",
    "delta",
    "roughness",
    "adhesion_ratio",
    "slope",
    "batter",
    "kh",
    "kv",
    "dilation",
    "overconsolidation",
)


class CoefficientsTool(ToolWindow[Conditions]):
    uses_section = False

    def build(self) -> None:
        self._wall_key = "delta"
        """Whichever of the wall friction and the roughness ratio was typed last. The other follows it."""
        self.fields: dict[str, QLineEdit] = {}
        grid = QGridLayout(self.settings_area)
        for index, key in enumerate(_PLACES):
            field = self.fields[key] = QLineEdit(alignment=Qt.AlignmentFlag.AlignRight)
            label = QLabel(words.input_title(key))
            label.setBuddy(field)
            field.setAccessibleName(INPUTS[key].label)
            field.setToolTip(f"{INPUTS[key].label}: {INPUTS[key].help}")
            field.setFixedWidth(64)
            field.textEdited.connect(partial(self._edited, key))
            column, row = divmod(index, _ROWS)
            grid.addWidget(label, row, 3 * column)
            grid.addWidget(field, row, 3 * column + 1)
            grid.setColumnStretch(3 * column + 2, 1)
        self.fields["phi"].setText(f"{_OPENING.phi:g}")
        self.fields["delta"].setText(f"{_OPENING.delta:g}")

        self.view = QComboBox()
        self.view.setAccessibleName("What the charts show")
        for key, view in VIEWS.items():
            self.view.addItem(view.text, key)
        self.view.currentIndexChanged.connect(lambda: self.show_result(self.latest))
        self.charts = {state: ChartView(f"Chart of {state} coefficients") for state in ("active", "passive")}
        self.tabs = QTabWidget()
        self.tabs.addTab(self._charts_page(), "&Charts")
        self.tabs.addTab(self._values_page(), "&Values")
        self.tabs.addTab(self._theories_page(), "&Theories")
        self.tabs.setCornerWidget(self.view)
        self.warning = plain_label()
        layout = QVBoxLayout(self.results_area)
        layout.addWidget(self.tabs, stretch=1)
        layout.addWidget(self.warning)
        self.run_button.hide()
        self.cancel_button.hide()
        # Opening a calculator should not put its opening values on a signed sheet.
        self.on_sheet.setChecked(False)
        self.resize(1040, 660)
        self.run()

    def settings(self) -> object:
        return self._typed()

    def run(self) -> None:
        """In the window's own process, since it is quicker than a job's round trip."""
        self._ran_with = self.settings()
        try:
            given = self._conditions()
        except InputError as error:
            self._result = None
            self.show_result(None)
            self._fail(str(error))
        else:
            self._finish(given)

    def show_result(self, result: Conditions | None) -> None:
        follower = "roughness" if self._wall_key == "delta" else "delta"
        self.fields[follower].setText(f"{result.values[follower]:.4g}" if result else "")
        for state, chart in self.charts.items():
            chart.show_chart(coefficient_chart(result, VIEWS[self.view.currentData()], state) if result else None)
        messages: list[str] = []
        if result is None:
            for _, view in self.tables:
                view.set_rows(())
        else:
            for key, value in result.values.items():
                self.fields[key].setPlaceholderText("" if key in ("phi", "delta", "roughness") else f"{value:.4g}")
            answers = compare(result)
            for (caption, view), table in zip(self.tables, words.tables(result, answers), strict=True):
                caption.setText(table.caption)
                view.set_rows(table.rows)
            messages = [notice.message for notice in words.notices(result, answers)]
        self.notes.setPlainText("\n".join([words.BASIS, *messages]))
        show_warnings(self.warning, messages)

    def blocks(self, result: Conditions) -> Iterable[Block]:
        return coefficient_blocks(result, [self.view.currentData()])

    def _charts_page(self) -> QWidget:
        page = QWidget()
        layout = QHBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        for chart in self.charts.values():
            layout.addWidget(chart)
        return page

    def _values_page(self) -> QWidget:
        page = QWidget()
        self.tables = [(plain_label(), _table_view(table)) for table in words.tables(_OPENING, compare(_OPENING))]
        self.notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName("Notes and warnings")
        grid = QGridLayout(page)
        for (caption, view), (row, column) in zip(self.tables, ((0, 0), (0, 1), (2, 0)), strict=True):
            grid.addWidget(caption, row, column)
            grid.addWidget(view, row + 1, column, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.notes, 4, 0, 1, 2)
        grid.setColumnStretch(0, 5)
        grid.setColumnStretch(1, 2)
        return page

    def _theories_page(self) -> QWidget:
        page = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        page.setAccessibleName("Sources, equations and ranges")
        page.setPlainText(
            "\n\n".join(f"{one.name}. {one.source}.\n{one.equation}.\nRange: {one.valid}" for one in THEORIES.values())
        )
        return page

    def _edited(self, key: str, _text: str) -> None:
        if key in ("delta", "roughness"):
            self._wall_key = key
        self.run()

    def _typed(self) -> dict[str, str]:
        """An optional field left empty takes its default."""
        return {
            key: field.text()
            for key, field in self.fields.items()
            if key in ("phi", self._wall_key) or (key not in ("delta", "roughness") and field.text().strip())
        }

    def _conditions(self) -> Conditions:
        numbers = {}
        for key, text in self._typed().items():
            try:
                numbers[key] = read_number(text)
            except UnreadableError as error:
                raise InputError(f"{INPUTS[key].label} {error}") from None
        try:
            return conditions_from(numbers)
        except InputError as error:
            named = (Problem((INPUTS[str(each.path[0])].label,), each.reason) for each in error.problems)
            raise InputError.of(named) from None


def _table_view(table: Table) -> TableView:
    view = TableView(
        table.caption, [Column(each.title, 3 if each.kind == "number" else None) for each in table.columns]
    )
    view.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
    rows = len(table.rows) * view.verticalHeader().defaultSectionSize()
    view.setFixedHeight(view.horizontalHeader().sizeHint().height() + rows + 2)
    return view
