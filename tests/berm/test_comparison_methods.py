"""The two-block and sloping-ground methods against hand solutions."""

import math
import random

import numpy as np
import pytest

from solvers import check
from solvers.berm.methods import METHODS
from solvers.berm.two_block import least_limits
from solvers.model.situation import situations
from tests.sections import NAMED, TWO_TO_ONE, berm, clay, real_section, section, soil, water

TAN_30 = math.tan(math.radians(30))
SHAPE = berm(4, 2, TWO_TO_ONE)
"""10 m wide at its base and 24 m² in area."""


def limit(given, depth):
    found = least_limits(situations(given)[0], np.array([float(depth)]), np.array([True]))
    return found.force[0], found.surfaces[0]


def passive(given, method):
    situation = situations(given)[0]
    return METHODS[method].front(situation, situation.toe).passive


def codes(given, method):
    return {warning.code: warning.message for warning in check(given, [method]).warnings}


def test_level_ground_governs_near_the_top_of_a_wide_berm():
    force, surface = limit(section(4, 4, soil(30), berm=berm(4, 20, TWO_TO_ONE)), 1)
    assert force == pytest.approx(3 * 20 / 2) and surface == pytest.approx(np.array([[0, 1], [3**0.5, 0]]), abs=1e-6)


def test_a_horizontal_plane_governs_in_a_clay_berm():
    force, surface = limit(section(4, 4, clay(200), berm=berm(4, 1, 45)), 3)
    assert force == pytest.approx(200 * 4) and surface[-1] == pytest.approx([4, 3])


def test_the_plane_through_the_toe():
    force, surface = limit(section(4, 4, soil(30), berm=SHAPE), 3)
    assert force == pytest.approx(20 * (24 - 5) * math.tan(math.radians(30) - math.atan(1 / 10)))
    assert surface[-1] == pytest.approx([10, 4])


def test_the_block_under_the_toe_pushes_a_rankine_wedge():
    force, surface = limit(section(4, 4, soil(30), berm=SHAPE), 6)
    assert force == pytest.approx(20 * (24 + 20) * TAN_30 + 3 * 20 * 4 / 2)
    assert surface == pytest.approx(np.array([[0, 6], [10, 6], [10 + 2 * 3**0.5, 4]]))


def test_the_block_with_wall_friction_water_and_loads():
    loads = [
        {"side": "front", "pressure": 10, "offset": 0, "action": "permanent"},
        {"side": "front", "pressure": 50, "offset": 0, "width": 2, "action": "variable"},
    ]
    wet = water(4, 4, model="hydrostatic") | {"unit_weight": 10}
    given = section(4, 4, soil(30, passive=0.5), berm=SHAPE, water=wet, surcharges=loads)
    block = (20 * 24 + 10 * 20 + 10 * 10) * TAN_30 / (1 - TAN_30 * math.tan(math.radians(15)))
    coulomb = 4.9765 * math.cos(math.radians(15))
    assert limit(given, 6)[0] == pytest.approx(block + coulomb * (10 * 4 / 2 + 10 * 2), rel=1e-4)


def test_a_buried_soft_layer_lowers_the_forces_above_it():
    given = section(4, 4, soil(30), clay(10, top=5), berm=SHAPE)
    assert limit(given, 6)[0] == pytest.approx(10 * 10 + 3 * 20 / 2 + (30 + 2 * 10))
    pressure = passive(given, "two_block")
    assert pressure.between(0, 4).force() == pytest.approx(10 * 10 + 3 * 20 / 2) and pressure.start.min() >= 0


def test_a_weaker_plane_between_the_limits_is_pointed_out():
    assert "two_block_misses_plane" in codes(section(4, 4, clay(60), berm=berm(4, 3, 45)), "two_block")
    assert "two_block_misses_plane" not in codes(section(4, 4, soil(30)), "two_block")


def test_sloping_ground_gives_rankine_where_the_wall_friction_equals_the_fall():
    given = section(4, 1, soil(30, passive=2 / 3), berm=berm(4, 1, 20))
    assert passive(given, "sloping_ground").force() == pytest.approx(2.1318 * math.cos(math.radians(20)) * 250, 1e-3)


def test_sloping_ground_gives_no_less_than_level_ground_at_formation():
    given = section(4, 8, soil(30), berm=berm(0.5, 0, 25))
    assert passive(given, "sloping_ground").force() == pytest.approx(3 * 20 * 64 / 2, rel=1e-3)


def test_undrained_sloping_ground_follows_prandtl():
    given = section(4, 4, clay(50), berm=berm(4, 10, 20))
    expected = 20 * 4 / 2 + 2 * 50 * (1 - math.radians(20)) * 2
    assert passive(given, "sloping_ground").between(0, 2).force() == pytest.approx(expected, rel=1e-5)
    assert "undrained" in codes(given, "sloping_ground")["sloping_ground_out_of_range"]


def test_sloping_ground_says_when_its_strength_factor_needs_too_steep_a_slope():
    assert "above 1.06" in codes(NAMED["tavares-2h1v"], "sloping_ground")["sloping_ground_out_of_range"]
    assert "sloping_ground_out_of_range" not in codes(section(6, 3, soil(30), berm=berm(2, 1, 10)), "sloping_ground")


@pytest.mark.parametrize("method", ["two_block", "sloping_ground"])
def test_a_drowned_section_is_a_buoyant_dry_one(method):
    drowned = section(4, 4, soil(32, passive=0.5), berm=SHAPE, water=water(0, 0, model="hydrostatic"))
    dry = section(4, 4, soil(32, passive=0.5, weight=20 - 9.81), berm=SHAPE)
    assert passive(drowned, method).start == pytest.approx(passive(dry, method).start, rel=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_any_section_gives_finite_pressures(seed):
    situation = situations(real_section(random.Random(seed)))[0]
    planar = METHODS["mcw"].front(situation, None).passive.running_force()
    for method in ("two_block", "sloping_ground"):
        pressure = METHODS[method].front(situation, None).passive
        assert np.isfinite(pressure.start).all() and pressure.start.min() >= 0
    assert (pressure.running_force() <= planar * (1 + 1e-9) + 1e-9).all()
