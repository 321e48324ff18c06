"""A section from a workbook, with the cell that each input came from."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from berm_gui.files.workbook.cells import Sheet
from berm_gui.files.workbook.labelled import LabelledInputs, is_derived_angle
from berm_gui.files.workbook.layout import Entry, entries_on
from berm_gui.files.workbook.opening import read_sheets
from berm_gui.files.workbook.project_sheet import Source, project_sources
from berm_gui.files.workbook.units import LENGTH
from berm_gui.files.workbook.vocabulary import QUANTITIES
from solvers.model.parsing import parse_section
from solvers.model.problems import FieldPath, InputError, path_text, value_text
from solvers.model.section import Section

_MOST_FAULTS = 20
_BEYOND = re.compile(r"\b(surcharge|prop|strut|anchor|undrained|saturated|line load)s?\b", re.IGNORECASE)
_NOT_METRES = re.compile(
    r"\b(dimensions|lengths|units|geometry)\b.*\b(ft|feet|mm|cm|millimet\w+|inches|imperial)\b", re.IGNORECASE
)


class Imported(NamedTuple):
    section: Section
    sources: list[Source]
    sheets: list[Sheet]
    assumption: str
    """What the section holds that no cell gave."""


def read_workbook(path: Path) -> Imported:
    sheets = read_sheets(path)
    try:
        return import_sheets(sheets)
    except InputError as error:
        raise InputError(f"{path}: {error}", error.problems) from None


def import_sheets(sheets: list[Sheet]) -> Imported:
    if any("abutment.height" in sheet.cells.values() for sheet in sheets):
        raise InputError("this workbook holds the results of an abutment, and cannot be imported: open its .berm file")
    keyed = {sheet: found for sheet in sheets if (found := project_sources(sheet)) is not None}
    sources = [source for found in keyed.values() for source in found]
    if keyed:
        sources = _beside_keys([sheet for sheet in sheets if sheet not in keyed], sources) + sources
        return Imported(_section(sources, {}), sources, sheets, "")
    entries = [entry for sheet in sheets for entry in entries_on(sheet)]
    if not any(entry.values and entry.sure for entry in entries) and len(entries) < 3:
        raise InputError(
            "no inputs were found, so all are missing: a workbook needs values beside labels such as "
            "hberm, b, α, f, d and φ′"
        )
    sources = _complete(LabelledInputs(entries))
    _refuse_general_units(entries)
    implied: dict[FieldPath, object] = {("layers", 0, "top_depth"): 0.0, ("water", "model"): "linear_seepage"}
    assumption = "As in Tavares's spreadsheet, there is one drained soil and linear seepage, with no loads or props."
    if unused := [address for sheet in sheets for address in _mentions(sheet, _BEYOND)]:
        assumption += f" NOT IMPORTED: {', '.join(unused[:5])}. Add what applies after importing."
    return Imported(_section(sources, implied), sources, sheets, assumption)


def _mentions(sheet: Sheet, pattern: re.Pattern[str]) -> list[str]:
    return [
        f"{value_text(cell)} in {sheet.address(place)}"
        for place, cell in sheet.cells.items()
        if isinstance(cell, str) and pattern.search(cell[:200])
    ]


def _refuse_general_units(entries: list[Entry]) -> None:
    """A note such as "all dimensions in feet" does not say which cells it covers."""
    bare = {
        entry.sheet: entry
        for entry in entries
        if entry.values and not entry.units and all(QUANTITIES[key].kind == LENGTH for key in entry.keys)
    }
    for sheet, entry in bare.items():
        if notes := _mentions(sheet, _NOT_METRES):
            raise InputError(f"the unit of {entry.address} is ambiguous, given {notes[0]}: give each length its unit")


def _beside_keys(sheets: list[Sheet], keyed: list[Source]) -> list[Source]:
    """The inputs that an export keeps on its sheet of wedges. Its other sheets hold results."""
    given = {source.path: source.value for source in keyed}
    if ("wall", "retained_height") in given:
        return []
    entries = max(
        map(entries_on, sheets),
        key=lambda entries: len({entry.keys for entry in entries if entry.values and entry.sure}),
        default=[],
    )
    entries = [entry for entry in entries if not is_derived_angle(entry)]
    # A cell that is left empty stands for an automatic pivot, or for level ground.
    not_needed = {*given, QUANTITIES["Zp"].path}
    if not any(entry.values and entry.keys <= {"hberm", "b"} for entry in entries):
        not_needed |= {QUANTITIES[key].path for key in ("hberm", "b", "α")}
    if given.get(("water", "model")) == "dry":
        not_needed |= {QUANTITIES[key].path for key in ("i", "j")}
    return _complete(LabelledInputs(entries, not_needed))


def _complete(inputs: LabelledInputs) -> list[Source]:
    if faults := list(dict.fromkeys(inputs.faults)):
        more = [f"and {len(faults) - _MOST_FAULTS} more"] if len(faults) > _MOST_FAULTS else []
        raise InputError("; ".join(faults[:_MOST_FAULTS] + more))
    return inputs.sources


def _section(sources: list[Source], implied: dict[FieldPath, object]) -> Section:
    by_path: dict[FieldPath, Source] = {}
    for source in sources:
        if (first := by_path.setdefault(source.path, source)).value != source.value:
            raise InputError(
                f"{path_text(source.path)} is repeated with different values, in {first.address} and "
                f"{source.address}: keep one"
            )
    data: dict[Any, Any] = {}
    for path, value in (implied | {path: source.value for path, source in by_path.items()}).items():
        parent = data
        for part in path[:-1]:
            parent = parent.setdefault(part, {})
        if value is not None:
            parent[path[-1]] = value
    try:
        return parse_section(_with_lists(data))
    except InputError as error:
        lines = [
            f"{problem} (from {by_path[problem.path].address})" if problem.path in by_path else str(problem)
            for problem in error.problems[:_MOST_FAULTS]
        ]
        raise InputError("; ".join(lines), error.problems) from None


def _with_lists(data: Any) -> Any:
    """Numbered keys become a list. A gap in the numbers becomes an empty row, whose inputs are then named."""
    if not isinstance(data, dict):
        return data
    if data and all(isinstance(key, int) for key in data):
        return [_with_lists(data.get(index, {})) for index in range(max(data) + 1)]
    return {key: _with_lists(value) for key, value in data.items()}
