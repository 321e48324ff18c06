"""The pages of forms, in tabs."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QFrame, QScrollArea, QTabWidget, QWidget

from berm_gui.window.document import Document
from berm_gui.window.forms.editors import TextField
from berm_gui.window.forms.form import Form, Row
from berm_gui.window.forms.pages import analysis_page, project_page, section_page
from berm_gui.window.theme import Theme
from solvers.model.problems import FieldPath

_PAGES = {"Section": section_page, "Analysis": analysis_page, "Project": project_page}


class InputPanel(QTabWidget):
    help_wanted = Signal(str)
    """The help of the field that has just taken the focus."""

    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True)
        self._document = document
        self._forms: list[Form] = []
        self.rows: dict[FieldPath, Row] = {}
        for title, build in _PAGES.items():
            form = build(document)
            form.finish()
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
        self._refresh()
        widest = max(form.minimumSizeHint().width() for form in self._forms)
        self.setMinimumWidth(widest + self.style().pixelMetric(self.style().PixelMetric.PM_ScrollBarExtent))

    def set_theme(self, theme: Theme) -> None:
        self.setStyleSheet(
            f'QLabel[role="heading"] {{ font-weight: 600; }}'
            f'QLabel[role="quiet"] {{ color: {theme.muted}; }}'
            f'QLabel[role="reason"] {{ color: {theme.error}; padding-bottom: 3px; }}'
            f'*[wrong="true"] {{ border: 2px solid {theme.error}; border-radius: 2px; }}'
        )

    def go_to(self, path: FieldPath) -> None:
        row = self.rows[path]
        self.setCurrentIndex(next(index for index, form in enumerate(self._forms) if row in form.rows))
        area = self.currentWidget()
        assert isinstance(area, QScrollArea)
        area.ensureWidgetVisible(row.editor)
        row.editor.setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(row.editor, TextField):
            row.editor.selectAll()

    def go_to_problem(self) -> None:
        if paths := [problem.path for problem in self._document.state.problems if problem.path in self.rows]:
            self.go_to(paths[0])

    def go_to_page(self, index: int) -> None:
        self.go_to(self._forms[index].rows[0].path)

    def _refresh(self) -> None:
        state = self._document.state
        for index, (title, form) in enumerate(zip(_PAGES, self._forms, strict=True)):
            form.refresh(state)
            text = f"{title} (!)" if any(row.reason.text() for row in form.rows) else title
            if text != self.tabText(index):
                self.setTabText(index, text)

    def _offer_help(self, _old: QWidget | None, new: QWidget | None) -> None:
        self.help_wanted.emit(next((row.help for row in self.rows.values() if row.editor is new), ""))
