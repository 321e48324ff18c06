"""What a workbook would give, shown before it replaces the open project."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QLabel, QTabWidget, QVBoxLayout, QWidget

from berm_gui.files.workbook.project_sheet import Source
from berm_gui.files.workbook.reading import Imported
from berm_gui.files.workbook.wedge_comparison import MISSED, Compared, compare_wedges
from berm_gui.text.numbers import number_text
from berm_gui.window.views.tables import Column, Row, TableView
from solvers.model.parsing import declaration_at
from solvers.model.situation import situations

_INPUTS = [Column(title) for title in ("Input", "Value", "From cell", "Labelled", "Cell holds", "Note")]
_WEDGES = [
    Column("Wedge", 0),
    Column("Depth (m)", 2),
    Column("State"),
    Column("Workbook θ (°)", 2),
    Column("bermwall θ (°)", 2),
    Column("Workbook F (kN/m)", 1),
    Column("bermwall F (kN/m)", 1),
    Column("Critical plane"),
]


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget | None, name: str, imported: Imported) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {name}")
        self.resize(1060, 620)
        self.tabs = QTabWidget()
        self.inputs = self._add_page(
            "Inputs",
            f"Check each value against its cell. {imported.assumption}",
            _INPUTS,
            [_input_row(source) for source in imported.sources if source.value != ""],
        )
        self.wedges = None
        if wedges := compare_wedges(imported.section, imported.sheets):
            missed = sum(wedge.remark.startswith(MISSED) for wedge in wedges)
            title = f"Wedges ({missed} of {len(wedges)} missed)" if missed else "Wedges"
            self.wedges = self._add_page(title, _wedge_caption(imported), _WEDGES, list(map(_wedge_row, wedges)))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        accept = buttons.addButton("&Import", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.tabs)
        layout.addWidget(_text("The workbook is never changed: Save writes a new project file."))
        layout.addWidget(buttons)
        accept.setDefault(True)

    def _add_page(self, title: str, caption: str, columns: list[Column], rows: list[Row]) -> TableView:
        table = TableView(title, columns)
        table.set_rows(rows)
        header = table.horizontalHeader()
        header.setMaximumSectionSize(240)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        table.resizeColumnsToContents()
        for index in range(len(columns)):
            header.resizeSection(index, header.sectionSize(index) + 8)
        header.setStretchLastSection(True)
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.addWidget(_text(caption))
        layout.addWidget(table)
        self.tabs.addTab(page, title)
        return table


def confirm_import(parent: QWidget, name: str, imported: Imported) -> bool:
    dialog = ImportDialog(parent, name, imported)
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


def _text(text: str) -> QLabel:
    return QLabel(text, wordWrap=True, textFormat=Qt.TextFormat.PlainText)


def _shown(value: object) -> str:
    text = number_text(value) if isinstance(value, float) else " ".join(str(value).split())
    return text if len(text) <= 32 else f"{text[:31]}…"


def _input_row(source: Source) -> Row:
    declared = declaration_at(source.path)
    value = "automatic" if source.value is None else f"{_shown(source.value)} {declared.unit}".replace(" °", "°")
    return declared.label, value.strip(), source.address, _shown(source.label), _shown(source.content), source.note


def _wedge_row(wedge: Compared) -> Row:
    state, angle, force = (wedge.ours.state, wedge.ours.angle, wedge.ours.force) if wedge.ours else (None, None, None)
    return wedge.number, wedge.depth, state, wedge.angle, angle, wedge.force, force, wedge.remark


def _wedge_caption(imported: Imported) -> str:
    case = situations(imported.section)[0]
    basis = "Design values" if case.factors.name else "Characteristic values"
    stage = f" ({case.label})" if case.label else ""
    return (
        f"{basis}{stage}, with strength divided by M = {imported.section.analysis.mobilisation_factor:g}. "
        f"{MISSED} marks a wedge whose plane in the workbook is not the critical one, with the error in force that "
        "this causes. The workbook's wedges are only compared, and are not imported."
    )
