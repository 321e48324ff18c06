"""The verdict, each check behind it, and the warnings."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Column, Heading, Items, Paragraph, Table
from berm_gui.text.curved_notice import curved_notice, listed_checks
from berm_gui.text.wording import (
    case_text,
    factor_text,
    largest_effect_lines,
    outcome_text,
    required_text,
    verdict_text,
)
from solvers.model.section import Section
from solvers.results import CheckResult

_COLUMNS = (Column("Check", "words"), Column("Factor provided"), Column("Factor required"), Column("Result"))


def verdict(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("Verdict")
    yield Paragraph(verdict_text(result), "boxed")
    if notice := curved_notice(result):
        yield Paragraph(notice.text) if notice.level == "agrees" else Paragraph(f"Warning. {notice.text}", "boxed")
    rows = [
        [check.label, factor_text(check.provided), required_text(check.required), outcome_text(check.passed)]
        for check in listed_checks(result)
    ]
    caption = f"Checks: {case_text(result)}. Factors are rounded down, and the one in bold governs."
    yield Table(_COLUMNS, rows, caption, [result.checks.index(result.governing)])
    yield Paragraph("\n".join(largest_effect_lines(result)), "note")
    yield Heading("Warnings")
    yield Items([warning.message for warning in result.warnings]) if result.warnings else Paragraph("None.")
