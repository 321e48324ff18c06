"""The method that governs against curved mechanisms, case by case, and their surfaces on the section."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from berm_gui.report.parts.figures import surfaces_figure
from berm_gui.text.wording import factor_text, method_name, outcome_text
from solvers.model.section import Section
from solvers.results import CheckResult
from solvers.verdict.comparison import excess, overestimates


def curved(section: Section, result: CheckResult) -> Iterator[Block]:
    compared = [(case.situation.label, case.comparison) for case in result.cases if case.comparison]
    if not compared:
        return
    name = method_name(result.governing_method)
    yield Heading("Curved mechanisms")
    yield Paragraph(
        "From each passive node, blocks of soil slide on a surface that may bend and dip under the berm's toe. The "
        "weakest mechanism that is found gives the force, which is never more than that of the critical plane. The "
        "true force can be lower still.",
        "lead",
    )
    titles = ("Pivot, m", f"{name}, kNm/m", "Curved, kNm/m", "Excess", f"{name} factor", "Curved factor", "Excess")
    rows = [
        [
            label or "The section",
            fixed(found.pivot_depth),
            fixed(found.moment, 0),
            fixed(found.curved_moment, 0),
            _share(excess(found.moment, found.curved_moment)),
            factor_text(found.wall.provided),
            factor_text(found.curved_wall.provided),
            _share(excess(found.wall.provided, found.curved_wall.provided)),
            outcome_text(found.curved_wall.passed),
        ]
        for label, found in compared
    ]
    yield Table(
        [Column("Case", "words"), *map(Column, titles), Column("By curved")],
        rows,
        f"Passive moment in front about one pivot at M = {section.analysis.mobilisation_factor:g}, and strength "
        f"factor: {result.basis} values. A case is in bold where {name} is more than 10% above curved on either",
        [index for index, (_, found) in enumerate(compared) if overestimates(found)],
    )
    yield surfaces_figure(result, "curved")


def _share(value: float | None) -> str:
    return "–" if value is None else f"{fixed(100 * value, 1)}%"
