"""The words that say which case a figure belongs to."""

from berm_gui.text.wording import case_text
from solvers.results import CaseResult


def mobilised_text(case: CaseResult) -> str:
    return f"{case_text(case)} at M = {case.situation.section.analysis.mobilisation_factor:g}"
