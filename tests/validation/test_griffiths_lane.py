"""Slopes of Griffiths and Lane (1999), quoted second-hand. A very strong layer stands for the rigid base."""

import pytest

from solvers.model.situation import situations
from solvers.slopes.search import face_circle
from tests.sections import TWO_TO_ONE, berm, section, soil


def face_factor(ground, base_depth, bench):
    base = soil(45, cohesion=10_000, top=base_depth)
    return face_circle(situations(section(10, 15, ground, base, berm=berm(10, bench, TWO_TO_ONE)))[0]).factor


@pytest.mark.parametrize("bench", [12, 100, 500])
def test_example_1_with_the_base_at_the_toe(bench):
    assert face_factor(soil(20, cohesion=10), 10, bench) == pytest.approx(1.38, rel=0.015)


@pytest.mark.parametrize("bench", [30, 100, 500])
def test_undrained_slope_with_taylors_factor(bench):
    """Taylor's crest has no end. On a bench under 25 m, a circle that parts from the wall is up to 4% weaker."""
    clay = {"top_depth": 0, "unit_weight": 20, "undrained_strength": 50}
    assert face_factor(clay, 20, bench) == pytest.approx(1.47, rel=0.015)
