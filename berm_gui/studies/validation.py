"""The validation in words and tables, for the command, the window, the calc sheet and the manual."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from berm_gui.report.blocks import Block, Column, Heading, Items, Paragraph, Table, fixed
from solvers.validation.case import CHECKED, Kind, Row, Target, Validation


class Part(NamedTuple):
    title: str
    reference: str
    """What the value that is compared with is called."""
    explanation: str


PARTS: dict[Kind, Part] = {
    "published": Part("Published values", "Published", "Each is printed by its source, and must be met."),
    "independent": Part(
        "Independent values",
        "Reference",
        "Closed forms, second methods and a separate limit analysis. None is a published answer. Each must be met.",
    ),
    "known_miss": Part("Known misses", "Reference", "Where bermwall is known to miss. These are not passes."),
    "published_comparison": Part(
        "Published, not matched",
        "Published",
        "The source works these another way, or from inputs that it does not print. They neither pass nor fail.",
    ),
    "measured": Part(
        "Measured load tests",
        "Measured",
        "Predictions beside measurements, with nothing tuned. They neither pass nor fail.",
    ),
}
NOT_VALIDATED = "Not validated"


def headline(validation: Validation) -> str:
    def tally(kind: Kind) -> str:
        rows = validation.of_kind(kind)
        return f"{sum(row.passed is True for row in rows)} of {len(rows)} {kind} values"

    failed = len(validation.failures)
    start = f"FAILS on {failed} {'value' if failed == 1 else 'values'}. " if failed else ""
    misses = len(validation.of_kind("known_miss"))
    return f"{start}{' and '.join(map(tally, CHECKED))} are within tolerance. There are {misses} known misses."


def places(target: Target) -> int:
    """Enough decimals for four figures, and to tell whether the tolerance is met."""
    sizes = (abs(target.value) / 1000, (target.allowance or 0) / 5)
    return max(0, *(-math.floor(math.log10(size)) for size in sizes if size))


def _given(value: float) -> str:
    return f"{value:g}".replace("-", "−")


def _tolerance(target: Target) -> str:
    if (tolerance := target.tolerance) is None:
        return "–"
    text = f"{100 * tolerance.amount:g}%" if tolerance.relative else f"{tolerance.amount:f}".rstrip("0").rstrip(".")
    limits = (("≥", tolerance.least), ("≤", tolerance.most))
    return ", ".join([f"±{text}", *(f"{sign} {limit:.0f}" for sign, limit in limits if math.isfinite(limit))])


def _cells(row: Row) -> list[str]:
    target = row.target
    difference = "–"
    if row.computed is not None and target.value:
        difference = f"{row.computed / target.value - 1:+z.1%}".replace("-", "−")
    result = {True: "passes", False: "FAILS", None: "misses" if target.kind == "known_miss" else "–"}[row.passed]
    return [row.name, _given(target.value), fixed(row.computed, places(target)), difference, _tolerance(target), result]


def part_blocks(validation: Validation, kind: Kind) -> Iterator[Block]:
    """A table a source, with its notes."""
    part, rows = PARTS[kind], validation.of_kind(kind)
    numbers = map(Column, (part.reference, "Computed", "Difference", "Tolerance", "Result"))
    columns = [Column("Case", "words"), *numbers]
    yield Paragraph(part.explanation, "lead")
    for source in dict.fromkeys(row.source for row in rows):
        own = [row for row in rows if row.source == source]
        failed = [number for number, row in enumerate(own) if row.passed is False]
        yield Table(columns, [_cells(row) for row in own], source, failed)
        for note in dict.fromkeys(row.target.note for row in own if row.target.note):
            yield Paragraph(note, "note")


def failure_sentences(validation: Validation) -> list[str]:
    return [f"{row.source}. {row.name}. {row.error or 'Out of tolerance.'}" for row in validation.failures]


def validation_blocks(validation: Validation) -> Iterator[Block]:
    yield Heading("Validation")
    yield Paragraph(headline(validation), "boxed")
    if validation.failures:
        yield Items(failure_sentences(validation))
    for kind, part in PARTS.items():
        yield Heading(part.title, 2)
        yield from part_blocks(validation, kind)
    yield Heading(NOT_VALIDATED, 2)
    yield Items(validation.not_validated)
