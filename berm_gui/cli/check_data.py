"""A check as JSON."""

from typing import Any

from solvers.results import CheckResult, plain


def check_data(result: CheckResult) -> dict[str, Any]:
    data: dict[str, Any] = plain(result)
    if len(result.cases) > 1:
        data["cases"] = plain(result.cases)
    return data
