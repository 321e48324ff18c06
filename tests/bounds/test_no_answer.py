"""What has not been proven is None, however the solver fails."""

from itertools import islice
from types import SimpleNamespace

import numpy as np
import pytest

from solvers.bounds import program
from solvers.bounds.narrowing import factor_brackets, power_brackets
from tests.bounds.cases import moment_bracket, plain_ground
from tests.sections import berm, section, soil

FAILURES = {
    "infeasible": lambda found: {"status": "PrimalInfeasible"},
    "not a number": lambda found: {"x": np.nan * found.x, "z": np.nan * found.z, "obj_val": np.nan},
    "stopped early": lambda found: {"status": "MaxIterations", "x": 1.1 * found.x, "z": 1.1 * found.z, "r_dual": 0.1},
    "wrongly solved": lambda found: {"x": 1.1 * found.x, "obj_val": 1.1 * found.obj_val},
}


@pytest.mark.parametrize("failure", FAILURES)
def test_a_failure_of_the_solver_is_no_bound(failure, monkeypatch):
    solve = program._clarabel

    def failing(*problem):
        found = solve(*problem)
        numbers = {name: np.array(getattr(found, name)) for name in ("x", "z", "obj_val", "obj_val_dual", "r_dual")}
        found = SimpleNamespace(status=found.status, **numbers)
        return SimpleNamespace(**vars(found) | FAILURES[failure](found))

    outline = [(-4, 0), (4, 0), (4, 2), (-4, 2)]
    footing = plain_ground(outline, [(1, 0), (-1, 0)], 2, weight=20, friction_angle=0, cohesion=9, footing=1)
    slope = plain_ground([(-9, 0), (0, 0), (8, 4), (-9, 4)], [(8, 4)], 2, weight=20, friction_angle=20, cohesion=4)
    monkeypatch.setattr(program, "_clarabel", failing)
    for brackets in (power_brackets(*footing, lambda at: np.ones(len(at))), factor_brackets(*slope, None, 1.4)):
        found = [(bracket.lower, bracket.upper, bracket.ground_falls) for bracket in islice(brackets, 2)]
        assert set(found) == {(None, None, False)}


def test_a_berm_that_cannot_stand_gives_no_moment():
    bracket = moment_bracket(section(5, 5, soil(28), berm=berm(3, 2, 45), pivot=9.5))
    assert (bracket.lower, bracket.upper, bracket.ground_falls, bracket.failure) == (None, None, True, "face")
