"""Every input with its unit, read from the declarations: a new field needs no change here."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table
from berm_gui.report.title_block import PRESENTATION_KEYS
from berm_gui.text.numbers import number_text
from solvers.abutment.inputs import Readings
from solvers.model import fields
from solvers.model.parsing import inner_table

_ENTRIES_ACROSS = 4


def inputs(project: fields.Table, result: object, datum: str = "the top of the wall") -> Iterator[Block]:
    if notes := dict(project)["notes"].strip():
        yield Heading("Notes")
        yield Paragraph(notes)
    yield Heading("Inputs")
    yield Paragraph(
        f"As entered, before any factor. Depths run down from {datum}. An optional input that is absent or "
        "has a dash was not given.",
        "lead",
    )
    yield from _tables([project], "Project", ["Value"], PRESENTATION_KEYS)


def _tables(
    entries: Sequence[fields.Table], caption: str, titles: Sequence[str], leaving_out: Collection[str] = ()
) -> Iterator[Table]:
    """Like entries side by side, and then the tables inside them."""
    kind = type(entries[0])
    declared = {key: each for key, each in fields.declarations(kind).items() if key not in leaving_out}
    # A layer is known by its name and its top, which its declaration gives last.
    declared = {key: declared[key] for key in ("name", "top_depth") if key in declared} | declared
    rows = [
        [each.label, each.symbol, *(_value_text(each, getattr(entry, key)) for entry in entries), each.unit]
        for key, each in declared.items()
        if inner_table(kind, key) is None and any(getattr(entry, key) is not None for entry in entries)
    ]
    if rows:
        columns = [Column("Input", "words"), Column("Symbol", "symbol"), *map(Column, titles), Column("Unit", "unit")]
        yield Table(columns, rows, caption)
    for key, each in declared.items():
        for entry, title in zip(entries, titles, strict=True):
            if inner_table(kind, key) is not None:
                label = each.label if title == "Value" else f"{caption} {title}: {each.label}"
                yield from _inner_tables(getattr(entry, key), label)


def _inner_tables(value: fields.Table | tuple[fields.Table, ...] | None, caption: str) -> Iterator[Table]:
    if isinstance(value, tuple):
        numbers = [str(number + 1) for number in range(len(value))]
        for first in range(0, len(value), _ENTRIES_ACROSS):
            shown = slice(first, first + _ENTRIES_ACROSS)
            yield from _tables(value[shown], caption, numbers[shown])
    elif value is not None:
        yield from _tables([value], caption, ["Value"])


def _value_text(declared: fields.Declared, value: Any) -> str:
    if value is None:
        return "–"
    match declared:
        case fields.Number():
            return number_text(value).replace("-", "−")
        case fields.Choice():
            return dict(declared.options)[value]
        case fields.Switch():
            return "Yes" if value else "No"
        case Readings():
            return f"{len(value):,}, as plotted"
        case fields.Points():
            return ", ".join(f"({number_text(x)},\u00a0{number_text(y)})" for x, y in value)
    return " ".join(str(value).split())
