"""A check as the data of its JSON."""

from typing import Any

from berm_gui.text.wall_forces import largest_effects, stations
from berm_gui.text.wording import forces_basis, state_text
from solvers.results import CaseResult, CheckResult, plain


def check_data(result: CheckResult) -> dict[str, Any]:
    governing = {"verdict": _which(result) | {"check": result.governing_check}}
    for effect, value, case in largest_effects(result):
        governing[effect.key] = _which(case) | {"value": value, "basis": forces_basis(case, case.wall)}
    data = _case_data(result) | {"governing": governing}
    if len(result.cases) > 1:
        data["cases"] = [_case_data(case) for case in result.cases]
    return data


def _which(case: CaseResult) -> dict[str, Any]:
    return {"stage": case.stage, "combination": case.combination}


def _case_data(case: CaseResult) -> dict[str, Any]:
    circles = {"berm_face": case.face_circle, "overall": case.overall_circle}
    return {
        **plain(case),
        "diagrams": {
            "basis": forces_basis(case, case.wall),
            "state": state_text(case, case.governing_method),
            "rows": [station._asdict() for station in stations(case.situation, case.wall)],
        },
        "circles": {
            name: {"distance": circle.centre[0], "depth": circle.centre[1], "radius": circle.radius}
            for name, circle in circles.items()
            if circle is not None
        },
    }
