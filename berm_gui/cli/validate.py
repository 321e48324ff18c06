"""`bermwall validate`."""

import textwrap
from argparse import Namespace
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from berm_gui.cli import console
from berm_gui.cli.command import Command, Outcome
from berm_gui.report.blocks import Block, Heading, Items, Paragraph, Table
from berm_gui.studies.validation import PARTS, headline, validation_blocks
from solvers.validation.case import Kind, Row

_LISTS: dict[Kind, str] = {
    "published": "cases",
    "independent": "independent_cases",
    "known_miss": "known_misses",
    "published_comparison": "published_comparisons",
    "measured": "load_tests",
}
_WIDTH = 100


def _run(options: Namespace) -> Outcome:
    from solvers.validation.catalogue import validate

    with console.progress() as report:
        validation = validate(report)
    passed = not validation.failures
    data: dict[str, Any] = {key: list(map(_record, validation.of_kind(kind))) for kind, key in _LISTS.items()}
    data |= {"not_validated": list(validation.not_validated), "passed": passed}
    lines = [*_lines(validation_blocks(validation)), "", headline(validation)]
    return Outcome(lines, data, passed, partial(validation_blocks, validation))


def _record(row: Row) -> dict[str, object]:
    return {
        "source": row.source,
        "name": row.name,
        PARTS[row.target.kind].reference.lower(): row.target.value,
        "computed": row.computed,
        "tolerance": row.target.allowance,
        "passed": row.passed,
        "note": row.error or row.target.note,
    }


def _lines(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Heading(text, level):
                yield from ("", text, "-" * len(text)) if level > 1 else (text,)
            case Paragraph(text):
                yield from textwrap.wrap(text, _WIDTH)
            case Items(items):
                for item in items:
                    yield from textwrap.wrap(f"- {item}", _WIDTH, subsequent_indent="  ")
            case Table(columns, rows, caption):
                yield from ("", caption)
                table = [[column.title for column in columns], *rows]
                first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
                for name, *cells in table:
                    yield "  ".join(["", name.ljust(first), *map(str.rjust, cells, widths)])


COMMAND = Command(
    "Rerun the published cases, and list what is not validated.",
    lambda parser: None,
    _run,
    study=True,
    reads_file=False,
)
