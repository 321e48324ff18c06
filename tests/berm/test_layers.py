"""Wedges in layered and undrained ground, under loads and free outlines."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from solvers import check, critical_wedges
from solvers.berm import mcw
from solvers.berm.nodes import node_depths
from solvers.model.parsing import edited, section_data
from solvers.model.situation import situations
from tests.sections import berm, clay, five_layers, real_section, section, soil, water


def passive_forces(height, embedment, *layers, **tables):
    """Depths and forces of the nodes."""
    nodes = critical_wedges(section(height, embedment, *layers, pivot=height + embedment, **tables))
    return np.array([(node.depth, node.force) for node in nodes]).T


def test_splitting_every_layer_changes_nothing():
    whole, halves = five_layers(), []
    for layer in section_data(whole)["layers"]:
        lower = layer | {"top_depth": layer["top_depth"] + 1.13}
        if "undrained_strength" in layer:
            lower["undrained_strength"] += 1.13 * layer["undrained_strength_gradient"]
        halves += [layer, lower]
    split, expected = check(edited(whole, {("layers",): halves})), check(whole)
    assert (split.methods, split.checks) == (expected.methods, expected.checks)


@pytest.mark.parametrize("seed", range(25))
def test_slices_of_one_soil_add_up_to_the_plain_wedge_at_every_angle(seed):
    ground = soil(30, cohesion=10, adhesion=4, passive=0.6, active=0.6) | {"saturated_unit_weight": 22}
    shape = {"points": [[0, 2], [2, 2], [2, 1], [4, 1.5], [4, 1.8], [5, 1], [5, 0]]}
    situation = situations(edited(real_section(random.Random(seed)), {("layers",): [ground], ("berm",): shape}))[0]
    depths = np.tile(node_depths(situation, None)[1:], 2)
    passive = np.arange(len(depths)) < len(depths) / 2
    plain, sliced = (mcw._ranges(situation, depths, passive, uniform) for uniform in (True, False))
    for share in (0, 0.3, 0.9):
        angle = plain.low + share * (plain.high - plain.low)
        expected = plain.forces.signed_force(plain.piece)(angle)
        assert sliced.forces.signed_force(sliced.piece)(angle) == pytest.approx(expected, rel=1e-5, abs=1e-4)


@pytest.mark.parametrize("strip", [[], [{"side": "front", "pressure": 80, "offset": 60, "width": 5}]])
def test_level_ground_and_a_smooth_wall_give_the_layered_rankine_force(strip):
    layers = soil(40, weight=18), clay(30, gradient=5, top=6), soil(20, cohesion=8, top=8), soil(38, top=10)
    depths, forces = passive_forces(4, 9, *layers, water=water(7, 7, model="hydrostatic"), surcharges=strip)
    z = np.arange(4.0005, 13, 0.001)
    band = np.searchsorted([6, 8, 10], z)
    stress = 18 * (z - 4) + 2 * np.maximum(z - 6, 0) - 9.81 * np.maximum(z - 7, 0) * (band != 1)
    root = np.tan(np.radians(45 + np.array([40, 0, 20, 38])[band] / 2))
    pressure = root**2 * stress + 2 * root * np.choose(band, [0, 30 + 5 * (z - 6), 8, 0])
    assert forces == pytest.approx(np.interp(depths, z + 0.0005, pressure.cumsum() * 0.001), rel=1e-4)


def test_a_very_wide_berm_is_level_ground_at_its_top():
    layers = soil(38), soil(18, top=4), clay(60, top=7)
    wide = passive_forces(6, 4, *layers, berm=berm(4, 200, 20))
    assert wide == pytest.approx(passive_forces(2, 8, *layers), rel=1e-6)


def test_a_plane_through_unlike_layers_matches_thin_smooth_slices():
    def force(angle):
        """From 9 m down, under a berm of sand fill that stands in water, on clay over sand."""
        x = np.arange(0.0005, 60, 0.001)
        ground, base = np.interp(x, [0, 2, 2.001, 6], [2, 2, 4, 6]), 9 - x * math.tan(angle)
        inside = np.logical_and.accumulate(base > ground)
        ground, base = ground[inside], base[inside]
        weight = np.diff(np.interp([ground, base], [0, 6, 8, 9], [0, 108, 146, 167]), axis=0)[0]
        weight += 9.81 * np.maximum(ground - 3, 0)
        band = np.searchsorted([6, 8], base)
        friction, pore = np.radians([34, 0, 28])[band], 9.81 * np.maximum(base - 3, 0) * (band != 1)
        push = (weight - pore) * np.tan(angle + friction) + pore * math.tan(angle)
        push += 40 * (band == 1) / math.cos(angle) ** 2
        on_face = 9.81 * max(ground[-1] - 3, 0) ** 2 / 2
        on_wall = 9.81 * (3**2 + 6**2 - 5**2) / 2
        return push.sum() * 0.001 + on_face - on_wall

    fill = {key: value for key, value in soil(34, weight=18).items() if key != "top_depth"}
    shape = {"points": [[0, 4], [2, 4], [2, 2], [6, 0]], "fill": fill}
    tables = {"berm": shape, "water": water(3, 3, model="hydrostatic")}
    _, forces = passive_forces(6, 3, clay(40, weight=19), soil(28, weight=21, top=8), **tables)
    assert forces[-1] == pytest.approx(min(map(force, np.radians(np.arange(5, 55, 0.25)))), rel=0.002)


def test_an_undrained_berm_by_hand():
    def force(slope):
        """From 3 m under formation. The plane clears the berm, whose area is 16 m²."""
        run = 3 / slope
        return (20 * (16 + 1.5 * run) + 25 * 7) * slope + 50 * run * (1 + slope**2)

    expected = minimize_scalar(force, bounds=(0.05, 0.5), method="bounded", options={"xatol": 1e-9}).fun
    shape = {"points": [[0, 4], [2, 4], [6, 0]]}
    assert passive_forces(6, 3, clay(50, adhesion=25), berm=shape)[1][-1] == pytest.approx(expected, rel=1e-5)


def test_points_that_draw_a_trapezoid_give_its_forces():
    drawn = passive_forces(6, 4, soil(35), berm={"points": [[0, 3], [1, 3], [2, 3], [5, 1.5], [8, 0]]})
    assert drawn == pytest.approx(passive_forces(6, 4, soil(35), berm=berm(3, 2, math.degrees(math.atan(0.5)))))


def test_a_load_in_front_helps_only_if_it_is_permanent():
    def force(**load):
        return passive_forces(4, 4, soil(30), surcharges=[{"side": "front", "pressure": 20, **load}])[1][-1]

    assert force() == pytest.approx(3 * (160 + 80))
    assert force(action="variable") == pytest.approx(3 * 160)
    slopes = np.linspace(0.2, 1.2, 100_001)
    weight = 160 / slopes + 20 * np.clip(4 / slopes - 1, 0, 2)
    assert force(offset=1, width=2) == pytest.approx((weight * np.tan(np.arctan(slopes) + np.pi / 6)).min())


def test_a_strip_behind_adds_what_it_adds_to_a_rankine_wedge():
    def thrust(*strips):
        case = section(6, 6, soil(30), pivot=12, surcharges=list(strips))
        return check(case, methods=["mcw"]).methods["mcw"].pressures.behind_active.force()

    strip = {"side": "behind", "pressure": 50, "offset": 1, "width": 2}
    assert thrust(strip) - thrust() == pytest.approx(100 * math.tan(math.radians(30)))
    assert thrust(strip | {"offset": 21}) == pytest.approx(thrust())
