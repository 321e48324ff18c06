"""The berm methods side by side, and the critical slip circles."""

from collections.abc import Iterator

from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from berm_gui.text.wording import case_text, factor_text, forces_basis, method_name, other_kind
from solvers.berm.methods import METHODS
from solvers.model.section import Section
from solvers.results import CaseResult, CheckResult


def methods(section: Section, result: CheckResult) -> Iterator[Block]:
    yield Heading("Methods compared")
    for case in filter(None, (result, other_kind(result))):
        yield from _compared(section, case)


def _compared(section: Section, result: CaseResult) -> Iterator[Block]:
    found, names = result.methods.values(), [METHODS[name] for name in result.methods]
    figures = {
        "Strength factor": [factor_text(each.strength_factor) for each in found],
        "Its balanced pivot, m": [fixed(each.balanced_pivot_depth) for each in found],
        "Basis of the forces in the wall": [forces_basis(result, each) for each in found],
        "Length of wall needed, m": [fixed(each.design_toe_depth) for each in found],
        "Largest bending moment, kNm/m": [fixed(each.max_bending_moment, 1) for each in found],
        "Largest shear, kN/m": [fixed(each.max_shear, 1) for each in found],
        "Prop force, kN/m": [fixed(each.prop_force, 1) for each in found],
        f"Moment factor at M = {section.analysis.mobilisation_factor:g}": [
            factor_text(each.moment_factor) for each in found
        ],
        "Its pivot, m": [fixed(each.pivot_depth) for each in found],
        "Depth of the equivalent level ground, m": [fixed(each.ground_depth) for each in found],
        "Surcharge on that ground, kPa": [fixed(each.surcharge) for each in found],
    }
    yield Table(
        [Column("Result", "words"), *(Column(method.abbreviation) for method in names)],
        [[label, *cells] for label, cells in figures.items() if set(cells) != {"–"}],
        f"The wall by each method: {case_text(result)}",
        [0],
    )
    key = "; ".join(f"{method.abbreviation}: {method.label}" for method in names)
    yield Paragraph(f"{key}. Only {method_name(result.governing_method)} counts in the verdict.", "note")
