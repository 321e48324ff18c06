"""A section and its check as an Excel workbook."""

from berm_gui.files.csv_results import (
    case_table,
    check_table,
    circle_table,
    internal_force_table,
    method_table,
    warning_table,
    wedge_table,
)
from berm_gui.files.csv_table import Table
from berm_gui.files.workbook.export_book import Book, Sheet, table_sheet
from berm_gui.files.workbook.export_calculation import live_calculation, stored_calculation
from berm_gui.files.workbook.export_first_sheet import write_first_sheet
from berm_gui.files.workbook.export_formulas import Cell
from berm_gui.files.workbook.export_inputs import INPUTS, beyond_the_layout
from berm_gui.files.workbook.project_sheet import HEADINGS, SHEET_NAME, project_rows
from berm_gui.text.wording import SIGNS, largest_effect_lines, state_text, verdict_text
from solvers.model.section import Section
from solvers.results import CheckResult

_STORED = "Values stored for the inputs as they were exported. They do not follow changes to this workbook."
_REPEATS = "Each row is just above its depth. Where a depth repeats, the second row is just below it."
_METHODS = (
    "The moment factor and its moments are at the mobilisation factor. "
    "Bending moment and prop force are design values where a length needed is given, "
    "and otherwise at the strength factor."
)


def workbook_bytes(section: Section, result: CheckResult) -> bytes:
    """Every input stands in it exactly once, so that it can be opened again as the same section."""
    beyond, calculation = beyond_the_layout(section, result), None
    inputs = project_rows(section, [item.path for item in INPUTS])
    if not beyond:
        row = [key for key, *_ in inputs].index("water.model") + 1
        calculation = live_calculation(section, result, Cell(row, 2, section.water.model, sheet=SHEET_NAME))
    if calculation is None:
        beyond = beyond or ["this section's proportions to the accuracy of the check"]
        calculation, inputs = stored_calculation(result), project_rows(section, ())

    book = Book()
    write_first_sheet(Sheet(book, "MCW"), calculation, section, result, beyond)
    table_sheet(book, "Methods", "Methods compared", (_STORED, _METHODS), method_table(result))
    table_sheet(book, "Checks", "Checks", (verdict_text(result), _STORED), check_table(result))
    table_sheet(book, "Warnings", "Warnings", (_STORED,), warning_table(result), widest=120)
    if (forces := internal_force_table(result)).rows:
        states = [state_text(case, case.governing_method) for case in result.cases]
        table_sheet(book, "Bending", "Shear and bending moment", (_STORED, SIGNS, _REPEATS, *states), forces)
    if (circles := circle_table(result)).rows:
        table_sheet(book, "Circles", "Critical slip circles", (_STORED,), circles)
    if len(result.cases) > 1:
        notes = (verdict_text(result), _STORED, *largest_effect_lines(result))
        table_sheet(book, "Cases", "Stages and combinations", notes, case_table(result))
        table_sheet(book, "Wedges", "Wedges of every case", (_STORED,), wedge_table(section, result))
    project = Sheet(book, SHEET_NAME)
    project.table(1, Table(HEADINGS, inputs[1:]), number={})
    project.writer.freeze_panes(1, 0)
    return book.finished()
