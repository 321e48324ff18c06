"""The berm's face against closed forms."""

import math

import pytest

from solvers import check
from solvers.model.situation import situations
from solvers.slopes.search import face_circle
from tests.sections import DRY, NAMED, berm, section, soil, water


@pytest.mark.parametrize("tables", [DRY, water(0, 0, model="hydrostatic")], ids=["dry", "drowned"])
@pytest.mark.parametrize("bench", [0, 2, 200])
@pytest.mark.parametrize(("friction", "slope"), [(35, 10), (28, 26.57), (30, 45), (40, 70)])
def test_a_cohesionless_face_is_an_infinite_slope(friction, slope, bench, tables):
    situation = situations(section(6, 6, soil(friction), berm=berm(5, bench, slope), water=tables))[0]
    expected = math.tan(math.radians(friction)) / math.tan(math.radians(slope))
    assert face_circle(situation).factor == pytest.approx(expected, rel=0.005)


def test_a_vertical_cut_has_the_stability_number_of_the_toe_circle():
    situation = situations(section(5, 5, soil(0, cohesion=30), berm=berm(5, 30, 90)))[0]
    assert face_circle(situation).factor == pytest.approx(3.83 * 30 / (20 * 5), rel=0.015)


def test_a_weak_face_fails_a_strong_wall():
    result = check(NAMED["tavares-2h1v"])
    assert result.methods["mcw"].strength_factor > 1.9
    assert result.berm_face_factor == pytest.approx(math.tan(math.radians(28)) / 0.5, rel=0.005)
    assert (result.passed, result.governing_check) == (False, "berm_face")
    assert "berm_unstable" in {warning.code for warning in result.warnings}
