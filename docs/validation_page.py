"""Reruns every case and rewrites validation.md: python -m docs.validation_page"""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from berm_gui.report.blocks import Block, Heading, Items, Paragraph, Table
from berm_gui.studies.validation import places, validation_blocks
from solvers.validation.case import Validation
from solvers.validation.catalogue import validate

PAGE = Path(__file__).with_name("validation.md")

_INTRODUCTION = """<!-- Written by: python -m docs.validation_page -->

**Help > Validation** and `bermwall validate` rerun every case on this page. The tests use the same list, which is
in `solvers/validation/catalogue.py`. The exit status is 1 if a published or independent value is out of tolerance,
or if any case cannot be computed. `export FILE OUT.pdf --with validate` puts the tables on a calc sheet.

With `--json`, the five parts below are `cases`, `independent_cases`, `known_misses`, `published_comparisons` and
`load_tests`, followed by `not_validated` and `passed`. Each entry has `source`, `name`, `computed`, `tolerance`,
`passed`, `note`, and one of `published`, `reference` and `measured`. There, `tolerance` is in the value's own unit,
and `passed` is null for a figure that is only shown.

See also [Tavares's study](tavares-study.md), [the abutment methods](abutment-methods.md) and [the
push](push-method.md)."""


def page(validation: Validation) -> str:
    """From the values as they are printed, so that the page can be written again from its own figures."""
    rows = [row._replace(computed=row.computed and round(row.computed, places(row.target))) for row in validation.rows]
    title, *rest = ("\n".join(_lines(block)) for block in validation_blocks(replace(validation, rows=rows)))
    return "\n\n".join([title, _INTRODUCTION, *rest]) + "\n"


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Heading(text, level):
            yield f"{'#' * level} {text}"
        case Paragraph(text, style):
            yield textwrap.fill(f"**{text}**" if style == "boxed" else text, 120)
        case Items(items):
            yield from (textwrap.fill(f"- {item}", 120, subsequent_indent="  ") for item in items)
        case Table(columns, rows, caption):
            yield from (f"### {caption}", "", _row([column.title.lower() for column in columns]))
            yield _row(["---" if column.kind == "words" else "---:" for column in columns])
            yield from map(_row, rows)


def _row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    PAGE.write_text(page(validate()), encoding="utf-8")
