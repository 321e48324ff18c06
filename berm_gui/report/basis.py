"""The words that say which case a figure belongs to."""

from solvers.results import CaseResult


def case_text(case: CaseResult) -> str:
    return f"{case.basis} values" + (f" ({case.situation.label})" if case.situation.label else "")


def mobilised_text(case: CaseResult) -> str:
    return f"{case_text(case)} at M = {case.situation.section.analysis.mobilisation_factor:g}"
