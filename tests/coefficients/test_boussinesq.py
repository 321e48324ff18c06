"""Boussinesq's coefficient against closed forms, Kerisel and Absi, and a bound on each side."""

import math

import pytest

from solvers.coefficients.boussinesq import boussinesq_passive_coefficient
from solvers.coefficients.rotating_spiral import spiral_passive_coefficient
from tests.coefficients.stress_fan import lower_bound

# Kerisel and Absi (1990): inclined coefficients at 10, 20, 30, 35 and 40°, by δ/φ′ and the fall over φ′.
PUBLISHED = {
    (1, 0): (1.66, 3.1, 6.5, 10.5, 18.0),
    (1, 0.4): (1.48, 2.3, 3.9, 5.4, 7.7),
    (1, 2 / 3): (1.33, 1.8, 2.5, 3.1, 3.8),
    (2 / 3, 0): (1.59, 2.75, 5.3, 8.0, 12.0),
    (2 / 3, 0.2): (1.52, 2.4, 4.2, 5.7, 8.2),
    (2 / 3, 0.6): (1.33, 1.76, 2.4, 2.8, 3.4),
    (0, 0): (1.42, 2.05, 3.0, 3.7, 4.6),
    (0, 0.2): (1.35, 1.83, 2.45, 2.85, 3.4),
}


@pytest.mark.parametrize(("ratio", "fall"), PUBLISHED)
def test_kerisel_and_absi(ratio, fall):
    for degrees, published in zip((10, 20, 30, 35, 40), PUBLISHED[ratio, fall], strict=True):
        angle = math.radians(degrees)
        found = boussinesq_passive_coefficient(angle, ratio * angle, fall * angle) / math.cos(ratio * angle)
        assert found == pytest.approx(published, rel=0.03)


@pytest.mark.parametrize(("degrees", "fall"), [(30, 0), (44, 0), (30, 20), (40, 10), (20, 20), (2, 1)])
def test_rankine_where_the_wall_friction_equals_the_fall(degrees, fall):
    angle, fall = math.radians(degrees), math.radians(fall)
    root = math.sqrt(math.cos(fall) ** 2 - math.cos(angle) ** 2)
    rankine = math.cos(fall) ** 2 * (math.cos(fall) + root) / (math.cos(fall) - root)
    assert boussinesq_passive_coefficient(angle, fall, fall) == pytest.approx(rankine, rel=1e-3)


@pytest.mark.parametrize(("degrees", "ratio", "fall"), [(40, 0, 0.6), (45, 2 / 3, 0.8), (30, 0, 0.9), (40, 2 / 3, 0)])
def test_it_meets_a_lower_bound_and_stays_under_an_upper_one(degrees, ratio, fall):
    angle = math.radians(degrees)
    found = boussinesq_passive_coefficient(angle, ratio * angle, fall * angle)
    assert found == pytest.approx(lower_bound(angle, ratio * angle, -fall * angle, sectors=40), rel=3e-3)
    assert found < spiral_passive_coefficient(angle, ratio * angle, -fall * angle)


def test_their_smooth_wall_on_a_steep_fall_is_below_a_lower_bound():
    assert lower_bound(math.radians(40), 0, math.radians(-24), sectors=30) > 1.18 * 1.4
