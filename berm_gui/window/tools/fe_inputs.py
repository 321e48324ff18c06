"""The inputs that only finite elements need, edited in their own window as in the main one."""

import html
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from berm_gui.text.numbers import number_text
from berm_gui.window.document import Document
from berm_gui.window.forms.editors import Editor, NumberField, SwitchField, editor_for
from berm_gui.window.forms.form import role_label
from berm_gui.window.forms.hardening import WHEN_EMPTY, hardening_switch
from solvers.fe.inputs import missing_inputs, soils_of
from solvers.model.fields import Table, declarations
from solvers.model.hardening import HardeningParameters
from solvers.model.parsing import declaration_at, table_at
from solvers.model.problems import FieldPath
from solvers.model.section import Section

_SOIL_KEYS = ("youngs_modulus", "youngs_modulus_gradient", "poissons_ratio", "k0", "dilation_angle", "permeability")
_WALL_KEYS = ("bending_stiffness", "axial_stiffness")
_TALLEST = 150
_LONGEST_NAME = 24

Owners = dict[FieldPath, str]
"""The path of a soil, the wall or a prop, and its name."""


def _soils(section: Section) -> Owners:
    return {
        path: f"{'berm fill' if path[0] == 'berm' else f'layer {int(path[1]) + 1}'} ({soil.name[:_LONGEST_NAME]})"
        for path, soil in soils_of(section).items()
    }


def missing_text(section: Section) -> str:
    owners = _soils(section) | {("wall",): "the wall"}
    lacking: dict[str, list[str]] = {}
    for problem in missing_inputs(section):
        declared = declaration_at(problem.path)
        lacking.setdefault(f"{declared.label} {declared.symbol}", []).append(owners[problem.path[:-1]])
    listed = "; ".join(f"{what} of {', '.join(whose)}" for what, whose in lacking.items())
    return f"Still needed: {listed}." if lacking else ""


def add_undo_keys(tool: QWidget, document: Document[Any]) -> None:
    QShortcut(QKeySequence.StandardKey.Undo, tool, document.history.undo)
    for keys in ("Ctrl+Y", "Ctrl+Shift+Z"):
        QShortcut(QKeySequence(keys), tool, document.history.redo)


def _bound_editor(document: Document[Any], path: FieldPath) -> Editor:
    declared = declaration_at(path, document.root)
    editor = editor_for(declared)
    editor.setAccessibleName(declared.label)
    editor.setToolTip(f"<p><b>{html.escape(declared.label)}.</b> {html.escape(declared.help)}</p>")
    editor.edited.connect(lambda value: document.edit({path: value}, f"Change {declared.label.lower()}"))
    editor.finished.connect(document.end_step)
    return editor


def _default(path: FieldPath, root: type[Table] = Section) -> object:
    return table_at(path[:-1], root).model_fields[str(path[-1])].default


class SettingsRow(QWidget):
    def __init__(self, document: Document[Any], table: str = "finite_elements", keys: Sequence[str] = ()) -> None:
        """Without `keys`, all of the table's."""
        super().__init__()
        self._document, self._table = document, table
        self.editors: dict[str, Editor] = {}
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        fields = declarations(table_at((table,), document.root))
        for key in keys or fields:
            declared = fields[key]
            self.editors[key] = editor = _bound_editor(document, (table, key))
            if isinstance(editor, SwitchField):
                editor.setText(declared.label)
            else:
                row.addWidget(QLabel(declared.label))
            row.addWidget(editor)
            if isinstance(editor, NumberField):
                editor.setFixedWidth(editor.fontMetrics().horizontalAdvance("0" * 10))
                row.addWidget(role_label(declared.unit, "quiet"))
                row.addSpacing(8)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        for key, editor in self.editors.items():
            value = self._document.state.value(path := (self._table, key))
            editor.show_value(_default(path, self._document.root) if value is None else value)


class StiffnessGrid(QScrollArea):
    """A row for each soil, and beside them the wall and the props. Under them is Hardening Soil, once it is used."""

    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self._document = document
        self._owners: tuple[Owners, Owners] | None = None
        self.editors: dict[FieldPath, Editor] = {}
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        document.changed.connect(self._refresh)
        self._refresh()

    def focus_on_missing(self) -> None:
        if missing := missing_inputs(self._document.state.section):
            self.editors[missing[0].path].setFocus()

    def _refresh(self) -> None:
        state = self._document.state
        props: Owners = {
            ("props", index): f"prop at {prop.depth:g} m" for index, prop in enumerate(state.section.props)
        }
        if (owners := (_soils(state.section), props)) != self._owners:
            self._owners = owners
            self._lay_out(*owners)
        marked = {problem.path for problem in state.problems or missing_inputs(state.section)}
        for path, editor in self.editors.items():
            # While the draft is wrong, it may lack a row that the last good section has.
            editor.setEnabled(state.value(path[:-1]) is not None)
            editor.show_value(state.value(path))
            if (path in marked) != bool(editor.property("wrong")):
                editor.setProperty("wrong", path in marked)
                editor.style().polish(editor)
        self._hardening.setVisible(any(state.value((*soil, "hardening_soil")) is not None for soil in owners[0]))
        self.setFixedHeight(
            min(self._sheet.sizeHint().height() + self.horizontalScrollBar().sizeHint().height(), _TALLEST)
        )

    def _lay_out(self, soils: Owners, props: Owners) -> None:
        self.editors = {}
        self._sheet, self._hardening = QWidget(), QWidget()
        column, row = QVBoxLayout(self._sheet), QHBoxLayout()
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(row)
        row.setSpacing(18)
        walls: Owners = {("wall",): "wall"}
        row.addLayout(grid := self._grid(soils, _SOIL_KEYS))
        for line, soil in enumerate(soils, start=1):
            grid.addWidget(hardening_switch(self._document, soil, "Hardening Soil"), line, len(_SOIL_KEYS) + 1)
        for owners, keys in ((walls, _WALL_KEYS), (props, ("stiffness",))):
            if owners:
                row.addLayout(self._grid(owners, keys))
        row.addStretch()
        tables: Owners = {(*soil, "hardening_soil"): name for soil, name in soils.items()}
        self._hardening.setLayout(grid := self._grid(tables, tuple(HardeningParameters.model_fields)))
        grid.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._hardening, 0, Qt.AlignmentFlag.AlignLeft)
        self.setWidget(self._sheet)

    def _grid(self, owners: Owners, keys: Sequence[str]) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        for column, key in enumerate(keys, start=1):
            declared = declaration_at((*next(iter(owners)), key))
            heading = QLabel(", ".join(filter(None, (declared.symbol, declared.unit))))
            heading.setToolTip(declared.label)
            grid.addWidget(heading, 0, column, Qt.AlignmentFlag.AlignRight)
        for line, (owner, name) in enumerate(owners.items(), start=1):
            grid.addWidget(role_label(name[0].upper() + name[1:], "name"), line, 0)
            for column, key in enumerate(keys, start=1):
                self.editors[path] = editor = _bound_editor(self._document, path := (*owner, key))
                assert isinstance(editor, NumberField)
                editor.setAccessibleName(f"{editor.accessibleName()} of {name}")
                editor.setFixedWidth(editor.fontMetrics().horizontalAdvance("0" * 10))
                usual = _default(path)
                editor.setPlaceholderText(number_text(usual) if isinstance(usual, float) else WHEN_EMPTY.get(key, ""))
                grid.addWidget(editor, line, column)
        grid.setRowStretch(len(owners) + 1, 1)
        return grid
