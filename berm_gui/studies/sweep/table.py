"""A sweep as a table, and the files that hold it."""

from pathlib import Path

from berm_gui.files.csv_table import Table, Value, table_csv
from berm_gui.studies.sweep.running import Sweep, input_title, sweep_notes, sweep_summary
from berm_gui.text.wording import factor_text, outcome_text, required_text
from solvers.model.problems import InputError
from solvers.model.section import Section
from solvers.studies.sweep import Row

FIGURES = {
    "moment_factor": "Moment factor",
    "max_bending_moment": "Largest bending moment, kNm/m",
    "prop_force": "Prop force, kN/m",
}


def check_labels(sweep: Sweep) -> dict[str, str]:
    return {item.name: item.label for row in sweep.rows for item in row.checks}


def _outcome(row: Row) -> str:
    return "no result" if row.passed is None else outcome_text(row.passed)


def _case(row: Row) -> str:
    return ", ".join(part for part in (row.stage, row.combination) if part)


def brief_headings(sweep: Sweep) -> list[str]:
    return [*(input_title(each.path) for each in sweep.axes), "Result", "Provided", "Required", "Governing check"]


def brief_row(row: Row) -> list[str]:
    start = [*(f"{value:.10g}" for value in row.values), _outcome(row)]
    if (item := row.governing) is None:
        return [*start, "", "", row.error or ""]
    where = f" in {_case(row)}" if _case(row) else ""
    return [*start, factor_text(item.provided), required_text(item.required), item.label + where]


def full_table(sweep: Sweep) -> Table:
    labels = check_labels(sweep)
    headings = [
        *(input_title(each.path) for each in sweep.axes),
        *("Result", "Governing check", "Governing case", "Basis"),
        *(f"{label}: {kind}" for label in labels.values() for kind in ("provided", "required")),
        *FIGURES.values(),
        *("Warnings", "Why no result"),
    ]

    def cells(row: Row) -> list[Value]:
        found = {item.name: (item.provided, item.required) for item in row.checks}
        return [
            *row.values,
            *(_outcome(row), row.governing.label if row.governing else None, _case(row), sweep.basis),
            *(figure for name in labels for figure in found.get(name, (None, None))),
            *(getattr(row, key) for key in FIGURES),
            *(", ".join(row.warnings), row.error),
        ]

    return Table(headings, [cells(row) for row in sweep.rows])


def table_ending(path: Path) -> str:
    if (ending := path.suffix.lower()) not in (".xlsx", ".csv"):
        raise InputError(f"{path}: the name of a sweep's table must end in .xlsx or .csv")
    return ending


def table_bytes(section: Section, sweep: Sweep, ending: str) -> bytes:
    if ending == ".csv":
        return table_csv(full_table(sweep))

    from berm_gui.files.workbook.export_book import Book, table_sheet
    from berm_gui.files.workbook.project_sheet import HEADINGS, project_rows

    book = Book()
    table_sheet(book, "Sweep", section.title or "Sweep", [sweep_summary(sweep), *sweep_notes(sweep)], full_table(sweep))
    table_sheet(book, "Inputs", "The section that was varied", (), Table(HEADINGS, project_rows(section)[1:]))
    return book.finished()
