"""Coulomb's coefficients in their textbook form, against the formula used and against the wedge search."""

import math

import pytest

from solvers import critical_wedges
from solvers.coefficients.coulomb import horizontal_coefficient
from tests.sections import section, soil

ANGLES = pytest.mark.parametrize(
    ("friction", "ratio"), [(friction, ratio) for friction in (15, 20, 30, 34, 40) for ratio in (0, 0.5, 2 / 3, 1)]
)


def textbook(friction, ratio, sign):
    """The inclined coefficient times cos δ. The sign is +1 for passive."""
    phi = math.radians(friction)
    delta, back = ratio * phi, math.pi / 2
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi) / math.sin(back + sign * delta))
    inclined = math.sin(back - sign * phi) ** 2 / (math.sin(back + sign * delta) * (1 - sign * root) ** 2)
    return inclined * math.cos(delta)


@ANGLES
@pytest.mark.parametrize("sign", [1, -1])
def test_formula(friction, ratio, sign):
    found = horizontal_coefficient(math.radians(friction), math.radians(ratio * friction), passive=sign > 0)
    assert found == pytest.approx(textbook(friction, ratio, sign), rel=1e-12)


@ANGLES
def test_wedges_under_level_ground_give_kp_and_ka(friction, ratio):
    nodes = critical_wedges(section(4, 6, soil(friction, passive=ratio, active=ratio), pivot=8))
    assert [node.state for node in nodes] == ["passive"] * 16 + ["active"] * 8
    for node in nodes:
        expected = textbook(friction, ratio, 1 if node.state == "passive" else -1)
        assert node.force / (20 * (node.depth - 4) ** 2 / 2) == pytest.approx(expected, rel=1e-9)


def test_a_smooth_wall_in_cohesive_soil_has_rankines_forces_and_planes():
    for node in critical_wedges(section(4, 8, soil(30, cohesion=5), pivot=9)):
        depth, (k, sign) = node.depth - 4, (3, 1) if node.state == "passive" else (1 / 3, -1)
        assert node.force == pytest.approx(k * 20 * depth**2 / 2 + sign * 2 * 5 * math.sqrt(k) * depth, rel=1e-9)
        assert node.angle == pytest.approx(45 - sign * 15, abs=1e-3)
