"""Controls that change the shape of the draft, and not one field."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtWidgets import QCheckBox

from berm_gui.window.document import Document, State
from berm_gui.window.forms.editors import ChoiceField
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath


class TableSwitch(QCheckBox):
    """Takes an optional table away, and puts the same one back."""

    def __init__(
        self, document: Document[Any], path: FieldPath, text: str, usual: Callable[[State[Any]], object] = lambda _: {}
    ) -> None:
        super().__init__(text)
        declared = declaration_at(path, document.root)
        self.setAccessibleName(f"{declared.label}: {text}")
        self.setToolTip(declared.help)
        self.path = path
        self._name = declared.label.lower()
        self._document = document
        self._usual = usual
        self._removed: object = None
        self.clicked.connect(self._switch)
        document.changed.connect(self._refresh)
        document.replaced.connect(self._forget)
        self._refresh()

    def _refresh(self) -> None:
        state = self._document.state
        self.setChecked(state.value(self.path) is not None)
        self.setEnabled(state.value(self.path[:-1]) is not None)

    def _forget(self) -> None:
        self._removed = None

    def _switch(self) -> None:
        state = self._document.state
        if self.isChecked():
            self._document.edit_once({self.path: self._removed or self._usual(state)}, f"Add the {self._name}")
        else:
            self._removed = state.value(self.path)
            self._document.edit_once({self.path: None}, f"Remove the {self._name}")


class Variant:
    """A choice that no field stores: it follows from which fields a table has, and making it swaps them."""

    def __init__(
        self,
        label: str,
        help: str,
        options: tuple[tuple[str, str], ...],
        read: Callable[[Mapping[str, Any]], str | None],
        swap: Callable[[Mapping[str, Any], str], dict[str, Any]],
    ) -> None:
        self.label, self.help, self.options, self.read = label, help, options, read
        self._swap = swap

    def chosen(self, table: Mapping[str, Any], option: str) -> dict[str, Any]:
        return dict(table) if self.read(table) == option else self._swap(table, option)


class VariantField(ChoiceField):
    def __init__(self, document: Document[Any], path: FieldPath, variant: Variant) -> None:
        super().__init__(variant.options)
        self.setAccessibleName(variant.label)
        self.setToolTip(f"<p>{variant.help}</p>")
        self.path = path
        self._document = document
        self._variant = variant
        self.edited.connect(self._choose)
        document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self.show_value(self._variant.read(self._document.state.value(self.path) or {}))

    def _choose(self, option: str) -> None:
        table = self._variant.chosen(self._document.state.value(self.path), option)
        self._document.edit_once({self.path: table}, f"Change {self._variant.label.lower()}")
        self._refresh()
