"""Collett (2018): his own predictions, and the three load tests that he compares them with."""

from functools import partial
from math import radians, tan

from solvers.abutment.analysis import analyse, curve_capacity
from solvers.abutment.load_tests import LOAD_TESTS, LoadTest
from solvers.abutment.parsing import parse_abutment
from solvers.validation.case import Case, Target, percent

_SOURCE = "Collett (2018)"
_REBUILT = (
    "His triaxial tests are only plotted, so they are rebuilt from the three or four strains that he tabulates. "
    "For Lemnitzer's walls he gives no unit weight, and 20 kN/m³ is taken. "
    "For Wilson and Elgamal's, the row at his peak has a misprint and is left out, so the peak may be missed."
)
_ROOT_KP = tan(radians(45 + 40 / 2))


def _predictions(test: LoadTest) -> list[float]:
    result = analyse(test.project)
    curve, spiral = result.curves["collett"], curve_capacity(test.project, result.capacities["log_spiral"])
    per_metre = curve.capacity / test.project.abutment.width
    return [per_metre, spiral, curve.capacity, curve.secant_stiffness / 1000, curve.peak_deflection * 1000]


def _load_test(test: LoadTest, his_capacity: float) -> Case:
    assert test.secant_stiffness is not None
    measured = {
        "capacity by log spiral, kN": test.capacity,
        "capacity by Collett, kN": test.capacity,
        "K50 by Collett, kN/mm": test.secant_stiffness / 1000,
        "deflection at the peak by Collett, mm": test.peak_deflection * 1000,
    }
    targets = [
        Target("his capacity in Table 7.1, kN/m", his_capacity, None, "published_comparison", _REBUILT),
        *(Target(quantity, round(value, 1), None, "measured", _REBUILT) for quantity, value in measured.items()),
    ]
    return Case(_SOURCE, test.name, partial(_predictions, test), targets)


def _passive_stress(vertical: float) -> float:
    """Bell's, for φ′ = 40° and c′ = 10 kPa. It is also the axial stress at which a triaxial sample fails."""
    return vertical * _ROOT_KP**2 + 2 * 10 * _ROOT_KP


def _smooth_wall() -> list[float]:
    tests = [
        {"cell_pressure": cell, "points": [(0, 0), (0.03, _passive_stress(cell) - cell)]} for cell in (25, 50, 100)
    ]
    soil = {"unit_weight": 18, "friction_angle": 40, "cohesion": 10, "wall_friction_angle": 0}
    project = parse_abutment({"abutment": {"height": 2, "width": 5}, "backfill": soil, "triaxial_tests": tests})
    return [analyse(project).curves["collett"].capacity]


_BELL = "The triaxial tests are made to fail at φ′ = 40° and c′ = 10 kPa, and the reference is Bell's closed form."

CASES = (
    *(_load_test(test, capacity) for test, capacity in zip(LOAD_TESTS[2:], (423, 768, 390), strict=True)),
    Case(
        _SOURCE,
        "His method on a smooth wall, 2 m by 5 m",
        _smooth_wall,
        [Target("capacity, kN", 2 * 5 * _passive_stress(18), percent(0.01), "independent", _BELL)],
    ),
)
