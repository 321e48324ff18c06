"""A section and its check as an Excel workbook."""

from berm_gui.files.csv_results import check_table, method_table, warning_table, wedge_table
from berm_gui.files.csv_table import Table
from berm_gui.files.workbook.export_book import Book, Sheet, table_sheet
from berm_gui.files.workbook.export_calculation import live_calculation, stored_calculation
from berm_gui.files.workbook.export_first_sheet import write_first_sheet
from berm_gui.files.workbook.export_formulas import Cell
from berm_gui.files.workbook.export_inputs import INPUTS, beyond_the_layout
from berm_gui.files.workbook.project_sheet import HEADINGS, SHEET_NAME, project_rows
from berm_gui.wording import verdict_text
from solvers.model.section import Section
from solvers.results import CheckResult

_STORED = "Values stored for the inputs as they were exported. They do not follow changes to this workbook."
_METHODS = (
    "The moment factor and its moments are at the mobilisation factor. "
    "Bending moment and prop force are at the strength factor."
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
    if len(result.cases) > 1:
        table_sheet(book, "Wedges", "Wedges of every case", (_STORED,), wedge_table(section, result))
    project = Sheet(book, SHEET_NAME)
    project.table(1, Table(HEADINGS, inputs[1:]), number={})
    project.writer.freeze_panes(1, 0)
    return book.finished()
