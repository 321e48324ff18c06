"""A workbook being written: one look for every sheet, and text that is only ever text."""

import io
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from berm_gui.files.csv_table import Table, Value
from berm_gui.version import __version__

INK, RED = "#1F3A5F", "#B3261E"
_TALLEST_ROW = 409
Style = dict[str, Any]

TITLE: Style = {"bold": True, "font_size": 15, "font_color": INK}
NOTE: Style = {"font_color": "#555555"}
BODY: Style = {"bottom": 1, "bottom_color": "#DDE2E8"}
RIGHT: Style = BODY | {"align": "right"}
HEADING: Style = {"bold": True, "font_color": "#FFFFFF", "bg_color": INK}
HEADING_RIGHT: Style = HEADING | {"align": "right"}
INPUT: Style = RIGHT | {"font_color": "#0B45C4", "bg_color": "#FFF8DC"}
STORED: Style = RIGHT | {"italic": True, "bg_color": "#ECECEC"}


def decimals(count: int) -> Style:
    return {"num_format": f"0.{'0' * count}" if count else "0"}


class _Exact(float):
    """XlsxWriter prints 16 digits, and an input needs up to 17 to come back unchanged."""

    def __format__(self, _: str) -> str:
        return repr(float(self)).upper()


class Book:
    def __init__(self) -> None:
        self._file = io.BytesIO()
        self._formats: dict[frozenset[tuple[str, Any]], Any] = {}
        font = {"font_name": "Calibri", "font_size": 11}
        self.writer = xlsxwriter.Workbook(self._file, {"in_memory": True, "default_format_properties": font})
        self.writer.set_properties({"comments": f"Written by bermwall {__version__}"})

    def format(self, style: Style) -> Any:
        key = frozenset(style.items())
        if key not in self._formats:
            self._formats[key] = self.writer.add_format({"font_size": 10, "valign": "vcenter"} | style)
        return self._formats[key]

    def finished(self) -> bytes:
        self.writer.close()
        return self._file.getvalue()


class Sheet:
    """Rows and columns count from 1."""

    def __init__(self, book: Book, name: str) -> None:
        self.book, self.name = book, name
        self.writer = book.writer.add_worksheet(name)
        self.writer.hide_gridlines(2)
        self.writer.set_landscape()
        self.writer.set_paper(9)
        self.writer.set_margins(0.4, 0.4, 0.5, 0.6)
        self.writer.fit_to_pages(1, 0)
        self.writer.set_footer(f"&Lbermwall {__version__}&C&A&RPage &P of &N")

    def put(
        self, row: int, column: int, value: Value, style: Style, *, span: int = 1, formula: str | None = None
    ) -> None:
        at, look = (row - 1, column - 1), self.book.format(style)
        if span > 1:
            self.writer.merge_range(*at, row - 1, column + span - 2, "", look)
        if formula is not None:
            self.writer.write_formula(*at, formula, look, value)
        elif value is None or value == "":
            self.writer.write_blank(*at, None, look)
        elif isinstance(value, str):
            # The prefix keeps it text even after someone edits the cell.
            self.writer.write_string(*at, value, self.book.format(style | {"quote_prefix": True}))
        elif isinstance(value, bool):
            self.writer.write_boolean(*at, value, look)
        else:
            self.writer.write_number(*at, _Exact(value), look)

    def table(self, row: int, table: Table, *, number: Style | Sequence[Style], widest: int = 60) -> None:
        """From column A, with the columns as wide as their contents. `number` may differ by column."""
        lines: dict[int, int] = {}
        for column, heading in enumerate(table.headings, 1):
            values = [values[column - 1] for values in table.rows]
            numeric = all(isinstance(value, int | float) or value in (None, "none") for value in values) and any(
                value is not None for value in values
            )
            align = {"align": "right" if numeric else "left", "indent": 1, "text_wrap": True}
            longest = max((len(value) for value in values if isinstance(value, str)), default=0)
            width = min(max(longest + 3, min(len(heading) + 3, 17), 14 * numeric), widest)
            self.writer.set_column(column - 1, column - 1, width)
            self.put(row, column, heading, HEADING | align)
            for at, text in enumerate((heading, *values), row):
                if isinstance(text, str):
                    needed = sum(len(part) // (width - 2) + 1 for part in text.split("\n"))
                    lines[at] = max(lines.get(at, 1), needed)
            places = number if isinstance(number, dict) else number[column - 1]
            for below, value in enumerate(values, row + 1):
                self.put(below, column, value, BODY | align | (places if isinstance(value, float) else {}))
        for at, count in lines.items():
            self.writer.set_row(at - 1, min(13 * count + 4, _TALLEST_ROW))


def table_sheet(
    book: Book,
    name: str,
    title: str,
    notes: Sequence[str],
    table: Table,
    *,
    widest: int = 60,
    numbers: Sequence[Style] = (),
) -> Sheet:
    """A sheet of its own for one table of results."""
    sheet = Sheet(book, name)
    sheet.put(1, 1, title, TITLE)
    sheet.writer.set_row(0, 24)
    for row, note in enumerate(notes, 2):
        sheet.put(row, 1, note, NOTE)
    heading_row = len(notes) + 3
    sheet.table(heading_row, table, number=numbers or decimals(3), widest=widest)
    sheet.writer.freeze_panes(heading_row, 0)
    sheet.writer.repeat_rows(heading_row - 1)
    return sheet
