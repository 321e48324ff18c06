"""A check's results as plain tables, for CSV files and for sheets. Every row names its stage and its basis."""

from berm_gui.files.csv_table import Table, Value
from solvers.berm.methods import METHODS
from solvers.model.section import Section
from solvers.results import CaseResult, CheckResult

_CASE = ("Stage", "Combination", "Basis")


def _case(case: CaseResult) -> tuple[Value, ...]:
    return case.stage, case.combination, case.basis


def wedge_moments(case: CaseResult) -> list[float]:
    """Of each wedge's interval about the pivot, with any partial factors, so that they add up to the moment table."""
    wedges = case.methods["mcw"]
    soil = wedges.pressures.front_soil
    tops = [case.situation.contact_top, *(node.depth for node in wedges.nodes)]
    return [
        abs(soil.between(top, node.depth).moment(wedges.pivot_depth))
        for top, node in zip(tops, wedges.nodes, strict=False)
    ]


def wedge_table(section: Section, result: CheckResult) -> Table:
    headings = ("Wedge", "Depth (m)", "State", "Angle (°)", "Force (kN/m)", "Pressure (kPa)", "Moment (kNm/m)")
    factor = section.analysis.mobilisation_factor
    rows = [
        (number, *node, moment, case.methods["mcw"].pivot_depth, factor, *_case(case), section.title)
        for case in result.cases
        for number, (node, moment) in enumerate(zip(case.methods["mcw"].nodes, wedge_moments(case), strict=True), 1)
    ]
    return Table((*headings, "Moments about (m)", "Mobilisation factor", *_CASE, "Section"), rows)


def method_table(result: CheckResult) -> Table:
    columns = {
        "strength_factor": "Strength factor",
        "balanced_pivot_depth": "Balanced pivot (m)",
        "moment_factor": "Moment factor",
        "pivot_depth": "Moments about (m)",
        "max_bending_moment": "Greatest bending moment (kNm/m)",
        "prop_force": "Prop force (kN/m)",
    }
    rows = [
        (
            f"{METHODS[name].label} ({METHODS[name].abbreviation})",
            *("none" if (value := getattr(method, key)) is None else value for key in columns),
            method.moments.stabilising,
            method.moments.destabilising,
            *_case(case),
        )
        for case in result.cases
        for name, method in case.methods.items()
    ]
    return Table(("Method", *columns.values(), "Stabilising (kNm/m)", "Destabilising (kNm/m)", *_CASE), rows)


def check_table(result: CheckResult) -> Table:
    rows = [
        (
            check.label,
            "none" if check.provided is None else check.provided,
            check.required,
            "passes" if check.passed else "FAILS",
            *_case(case),
        )
        for case in result.cases
        for check in case.checks
    ]
    return Table(("Check", "Provided", "Required", "Outcome", *_CASE), rows)


def warning_table(result: CheckResult) -> Table:
    rows = [(caution.code, caution.message) for caution in result.warnings]
    return Table(("Code", "Warning"), rows or [(None, "The check gave no warnings.")])
