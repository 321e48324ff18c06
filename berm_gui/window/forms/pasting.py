"""Cells from a spreadsheet's clipboard, laid over the rows of a list."""

import contextlib
import copy
import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from berm_gui.window.forms.columns import Column, blank_row
from solvers.model.fields import Number

MOST_ROWS = 500
"""Far more than any list takes: the extra rows are kept and marked, to be thinned out."""

_MOST_TITLES = 10
_FIGURES = re.compile(r"[-+.,\d]*\d")
_SPELLINGS = {"γ": "gamma", "φ": "phi", "δ": "delta", "ν": "nu", "ψ": "psi", "°": "deg", "º": "deg"}
_OTHER_NAMES = {
    "name": ("soil", "stratum", "material", "description", "layername", "soilname"),
    "top_depth": ("depth", "depthtotop", "topoflayer", "from"),
    "unit_weight": ("bulkweight", "bulkunitweight", "gammab", "gammabulk"),
    "undrained_strength": ("cu", "undrainedshearstrength"),
    "wall_adhesion": ("adhesion",),
}
_OTHER_UNITS = {"degrees": "deg", "degree": "deg", "knm2": "kpa", "mbgl": "m", "knm2m": "kpam"}
_NAME_AND_UNIT = re.compile(r"(.+?)\s*(?:[(\[](.*)[)\]]|,(.*))", re.DOTALL)


class PasteError(ValueError):
    """Why nothing was pasted."""


@dataclass(frozen=True)
class Pasted:
    rows: list[Any]
    remark: str


def read_cells(text: str) -> list[list[str]]:
    """A rectangle of cells, without blank lines at its end."""
    try:
        lines = list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=""), delimiter="\t", strict=True))
    except csv.Error:
        # A stray quotation mark is part of a cell, and must not swallow the lines after it.
        lines = [line.split("\t") for line in text.splitlines()]
    while lines and not "".join(lines[-1]).strip():
        lines.pop()
    if not lines:
        raise PasteError("the clipboard holds no cells")
    if len(lines) > MOST_ROWS:
        raise PasteError(f"the clipboard holds {len(lines):,} rows, far more than this table takes")
    return _rectangle(lines)


def _rectangle(lines: list[list[str]]) -> list[list[str]]:
    width = max(map(len, lines))
    return [[cell.strip() for cell in line] + [""] * (width - len(line)) for line in lines]


def paste(cells: list[list[str]], rows: list[Any], columns: list[Column], shown: int, at: tuple[int, int]) -> Pasted:
    """Under headings, cells go to the columns named. Otherwise they go from `at`, across the first `shown` columns."""
    rows, (top, left), remark = copy.deepcopy(rows), at, ""
    cells, titles = _from_headings(cells, columns)
    targets = _headed_columns(cells[0], columns)
    if targets is None:
        targets = [*columns[left:shown]]
        if any(any(line[len(targets) :]) for line in cells):
            start = columns[left].declared.label
            raise PasteError(f"it has {len(cells[0])} columns, and there are {len(targets)} from {start} onwards")
    else:
        headings, cells = cells[0], _without_units(cells[1:], targets)
        if not cells:
            raise PasteError("it has headings and no rows")
        unknown = [
            f"“{heading[:40]}”" if heading else f"column {index + 1}"
            for index, heading in enumerate(headings)
            if targets[index] is None and any(line[index] for line in cells)
        ]
        if all(column in targets for column in columns if column.required):
            # Old values in the columns that it lacks would pass for part of the new table.
            rows, top, cells = [], 0, [line for line in cells if any(line)]
            remark = " in place of the table"
        if titles:
            remark += f". Left out {titles} line{'s' * (titles != 1)} above the headings"
        if unknown:
            remark += f". Left out, since no column has such a heading: {', '.join(unknown)}"
    for index, line in enumerate(cells, start=top):
        while len(rows) <= index:
            rows.append(blank_row(columns))
        pairs = [(column, text) for column, text in zip(targets, line, strict=False) if column is not None]
        for column, text in sorted(pairs, key=lambda pair: pair[0].variant is not None):
            _fill(rows[index], column, text, index)
    return Pasted(rows, f"Pasted {len(cells)} row{'s' * (len(cells) != 1)}{remark}.")


def _from_headings(cells: list[list[str]], columns: list[Column]) -> tuple[list[list[str]], int]:
    """A headed table may come under titles, or as lines of a CSV file. With the number of lines above it."""
    readings = [cells]
    if len(cells[0]) == 1 and len(cells) > 1:
        with contextlib.suppress(csv.Error):
            readings += [_rectangle(list(csv.reader((line[0] for line in cells), delimiter=mark))) for mark in ";,"]
    for reading in readings:
        for start, line in enumerate(reading[:_MOST_TITLES]):
            if any(_FIGURES.fullmatch(cell) for cell in line):
                break
            if sum(column is not None for column in _headed_columns(line, columns) or ()) > 1:
                return reading[start:], start
    return cells, 0


def _fill(row: Any, column: Column, text: str, index: int) -> None:
    value = column.read(text)
    if column.variant and value is not None and value not in dict(column.variant.options):
        raise PasteError(f"row {index + 1}, {column.declared.label} (“{text[:40]}”) must be {column.declared.allowed}")
    column.set(row, value)


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).lower()
    return "".join(_SPELLINGS.get(letter, letter) for letter in text if letter.isalnum() or letter in _SPELLINGS)


def _names(column: Column) -> set[str]:
    key, label, symbol = str(column.key[-1]), column.declared.label, column.declared.symbol
    names = {label, symbol, f"{label} {symbol}", "" if key.isdigit() else key, *_OTHER_NAMES.get(key, ())}
    return {_plain(name) for name in names} - {""}


def _is_unit_of(column: Column, text: str) -> bool:
    return _OTHER_UNITS.get(_plain(text), _plain(text)) in ("", _plain(column.declared.unit))


def _headed_columns(line: list[str], columns: list[Column]) -> list[Column | None] | None:
    """The column that each cell names, or None if the line is not one of headings."""
    named = [_named_column(cell, columns) for cell in line]
    found = [column for column, _ in named if column is not None]
    # One loose match is not enough: a layer may be called "Soil", and a stage "Berm".
    enough = len(found) > 1 or any(isinstance(each.declared, Number) or each.declared.label in line for each in found)
    if not enough or any(_FIGURES.fullmatch(cell) for cell in line):
        return None
    for cell, (column, unit) in zip(line, named, strict=True):
        if column is not None and found.count(column) > 1:
            raise PasteError(f"two headings both mean {column.declared.label}")
        if column is not None and not _is_unit_of(column, unit):
            wanted = f"is in {column.declared.unit}" if column.declared.unit else "has no unit"
            raise PasteError(f"a heading is “{cell[:40]}”, but {column.declared.label} {wanted}")
    return [column for column, _ in named]


def _named_column(heading: str, columns: list[Column]) -> tuple[Column | None, str]:
    """With the unit that the heading gives."""
    readings = [(heading, "")]
    if parts := _NAME_AND_UNIT.fullmatch(heading):
        readings.append((parts[1], parts[2] or parts[3] or ""))
    for column in columns:
        for name, unit in readings:
            if _plain(name) in _names(column):
                return column, unit
    for column in columns:
        if _plain(heading) in {name + _plain(column.declared.unit) for name in _names(column)}:
            return column, ""
    return None, ""


def _without_units(cells: list[list[str]], targets: list[Column | None]) -> list[list[str]]:
    """A line of the right units under the headings is dropped. One of wrong units stays, and is marked."""
    if cells and all(
        column is None or _is_unit_of(column, cell) for column, cell in zip(targets, cells[0], strict=True)
    ):
        return cells[1:] if any(cells[0]) else cells
    return cells
