"""What is said of curved mechanisms beside a verdict that rests on another method."""

from dataclasses import replace
from typing import Literal, NamedTuple

from solvers.results import CaseResult, CheckResult, Comparison, Requirement, factor_text
from solvers.verdict.comparison import excess_text, failure_text, overestimates, overturns_verdict


class Notice(NamedTuple):
    text: str
    level: Literal["agrees", "overestimates", "fails"]


def curved_notice(result: CheckResult, *, brief: bool = False) -> Notice | None:
    """Of the case that gives most concern. None where curved governs, or was not run."""
    compared = [(case.comparison, case.situation.label) for case in result.cases if case.comparison]
    if not compared:
        return None
    found, label = min(compared, key=lambda pair: _concern(pair[0]))
    figures, where = excess_text(found, brief=brief), f" Case: {label}." if label else ""
    if not found.curved_wall.passed:
        failure = (
            f"By curved the wall FAILS, with {factor_text(found.curved_wall.provided)}."
            if brief
            else failure_text(found)
        )
        return Notice(f"{failure} {figures}{where}", "fails")
    if overestimates(found):
        return Notice(f"Support overstated. {figures}{where}", "overestimates")
    return Notice(figures + where, "agrees")


def listed_checks(case: CaseResult) -> tuple[Requirement, ...]:
    """Those of the verdict, and then the wall by curved mechanisms."""
    if case.comparison is None:
        return case.checks
    wall = case.comparison.curved_wall
    return *case.checks, replace(wall, label=f"{wall.label}, not part of the verdict")


def _concern(found: Comparison) -> tuple[bool, bool, bool, tuple[bool, float]]:
    return not overturns_verdict(found), found.curved_wall.passed, not overestimates(found), found.curved_wall.standing
