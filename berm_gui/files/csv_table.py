"""A table of plain values, and its CSV file. A spreadsheet that opens the file runs none of its text."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

Value = str | float | bool | None


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]


def table_csv(table: Table) -> bytes:
    """UTF-8 with a byte order mark, without which Excel misreads Greek letters."""
    text = io.StringIO()
    # Quoting all text keeps it in one field where the list separator is a semicolon.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([inert(value) for value in row] for row in (table.headings, *table.rows))
    return text.getvalue().encode("utf-8-sig", errors="replace")


def inert(value: Value) -> Value:
    if isinstance(value, str) and (
        value.lstrip().startswith(tuple("=+-@＝＋－＠")) or value.startswith(tuple("\t\r\n"))
    ):
        return f"'{value}"
    return value
