"""The usual textbook walls, each against its own hand solution."""

import numpy as np
import pytest

from tests.sections import at_the_limit, clay, section, soil, water
from tests.wall.by_hand import cantilever, propped

FINE = 0.05


def assert_cantilever(expected, height, *layers, **tables):
    embedment, wall = at_the_limit(lambda d: section(height, d, *layers, spacing=FINE, **tables))
    assert (embedment, wall.max_bending_moment) == pytest.approx(expected, rel=0.002)


def assert_propped(net, height, prop, *layers, loads=(), **tables):
    tables |= {"props": [{"depth": prop}], "line_loads": [{"depth": depth, "force": force} for depth, force in loads]}
    embedment, wall = at_the_limit(lambda d: section(height, d, *layers, spacing=FINE, **tables))
    expected = propped(net, height, prop, loads)
    assert (embedment, wall.prop_force, wall.max_bending_moment) == pytest.approx(expected, rel=0.003)


def under(z, level):
    return np.maximum(z - level, 0)


def test_a_cantilever_in_sand_with_a_surcharge_and_a_line_load():
    expected = cantilever(
        lambda z: (18 * z + 12) / 3 - 3 * 18 * under(z, 4),
        lambda z: 3 * (18 * z + 12) - 18 * under(z, 4) / 3,
        4,
        [(0.5, 25)],
    )
    loads = {"surcharges": [{"side": "behind", "pressure": 12}], "line_loads": [{"depth": 0.5, "force": 25}]}
    assert_cantilever(expected, 4, soil(30, weight=18), **loads)


def test_a_cantilever_retaining_sand_over_clay():
    expected = cantilever(
        lambda z: np.where(z < 5, 6 * z, 90 - 4 * 40),
        lambda z: 90 + 20 * (z - 5) + 80 - under(20 * (z - 5), 80),
        5,
    )
    assert_cantilever(expected, 5, soil(30, weight=18), clay(40, top=5))


@pytest.mark.parametrize(
    ("analysis", "fluid"), [({}, 0), ({"minimum_fluid_pressure": True}, 5), ({"tension_cracks": "flooded"}, 9.81)]
)
def test_a_cantilever_in_clay_with_each_kind_of_crack(analysis, fluid):
    expected = cantilever(
        lambda z: np.maximum(20 * z - 80, fluid * z) - (z > 5) * (20 * (z - 5) + 80),
        lambda z: 20 * z + 80 - under(20 * (z - 5), 80),
        5,
    )
    assert_cantilever(expected, 5, clay(40), analysis=analysis)


def test_an_anchored_wall_retaining_wet_sand_over_clay():
    def net(z):
        effective = 17 * z - (17 + 9.81 - 20) * under(z, 3)
        return np.where(z < 9, effective / 3, 17 * 3 + (20 - 9.81) * 6 - 4 * 41)

    sand = soil(30, weight=17) | {"saturated_unit_weight": 20}
    assert_propped(net, 9, 1.5, sand, clay(41, top=9), water=water(3, 3, model="hydrostatic"))


def test_an_anchored_wall_in_two_sands_with_unequal_water_and_a_line_load():
    def net(z):
        behind = 10 + 18 * z + 2 * under(z, 4) - 9.81 * under(z, 2)
        front = 20 * under(z, 6) - 9.81 * under(z, 7)
        passive = np.tan(np.radians(63)) ** 2
        return behind / np.where(z < 4, 3, passive) - passive * front + 9.81 * (under(z, 2) - under(z, 7))

    tables = {"water": water(2, 7, model="hydrostatic"), "surcharges": [{"side": "behind", "pressure": 10}]}
    assert_propped(net, 6, 1, soil(30, weight=18), soil(36, top=4), loads=[(3, 20)], **tables)


@pytest.mark.parametrize(("gradient", "adhesion"), [(4, 0), (0, 20), (3, 12)])
def test_an_anchored_wall_in_clay_with_a_gradient_and_adhesion(gradient, adhesion):
    def net(z):
        strength = 35 + gradient * z
        bond = 2 * np.sqrt(strength * (strength + adhesion))
        return np.maximum(20 * z - bond, 5 * z) - (z > 7) * (20 * (z - 7) + bond)

    ground = clay(35, gradient=gradient, adhesion=adhesion)
    assert_propped(net, 7, 1, ground, analysis={"minimum_fluid_pressure": True})
