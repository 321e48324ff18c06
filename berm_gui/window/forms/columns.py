"""The columns of a list of inputs, from the declarations, and the values of its cells."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from berm_gui.window.document import State, value_at
from berm_gui.window.forms.switches import Variant
from berm_gui.window.typed import typed_text, typed_value
from solvers.model.fields import Choice, Declared, Number, Points, Switch, Table, declarations
from solvers.model.parsing import declaration_at, inner_table, put, table_at
from solvers.model.problems import FieldPath

_SWITCH_WORDS = dict.fromkeys(("yes", "y", "true", "1"), True) | dict.fromkeys(("no", "n", "false", "0"), False)


@dataclass(frozen=True)
class InputList:
    """A list that is edited as a table. Only its path is needed."""

    path: FieldPath
    new_row: Callable[[State[Any], int], Any] = lambda _state, _index: {}
    """The row to put in at an index."""
    first: tuple[str, ...] = ()
    """Columns to stand before the others."""
    variant: Variant | None = None
    absent: str = ""
    """Given for a list that is not always in use: what to do to have it."""


@dataclass(frozen=True)
class Column:
    key: FieldPath
    """Within a row."""
    declared: Declared
    default: object = None
    required: bool = False
    variant: Variant | None = None

    def value(self, row: Any) -> Any:
        return self.variant.read(row) if self.variant else value_at(row, self.key)

    def set(self, row: Any, value: Any) -> None:
        if self.variant is not None:
            chosen = dict(row) if value is None else self.variant.chosen(row, value)
            row.clear()
            row.update(chosen)
        elif isinstance(row, list):
            row[int(self.key[0])] = value
        elif value is not None or self.value(row) is not None:
            put(row, self.key, value)
            if len(self.key) > 1 and not value_at(row, self.key[:-1]):
                put(row, self.key[:-1], None)

    def text(self, value: Any) -> str:
        if value is None:
            return ""
        if isinstance(self.declared, Number):
            return typed_text(self.declared, value)
        if isinstance(self.declared, Choice):
            return dict(self.declared.options).get(value, str(value))
        return ("Yes" if value else "No") if isinstance(value, bool) else str(value)

    def read(self, text: str) -> object:
        """None for a blank, and the text itself where it cannot be read."""
        text = text.strip()
        if isinstance(self.declared, Number):
            return typed_value(self.declared, text)
        if isinstance(self.declared, Switch):
            return _SWITCH_WORDS.get(text.lower(), text or None)
        if isinstance(self.declared, Choice):
            for value, label in self.declared.options:
                if text.lower() in (value.lower(), label.lower()):
                    return value
        return text or None


def columns_of(inputs: InputList, root: type[Table]) -> list[Column]:
    """Advanced columns come last, so that hiding them moves no other."""
    declared = declaration_at(inputs.path, root)
    if isinstance(declared, Points):
        names = (("Distance", "x", "From the wall."), ("Height", "y", "Above formation."))
        return [
            Column((axis,), replace(declared.coordinate, label=label, symbol=symbol, help=help), required=True)
            for axis, (label, symbol, help) in enumerate(names)
        ]
    columns = list(_fields(table_at(inputs.path, root), ()))
    if variant := inputs.variant:
        columns.append(Column(("",), Choice(variant.label, variant.help, options=variant.options), variant=variant))
    return sorted(columns, key=lambda column: (column.declared.advanced, column.key[0] not in inputs.first))


def _fields(table: type[Table], path: FieldPath) -> Iterator[Column]:
    for key, declared in declarations(table).items():
        field = table.model_fields[key]
        if inner := inner_table(table, key):
            yield from _fields(inner, (*path, key))
        elif path:
            yield Column((*path, key), replace(declared, advanced=True))
        else:
            yield Column((key,), declared, None if field.is_required() else field.default, field.is_required())


def blank_row(columns: list[Column]) -> Any:
    return [None] * len(columns) if isinstance(columns[0].key[0], int) else {}
