"""What every analysis in a window of its own shares: Run, progress, Cancel, and never a stale result as current."""

import html
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QHBoxLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from berm_gui.report.blocks import Block
from berm_gui.report.title_block import PRESENTATION_KEYS
from berm_gui.window import dialogs
from berm_gui.window.document import Document
from berm_gui.window.jobs import JobRunner
from berm_gui.window.theme import LIGHT, Theme
from berm_gui.window.tools.chart_view import FigureView
from berm_gui.window.typed import problem_sentence
from solvers.model.fields import Table
from solvers.model.problems import InputError

Result = TypeVar("Result")
Job = tuple[Callable[..., object], tuple[object, ...]]
"""A function that loads no Qt, and its arguments. It may call `worker.report`."""

_WARNINGS_IN_FULL = 220
"""Characters. More would crowd out the result."""
_STALE = "Out of date: the inputs have changed since this was run. Run it again."


def same_mechanics(one: Table, other: Table) -> bool:
    """Whether they differ at most in the title block."""
    return all(value == getattr(other, key) for key, value in one if key not in PRESENTATION_KEYS)


def plain_label() -> QLabel:
    label = QLabel(wordWrap=True)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


def headline_label(size: float = 1.2) -> QLabel:
    label = plain_label()
    font = label.font()
    font.setBold(True)
    font.setPointSizeF(size * font.pointSizeF())
    label.setFont(font)
    return label


def show_warnings(label: QLabel, warnings: Sequence[str]) -> None:
    if len(warnings) < 2 or sum(map(len, warnings)) <= _WARNINGS_IN_FULL:
        label.setText("\n".join(f"Warning: {warning}" for warning in warnings))
    else:
        label.setText(f"Warning 1 of {len(warnings)} (point here for all): {warnings[0]}")
    label.setToolTip("".join(f"<p>{html.escape(warning)}</p>" for warning in warnings))


def listed(title: str, sentences: Sequence[str]) -> str:
    """As HTML."""
    items = "".join(f"<li style='margin-bottom: 6px'>{html.escape(sentence)}</li>" for sentence in sentences)
    return f"<h4>{title}</h4><ol>{items}</ol>" if sentences else ""


class ToolWindow(QDialog, Generic[Result]):
    """A tool writes `build`, `job`, `show_result` and `blocks`, and calls `refresh` when a setting changes.

    Its `section` is the project of the window that lists it: a Section or an Abutment.
    """

    uses_section: ClassVar[bool] = True
    """False for a calculator whose own settings are all its inputs."""

    def __init__(self, window: QWidget, document: Document[Any], folder: Callable[[], Path]) -> None:
        super().__init__(window)
        self.document, self.folder, self.theme = document, folder, LIGHT
        self.runner = JobRunner(self)
        self.ran_on: Any = document.state.section
        self._ran_with: object = None
        self._result: Result | None = None
        self._note = "Press Run."

        self.settings_area, self.results_area = QWidget(), QWidget()
        """`build` gives each a layout. The results are disabled and greyed unless they are current or arriving."""
        self.status = plain_label()
        self.progress = QProgressBar(textVisible=False)
        self.progress.setFixedSize(160, 10)
        self.run_button, self.cancel_button = QPushButton("&Run"), QPushButton("Cancel")
        self.run_button.setDefault(True)
        self.on_sheet = QCheckBox("Put on the calc &sheet")
        self.on_sheet.setChecked(True)
        self._buttons = QHBoxLayout()
        self._buttons.addWidget(self.on_sheet)
        self._buttons.addStretch()
        self._result_buttons: list[QPushButton] = []
        running = QHBoxLayout()
        for widget in (self.run_button, self.cancel_button, self.progress, self.status):
            running.addWidget(widget, stretch=widget is self.status)
        layout = QVBoxLayout(self)
        layout.addWidget(self.settings_area)
        layout.addLayout(running)
        layout.addWidget(self.results_area, stretch=1)
        layout.addLayout(self._buttons)
        self.resize(820, 620)

        self.build()
        for area in (self.settings_area, self.results_area):
            if (inner := area.layout()) is not None:
                inner.setContentsMargins(0, 0, 0, 0)
        self.run_button.clicked.connect(self.run)
        self.cancel_button.clicked.connect(self.runner.cancel)
        self.runner.progressed.connect(self._advance)
        self.runner.finished.connect(self._finish)
        self.runner.failed.connect(self._fail)
        self.runner.cancelled.connect(lambda: self._stop("Cancelled: there is no result."))
        document.changed.connect(self.refresh)
        document.replaced.connect(self._forget)
        self.rejected.connect(self.runner.cancel)
        self.refresh()

    def build(self) -> None:
        """Fill `settings_area` and `results_area`."""
        raise NotImplementedError

    def settings(self) -> object:
        """Whatever the job depends on besides the section, as a value that can be compared."""
        return None

    def job(self, section: Any) -> Job:
        """May raise InputError, whose text is then shown."""
        raise NotImplementedError

    def show_result(self, result: Result | None) -> None:
        """None clears the display."""
        raise NotImplementedError

    def show_partial(self, partial: Any) -> None:
        """What the job passed to `report`, if it was not None."""

    def blocks(self, result: Result) -> Iterable[Block]:
        """The result's part of the calc sheet."""
        raise NotImplementedError

    def holds_for(self, section: Any) -> bool:
        return same_mechanics(section, self.ran_on)

    def add_result_button(self, text: str, command: Callable[[Result], None]) -> QPushButton:
        """A button that works only on a current result."""
        button = QPushButton(text, autoDefault=False)
        button.clicked.connect(lambda: None if self.current is None else command(self.current))
        self._buttons.addWidget(button)
        self._result_buttons.append(button)
        return button

    @property
    def latest(self) -> Result | None:
        """The last result, which may be stale."""
        return self._result

    @property
    def current(self) -> Result | None:
        return self._result if self._result is not None and self._is_fresh() else None

    def sheet_blocks(self) -> list[Block]:
        result = self.current
        return list(self.blocks(result)) if result is not None and self.on_sheet.isChecked() else []

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        for chart in self.findChildren(FigureView):
            chart.set_theme(theme)
        self.refresh()

    def run(self) -> None:
        state = self.document.state
        if self.uses_section and state.problems:
            return
        self._result = None
        self.ran_on, self._ran_with = state.section, self.settings()
        self.show_result(None)
        try:
            function, arguments = self.job(state.section)
        except InputError as error:
            self._fail(str(error))
            return
        self.progress.setRange(0, 0)
        self.runner.submit(function, *arguments)
        self.refresh()

    def refresh(self) -> None:
        if self.runner.busy and not self._is_fresh():
            self.runner.cancel()
            self._note = "Stopped, since the inputs changed. Run it again."
        busy, current = self.runner.busy, self.current is not None
        problems = self.document.state.problems if self.uses_section else ()
        if problems:
            text = f"Mend this first: {problem_sentence(problems[0], self.document.root)}"
        else:
            text = "Running…" if busy else "" if current else self._note if self._result is None else _STALE
        self.status.setText(text)
        calm = busy or text == "Press Run."
        style = f"color: {self.theme.muted if calm else self.theme.warning}"
        if style != self.status.styleSheet():
            self.status.setStyleSheet(style)
        self.run_button.setEnabled(not busy and not problems)
        self.cancel_button.setEnabled(busy)
        self.progress.setVisible(busy)
        self.results_area.setEnabled(busy or current)
        for chart in self.findChildren(FigureView):
            chart.set_greyed(not (busy or current))
        for button in self._result_buttons:
            button.setEnabled(current)

    def _is_fresh(self) -> bool:
        state = self.document.state
        holds = not self.uses_section or (not state.problems and self.holds_for(state.section))
        return holds and self.settings() == self._ran_with

    def _advance(self, fraction: float, partial: object) -> None:
        self.progress.setRange(0, 100)
        self.progress.setValue(round(100 * fraction))
        if partial is not None:
            self.show_partial(partial)

    def _finish(self, result: Result) -> None:
        self._result = result
        self.show_result(result)
        self.refresh()

    def _fail(self, reason: str, trace: str = "") -> None:
        self._stop(f"No result: {reason}")
        if trace:
            dialogs.warn(self, f"bermwall met a fault of its own, so there is no result.\n\n{reason}", trace)

    def _stop(self, note: str) -> None:
        self._note = note
        self.refresh()

    def _forget(self) -> None:
        if self.uses_section:
            self.runner.cancel()
            self._result = None
            self.show_result(None)
            self._stop("Press Run.")
