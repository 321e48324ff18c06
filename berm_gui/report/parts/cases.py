"""Every stage under every combination, and the partial factors that were used."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from berm_gui.text.wall_forces import EFFECTS, governing_index
from berm_gui.text.wording import bases_text, factor_text, forces_basis, method_name, outcome_text, required_text
from solvers.model.design_code import EditedFactors, combinations
from solvers.model.fields import declarations
from solvers.model.section import Section
from solvers.results import CheckResult


def cases(section: Section, result: CheckResult) -> Iterator[Block]:
    if len(result.cases) > 1:
        yield Heading("Summary of cases")
        yield Paragraph(f"The case in bold governs, and the rest of this sheet works it: {result.situation.label}.")
        yield from _summaries(result)
        if section.stages:
            yield _stages(result)
    if section.design.approach != "none":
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
        figures = [fixed(effect.of(case.wall), 1) for effect in EFFECTS]
        forces.append(
            [case.situation.label, forces_basis(case, case.wall), fixed(case.wall.design_toe_depth), *figures]
        )
    name = Column("Case", "words")
    bold = [governing_index(result)]
    yield Table(
        [name, *map(Column, labels.values()), Column("Result", "unit")],
        factors,
        f"Factors provided / required: {bases_text(result)}",
        bold,
    )
    yield Table(
        [
            name,
            Column("Basis"),
            Column("Length needed, m"),
            *(Column(f"{effect.label}, {effect.unit}") for effect in EFFECTS),
        ],
        forces,
        f"Largest forces in the wall by {method_name(result.governing_method)}: design values are on the length of "
        "wall needed, and any others are with strength divided by the case's strength factor",
        bold,
    )


def _stages(result: CheckResult) -> Table:
    rows = []
    for name, situation in {case.stage: case.situation for case in result.cases}.items():
        berm = situation.formation - float(situation.ground.z.min()) if situation.has_berm else None
        water = situation.water
        figures = situation.formation, berm, water.depth_behind, water.depth_in_front, situation.prop_depth
        rows.append([str(name), *map(fixed, figures)])
    titles = ("Formation, m", "Berm height, m", "Water behind, m", "Water in front, m", "Prop depth, m")
    dug = ", after unplanned excavation" * result.situation.section.design.unplanned_excavation
    return Table([Column("Stage", "words"), *map(Column, titles)], rows, f"The stages as checked{dug}")
