"""The critical circle against a plain Bishop calculation with thin slices, and against random circles."""

import math
import random

import numpy as np
import pytest

from solvers.model.parsing import edited
from solvers.model.situation import situations
from solvers.slopes.search import face_circle
from tests.berm.scalar_wedge import ScalarWedge
from tests.sections import berm, plausible_section, section, soil, water


def plain_bishop(site, centre_x, centre_z, radius, left, right):
    """Infinite for an arc that leaves the ground or that nothing drives."""
    edges = np.linspace(left, right, 2001)
    x, width = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    sine = (centre_x - x) / radius
    cosine = np.sqrt(1 - sine**2)
    base = centre_z + radius * cosine
    height = base - np.interp(x, *zip(*site.ground, strict=True))
    stress = site.soil.unit_weight * height
    driving = (stress * width * sine).sum()
    if height.min() < -1e-6 or driving <= 0:
        return math.inf
    pore = site.gradient * (base - site.table) * np.where(base > site.table, 1, site.water.suction_factor)
    friction = math.tan(math.radians(site.soil.friction_angle))
    strength = (site.soil.cohesion + np.maximum(stress - pore, 0) * friction) * width
    low, high = max((-friction * sine / cosine).max(), 0), 1000
    for _ in range(30):
        factor = (low + high) / 2
        stands = (strength / (factor * cosine + friction * sine)).sum() > driving
        low, high = (factor, high) if stands else (low, factor)
    return factor


def random_circle(site, rng):
    height = site.formation - site.crest
    left = rng.uniform(max(site.ground[1][0] - height, 0), site.berm_toe)
    right = rng.choice([site.berm_toe, rng.uniform(left, site.berm_toe + height)])
    left_z, right_z = np.interp([left, right], *zip(*site.ground, strict=True))
    run, drop = right - left, right_z - left_z
    half_angle = rng.uniform(0.05, 0.99) * math.atan2(run, drop)
    away = 0.5 / math.tan(half_angle)
    radius = math.hypot(run, drop) / (2 * math.sin(half_angle))
    return (left + right) / 2 + drop * away, (left_z + right_z) / 2 - run * away, radius, left, right


@pytest.mark.parametrize("seed", range(12))
def test_the_critical_circle_has_its_factor_and_no_random_circle_beats_it(seed):
    rng = random.Random(seed)
    case = plausible_section(rng)
    table = max(case.water.depth_in_front, case.wall.retained_height)
    case = edited(case, {("water", "depth_in_front"): table})
    site, found = ScalarWedge(case), face_circle(situations(case)[0])
    recomputed = plain_bishop(site, *found.centre, found.radius, found.arc[0, 0], found.arc[-1, 0])
    assert found.factor == pytest.approx(recomputed, rel=0.005)
    assert found.factor <= 1.005 * min(plain_bishop(site, *random_circle(site, rng)) for _ in range(200))


def test_a_steep_face_finds_the_toe_circle_whose_centre_is_beyond_the_toe():
    case = section(6, 6, soil(25, weight=19, cohesion=15), berm=berm(6, 30, 55), water=water(20, 20))
    site, found = ScalarWedge(case), face_circle(situations(case)[0])
    assert found.centre[0] > site.berm_toe + 1
    assert found.factor == pytest.approx(plain_bishop(site, *found.centre, found.radius, *found.arc[[0, -1], 0]), 0.005)
    assert found.factor < 1.4213, "pyslope 1.4.0 finds this"
