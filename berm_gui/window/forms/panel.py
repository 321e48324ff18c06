"""The pages of forms, in tabs, and the way to the input tables."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QFrame, QMainWindow, QScrollArea, QTabWidget, QWidget

from berm_gui.window.document import Document
from berm_gui.window.forms.columns import InputList
from berm_gui.window.forms.editors import TextField
from berm_gui.window.forms.form import Form, Row
from berm_gui.window.forms.lists import SECTION_LISTS
from berm_gui.window.forms.pages import SECTION_PAGES
from berm_gui.window.forms.table_dock import TableDock
from berm_gui.window.theme import Theme, input_styles
from solvers.model.problems import FieldPath


class InputPanel(QTabWidget):
    help_wanted = Signal(str)
    """The help of the field that has just taken the focus."""
    tables_shown = Signal(bool)

    def __init__(
        self,
        document: Document[Any],
        pages: Mapping[str, Callable[[Document[Any]], Form]] = SECTION_PAGES,
        lists: Sequence[InputList] = SECTION_LISTS,
    ) -> None:
        super().__init__(documentMode=True)
        self._document = document
        self._forms: list[Form] = []
        self.rows: dict[FieldPath, Row] = {}
        self._titles = list(pages)
        self.dock = TableDock(document, lists, self)
        self.dock.close_wanted.connect(self.toggle_tables)
        for title, build in pages.items():
            form = build(document)
            form.finish()
            form.table_wanted.connect(self.go_to_table)
            self._forms.append(form)
            self.rows |= {row.path: row for row in form.rows}
            area = QScrollArea(widgetResizable=True)
            area.setFrameShape(QFrame.Shape.NoFrame)
            area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            area.setWidget(form)
            self.addTab(area, title)
        document.changed.connect(self._refresh)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._offer_help)
        # Measured before any row is hidden.
        widest = max(form.minimumSizeHint().width() for form in self._forms)
        self._refresh()
        self.setMinimumWidth(widest + self.style().pixelMetric(self.style().PixelMetric.PM_ScrollBarExtent))

    def set_theme(self, theme: Theme) -> None:
        sheet = input_styles(theme)
        self.setStyleSheet(sheet)
        self.dock.setStyleSheet(sheet)
        for table in self.dock.tables.values():
            table.set_theme(theme)

    def go_to(self, path: FieldPath) -> None:
        """A field that is in both a form and a table is sought in the table only while the tables are open."""
        if self.dock.table_of(path) and (self.dock.isVisible() or path not in self.rows):
            self.go_to_table(path)
            return
        row = self.rows[path]
        self.setCurrentIndex(next(index for index, form in enumerate(self._forms) if row in form.rows))
        area = self.currentWidget()
        assert isinstance(area, QScrollArea)
        area.ensureWidgetVisible(row.editor)
        row.editor.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(row.editor, TextField):
            row.editor.selectAll()

    def go_to_problem(self) -> None:
        for problem in self._document.state.problems:
            if problem.path in self.rows or self.dock.table_of(problem.path):
                self.go_to(problem.path)
                return

    def go_to_table(self, path: FieldPath) -> None:
        table, window = self.dock.table_of(path), self.window()
        assert table is not None and isinstance(window, QMainWindow)
        if not self.dock.isVisible():
            self.tables_shown.emit(True)
            window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
            self.dock.show()
            self.dock.refresh()
        self.dock.tabs.setCurrentWidget(table)
        table.go_to(path)

    def toggle_tables(self) -> None:
        if self.dock.isVisible():
            self.dock.hide()
            self.tables_shown.emit(False)
            self.go_to_page(self.currentIndex())
        elif self.dock.tables:
            self.go_to_table(list(self.dock.tables)[self.dock.tabs.currentIndex()])

    def go_to_page(self, index: int) -> None:
        self.setCurrentIndex(index)
        form = self._forms[index]
        if row := next((row for row in form.rows if row.editor.isVisibleTo(form)), None):
            self.go_to(row.path)

    def _refresh(self) -> None:
        state = self._document.state
        if self.dock.isVisible():
            self.dock.refresh()
        for index, (title, form) in enumerate(zip(self._titles, self._forms, strict=True)):
            form.refresh(state)
            text = f"{title} (!)" if any(row.reason.text() for row in form.rows) else title
            if text != self.tabText(index):
                self.setTabText(index, text)

    def _offer_help(self, _old: QWidget | None, new: QWidget | None) -> None:
        self.help_wanted.emit(next((row.help for row in self.rows.values() if row.editor is new), ""))
