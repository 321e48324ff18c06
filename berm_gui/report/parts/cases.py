"""Every stage under every combination, and the partial factors that were used."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from berm_gui.wording import factor_text, outcome_text, required_text
from solvers.model.design_code import EditedFactors, combinations
from solvers.model.fields import declarations
from solvers.model.section import Section
from solvers.results import CheckResult


def cases(section: Section, result: CheckResult) -> Iterator[Block]:
    if len(result.cases) > 1:
        yield Heading("Summary of cases")
        yield Paragraph(f"The case in bold governs, and the rest of this sheet works it: {result.situation.label}.")
        yield from _summaries(result)
    if result.basis == "design":
        yield Heading("Partial factors")
        sets = combinations(section.design)
        columns = [Column("Factor on", "words"), Column("Symbol", "symbol"), *(Column(str(each.name)) for each in sets)]
        rows = [
            [declared.label, declared.symbol, *(required_text(getattr(each, key)) for each in sets)]
            for key, declared in declarations(EditedFactors).items()
        ]
        yield Table(columns, rows, "As used: the values that EN 1997-1 recommends, unless the inputs give others")


def _summaries(result: CheckResult) -> Iterator[Table]:
    labels = {check.name: check.label for case in result.cases for check in case.checks}
    factors, forces = [], []
    for case in result.cases:
        found = {
            check.name: f"{factor_text(check.provided)} / {required_text(check.required)}" for check in case.checks
        }
        factors.append([case.situation.label, *(found.get(name, "–") for name in labels), outcome_text(case.passed)])
        wall = case.methods["mcw"]
        figures = fixed(case.situation.formation), fixed(wall.max_bending_moment, 1), fixed(wall.prop_force, 1)
        forces.append([case.situation.label, *figures])
    name = Column("Case", "words")
    bold = [index for index, case in enumerate(result.cases) if case.situation is result.situation]
    yield Table(
        [name, *map(Column, labels.values()), Column("Result", "unit")],
        factors,
        f"Factors provided / required: {result.basis} values",
        bold,
    )
    yield Table(
        [name, Column("Formation, m"), Column("Largest bending moment, kNm/m"), Column("Prop force, kN/m")],
        forces,
        f"The wall by MCW: {result.basis} values, with strength divided by each case's own strength factor",
        bold,
    )
