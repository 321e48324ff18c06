"""The published cases, rerun on this computer."""

from collections.abc import Iterable, Iterator
from html import escape

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QTextBrowser, QVBoxLayout

from berm_gui.report.blocks import Block, Paragraph, Table
from berm_gui.studies.validation import (
    NOT_VALIDATED,
    PARTS,
    failure_sentences,
    headline,
    part_blocks,
    validation_blocks,
)
from berm_gui.window.tools.tool_jobs import validation_job
from berm_gui.window.tools.tool_window import Job, ToolWindow, headline_label, listed
from solvers.validation.case import Validation


class ValidationTool(ToolWindow[Validation]):
    uses_section = False

    def build(self) -> None:
        self.settings_area.hide()
        self.on_sheet.setChecked(False)
        self.headline, self.tabs = headline_label(1.1), QTabWidget()
        self.pages = {title: QTextBrowser() for title in (*(part.title for part in PARTS.values()), NOT_VALIDATED)}
        for title, page in self.pages.items():
            page.setAccessibleName(title)
            self.tabs.addTab(page, title)
        layout = QVBoxLayout(self.results_area)
        layout.addWidget(self.headline)
        layout.addWidget(self.tabs, stretch=1)
        self.resize(980, 640)

    def showEvent(self, event: QShowEvent) -> None:
        """There is nothing to set, so opening it runs it."""
        super().showEvent(event)
        if not event.spontaneous() and self.latest is None and not self.runner.busy:
            self.run()

    def job(self, section: object) -> Job:
        return validation_job, ()

    def show_result(self, result: Validation | None) -> None:
        self.headline.setText(headline(result) if result else "")
        for page in self.pages.values():
            page.clear()
        if result is not None:
            failures = listed("Failures", failure_sentences(result))
            for kind, part in PARTS.items():
                self.pages[part.title].setHtml(failures + "".join(_html(part_blocks(result, kind))))
            self.pages[NOT_VALIDATED].setHtml(listed(NOT_VALIDATED, result.not_validated))

    def blocks(self, result: Validation) -> Iterable[Block]:
        return validation_blocks(result)


def _html(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Paragraph(text):
                yield f"<p>{escape(text)}</p>"
            case Table(columns, rows, caption, bold_rows):
                yield f"<h4>{escape(caption)}</h4><table width='100%' cellspacing='0' cellpadding='2'>"
                yield _row([column.title for column in columns], "th", shaded=False)
                for number, row in enumerate(rows):
                    yield _row(row, "th" if number in bold_rows else "td", shaded=number % 2 == 0)
                yield "</table>"


def _row(cells: Iterable[str], tag: str, *, shaded: bool) -> str:
    name, *numbers = map(escape, cells)
    # A see-through grey suits both themes.
    style = " style='background-color: rgba(128, 128, 128, 0.12)'" if shaded else ""
    rest = "".join(f"<{tag} align='right' width='10%'><nobr>{cell}</nobr></{tag}>" for cell in numbers)
    return f"<tr{style}><{tag} align='left' width='50%'><span>{name}</span></{tag}>{rest}</tr>"
