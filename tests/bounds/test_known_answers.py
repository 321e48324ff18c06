"""Brackets against closed forms, published slopes and an independent limit analysis."""

import math

import numpy as np
import pytest

from solvers.bounds.narrowing import factor_brackets, power_brackets
from solvers.model.parsing import edited
from tests.bounds.cases import domain_of, moment_bracket, plain_ground
from tests.sections import NAMED, berm, clay, section, soil, water


def test_prandtl():
    outline = [(-4, 0), (4, 0), (4, 2), (-4, 2)]
    ground = plain_ground(outline, [(-1, 0), (1, 0)], 0.8, weight=0, friction_angle=0, cohesion=1, footing=1)
    *_, bracket = power_brackets(*ground, lambda places: np.full(len(places), 1 / 2), gap=0.04)
    assert bracket.lower <= 2 + math.pi <= bracket.upper
    assert bracket.gap <= 0.04


@pytest.mark.parametrize(("level", "weight"), [(20, 20), (0, 20 - 9.81)], ids=["dry", "drowned"])
def test_rankine(level, weight):
    wall = section(3, 5, soil(30), pivot=7, water=water(level, level, model="hydrostatic"))
    bracket, exact = moment_bracket(wall), 3 * weight * 4**3 / 6
    # Rankine's field is linear, so the lower bound reaches it, but for the solver's stopping short.
    assert exact * (1 - 1e-4) <= bracket.lower <= exact * (1 + 1e-6)
    assert exact <= bracket.upper <= 1.015 * exact
    assert not bracket.reaches_boundary
    assert bracket.failure is None


def test_a_propped_wall_whose_toe_moves_has_an_upper_bound():
    bracket = moment_bracket(section(6, 4, clay(40), props=[{"depth": 1}]), gap=0.05)
    # Smooth on the wall, the field of 2 su + γ z is admissible.
    rankine = 2 * 40 * 4 * 7 + 20 * 4**2 / 2 * (5 + 8 / 3)
    assert rankine * (1 - 1e-5) <= bracket.lower <= bracket.upper <= 1.05 * bracket.lower


def last_factor(wall, guess, gap):
    domain = domain_of(wall, both_sides=True)
    return list(factor_brackets(domain.triangulation(), domain.body, domain.free_wall(), guess, gap))[-1]


@pytest.mark.parametrize("surcharge", [0, 10])
def test_a_face_of_sand_fails_as_an_infinite_slope_whatever_is_spread_on_it(surcharge):
    loads = [{"side": "front", "pressure": surcharge, "action": "permanent"}]
    wall = section(5, 7, soil(32, passive=0.5, active=0.667), berm=berm(3, 2, 30), pivot=11, surcharges=loads)
    bracket = last_factor(wall, 1.1, 0.16)
    assert bracket.failure == "face"
    assert bracket.lower <= math.tan(math.radians(32)) / math.tan(math.radians(30)) <= bracket.upper


def test_a_short_cantilever_fails_as_a_wall():
    bracket = last_factor(section(4, 3, soil(30), pivot=6.6), 0.9, 0.2)
    assert (bracket.failure, bracket.reaches_boundary) == ("wall", False)


def test_soft_clay_flows_under_a_wall_and_down_to_the_rigid_base():
    wall = section(8, 4, clay(200, adhesion=100), clay(15, top=12.5), props=[{"depth": 1}])
    bracket = last_factor(wall, 1.0, 0.3)
    assert (bracket.failure, bracket.reaches_boundary) == ("overall", True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("friction_angle", "cohesion", "foundation", "published"),
    [(19.6, 3, 5, 0.987), (20, 10, 0, 1.38), (0, 50, 10, 1.47)],
    ids=["ACADS 1a", "Griffiths and Lane (1999) 1", "Taylor (1937)"],
)
def test_published_slopes(friction_angle, cohesion, foundation, published):
    below = [(45, 10), (45, 10 + foundation)] if foundation else []
    outline = [(-25, 0), (0, 0), (20, 10), *below, (-25, 10 + foundation)]
    ground = plain_ground(outline, [(0, 0), (20, 10)], 3, weight=20, friction_angle=friction_angle, cohesion=cohesion)
    *_, bracket = factor_brackets(*ground, None, 1.2, gap=0.02)
    assert bracket.gap <= 0.026
    assert (bracket.lower + bracket.upper) / 2 == pytest.approx(published, rel=0.02)


# From an independent finite element limit analysis, which found no lower bound for 3H:1V.
MOMENTS = {
    "2H:1V": (NAMED["tavares-2h1v"], 5521, 5531),
    "smooth": (edited(NAMED["tavares-2h1v"], {("layers", 0, "passive_friction_ratio"): 0}), 4424, 4438),
    "3H:1V": (NAMED["tavares-3h1v"], 0, 10832),
    "dry sand": (NAMED["dry-sand"], 4151, 4183),
    "no berm": (section(7, 5, soil(30, passive=0.5), pivot=11.5), 1352, 1353),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", MOMENTS)
def test_passive_moments(name):
    wall, lower, upper = MOMENTS[name]
    bracket = moment_bracket(wall)
    assert bracket.lower <= upper
    assert bracket.upper >= lower
    assert 0 <= bracket.gap <= 0.02
    assert not bracket.reaches_boundary
