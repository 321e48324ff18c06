"""An abutment as an Excel workbook: a sheet for each table, and a native chart of the curves."""

from typing import Any

from berm_gui.abutment.listings import Listing, capacity_listing, curve_listing, spring_listing, step_listing
from berm_gui.abutment.wording import BASIS, capacity_sentence, curve_basis
from berm_gui.files.csv_table import Table
from berm_gui.files.workbook.export_book import Book, Sheet, decimals, table_sheet
from berm_gui.files.workbook.project_sheet import HEADINGS, project_rows
from solvers.abutment.inputs import Abutment
from solvers.abutment.results import METHOD_LABELS, AbutmentResult
from solvers.model.problems import FieldPath

_STORED = "Values stored for the inputs as they were exported."


def workbook_bytes(result: AbutmentResult) -> bytes:
    book, project = Book(), result.project
    stored = f"{_STORED} Read the sheet of warnings before use." if result.warnings else _STORED
    notes = (project.title, capacity_sentence(result), BASIS, stored)
    _sheet(book, "Capacity", "Capacity by each theory", notes, capacity_listing(result))
    chart = book.writer.add_chart({"type": "scatter", "subtype": "straight"})
    if result.curves:
        about = (curve_basis(result), BASIS, stored)
        curves = _sheet(book, "Curves", "Load against deflection", about, curve_listing(result))
        for method, curve in result.curves.items():
            label = METHOD_LABELS[method]
            _sheet(book, label, f"Spring table: {label}", about, spring_listing(result, curve))
            _add_series(chart, label, len(about), len(curve.forces))
    if (measured := project.measured_curve) is not None:
        readings = Listing((("Deflection (m)", 6), ("Force (kN)", 2)), measured.points)
        _sheet(book, "Measured", "Measured curve", (measured.name,), readings)
        _add_series(chart, "Measured", 1, len(measured.points), joined=False)
    if result.curves:
        chart.set_x_axis({"name": "Deflection (m)", "num_format": "General", "min": 0})
        chart.set_y_axis({"name": "Force on the whole width (kN)", "num_format": "0"})
        chart.set_title({"none": True})
        chart.set_legend({"position": "bottom"})
        chart.set_size({"width": 720, "height": 400})
        curves.writer.insert_chart(11, 0, chart)
    if result.collett is not None:
        _sheet(book, "Collett's steps", "Collett's method, strain by strain", (_STORED,), step_listing(result))
    if project.triaxial_tests:
        _sheet(book, "Triaxial tests", "Triaxial tests", (), _triaxial_listing(project))
    warnings = Table(("Code", "Warning"), [(warning.code, warning.message) for warning in result.warnings])
    table_sheet(book, "Warnings", "Warnings", () if result.warnings else ("None.",), warnings, widest=120)
    Sheet(book, "Inputs").table(1, Table(HEADINGS, project_rows(project, _reading_paths(project))[1:]), number={})
    return book.finished()


def _sheet(book: Book, name: str, title: str, notes: tuple[str, ...], listing: Listing) -> Sheet:
    formats = [decimals(places or 0) for _, places in listing.columns]
    return table_sheet(book, name, title, notes, listing.table, numbers=formats)


def _add_series(chart: Any, sheet: str, notes: int, count: int, *, joined: bool = True) -> None:
    first = notes + 3
    across, up = ([sheet, first, column, first + count - 1, column] for column in (0, 1))
    look = {"line": {"width": 1.75}} if joined else {"line": {"none": True}, "marker": {"type": "circle", "size": 5}}
    chart.add_series({"name": sheet, "categories": across, "values": up, **look})


def _triaxial_listing(project: Abutment) -> Listing:
    columns = (("Test", None), ("Cell pressure (kPa)", 1), ("Axial strain (fraction)", 5), ("Deviator (kPa)", 1))
    rows = [(test.name, test.cell_pressure, *point) for test in project.triaxial_tests for point in test.points]
    return Listing(columns, rows)


def _reading_paths(project: Abutment) -> list[FieldPath]:
    """Readings have sheets of their own, and would not fit in a cell."""
    tests: list[FieldPath] = [("triaxial_tests", index, "points") for index in range(len(project.triaxial_tests))]
    return [*tests, ("measured_curve", "points")]
