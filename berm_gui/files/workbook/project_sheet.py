"""The sheet that holds inputs under their project-file keys, whatever the section."""

import json
import re
from collections.abc import Collection

from solvers.model.fields import Choice, Points
from solvers.model.parsing import values_of
from solvers.model.problems import FieldPath
from solvers.model.section import Section

SHEET_NAME = "Project"
HEADINGS = ("Key", "Value", "Unit", "Description")

Row = tuple[str, str | float | bool, str, str]


def project_rows(section: Section, leaving_out: Collection[FieldPath] = ()) -> list[Row]:
    """A heading, then a row for each input that is set. Strings are to be written as text."""
    rows: list[Row] = [HEADINGS]
    for path, declared, value in values_of(section):
        if value is None or path in leaving_out:
            continue
        if isinstance(declared, Points):
            value = json.dumps(value)
        elif isinstance(value, float) and float(f"{value:.16g}") != value:
            # A number cell is written with 16 digits.
            value = repr(value)
        hint = f": {declared.allowed}" if isinstance(declared, Choice | Points) else ""
        rows.append((key_of(path), value, declared.unit, declared.label + hint))
    return rows


def key_of(path: FieldPath) -> str:
    return re.sub(r"\.\[", "[", ".".join(f"[{part + 1}]" if isinstance(part, int) else part for part in path))
