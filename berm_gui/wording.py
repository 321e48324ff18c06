"""Results in words, the same in the window, on the command line and on paper."""

import math

from solvers.results import CaseResult


def factor_text(value: float | None) -> str:
    """Rounded down, so that a factor that fails never prints as the required one."""
    return "none" if value is None else f"{math.floor(value * 100 + 1e-9) / 100:.2f}"


def required_text(factor: float) -> str:
    return f"{factor:.2f}" if round(factor, 2) == factor else f"{factor:g}"


def outcome_text(passed: bool) -> str:
    return "pass" if passed else "FAIL"


def verdict_text(result: CaseResult) -> str:
    check = result.governing
    outcome = "Passes" if result.passed else "Fails"
    where = f" ({result.situation.label})" if result.situation.label else ""
    provided = "no factor" if check.provided is None else factor_text(check.provided)
    name = check.label[0].lower() + check.label[1:]
    return f"{outcome}: {name} governs{where}, with {provided} against {required_text(check.required)} required."
