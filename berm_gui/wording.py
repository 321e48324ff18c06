"""Results in words, the same in the window, on the command line and on paper."""

import math

from solvers.results import CaseResult


def factor_text(value: float | None) -> str:
    """Rounded down, so that a factor that fails never prints as the required one."""
    return "none" if value is None else f"{math.floor(value * 100 + 1e-9) / 100:.2f}"


def verdict_text(result: CaseResult) -> str:
    check = result.governing
    outcome = "Passes" if result.passed else "Fails"
    where = f" ({result.situation.label})" if result.situation.label else ""
    provided = "no factor" if check.provided is None else factor_text(check.provided)
    name = check.label[0].lower() + check.label[1:]
    return f"{outcome}: {name} governs{where}, with {provided} against {check.required:.2f} required."
