"""Overall slip, heave, and the warnings about water beside clay."""

import math

import numpy as np
import pytest

from solvers import check
from tests.sections import berm, clay, section, soil, water


def checked(*arguments, **tables):
    return check(section(*arguments, **tables), methods=["mcw"])


def test_overall_slip_in_deep_clay_has_taylors_stability_number():
    assert checked(6, 6, clay(40)).overall_factor == pytest.approx(5.52 * 40 / 120, rel=0.01)


def test_the_overall_circle_passes_under_the_toe_and_has_its_factor():
    load = [{"side": "behind", "pressure": 30, "offset": 1, "width": 4}]
    result = checked(6, 5, soil(30, weight=18), clay(45, gradient=3, top=8), berm=berm(2, 2, 45), surcharges=load)
    circle = result.overall_circle
    (centre_x, centre_z), radius = circle.centre, circle.radius
    assert math.hypot(centre_x, 11 - centre_z) <= radius + 1e-6

    edges = np.linspace(circle.arc[0, 0], circle.arc[-1, 0], 200_001)
    x = (edges[1:] + edges[:-1]) / 2
    sine = (centre_x - x) / radius
    cosine = np.sqrt(1 - sine**2)
    base, ground = centre_z + radius * cosine, np.where(x < 0, 0, np.interp(x, [2, 4], [4, 6]))
    weight = 18 * (base - ground) + 2 * np.maximum(base - 8, 0) + 30 * ((x > -5) & (x < -1))
    friction, cohesion = math.tan(math.pi / 6) * (base < 8), (45 + 3 * (base - 8)) * (base >= 8)
    factor = 2.0
    for _ in range(30):
        factor = ((cohesion + weight * friction) / (cosine + sine * friction / factor)).sum() / (weight @ sine)
    assert circle.factor == pytest.approx(factor, rel=0.005)


def test_seepage_heave_is_the_critical_gradient_over_the_actual_one():
    # A head of 5 m is lost over 9 m behind the wall and 4 m in front.
    assert checked(6, 4, soil(35), water=water(1, 6)).heave_factor == pytest.approx((20 / 9.81 - 1) / (5 / 13))


def test_base_heave_is_a_bearing_failure():
    result = checked(6, 4, clay(25), props=[{"depth": 0}], surcharges=[{"side": "behind", "pressure": 10}])
    heave = next(item for item in result.checks if item.name == "base_heave")
    assert (heave.provided, heave.passed) == (pytest.approx((2 + math.pi) * 25 / 130), False)


@pytest.mark.parametrize(("sand_top", "warned"), [(11, True), (16, False)])
def test_a_thin_plug_of_clay_over_sand_is_warned_of(sand_top, warned):
    result = checked(6, 4, clay(80), soil(35, top=sand_top), water=water(0, 6, model="hydrostatic"))
    assert ("uplift" in {warning.code for warning in result.warnings}) == warned


@pytest.mark.parametrize(("model", "warned"), [("linear_seepage", True), ("hydrostatic", False)])
def test_seepage_past_clay_is_warned_of(model, warned):
    result = checked(6, 5, soil(35), clay(80, top=7), water=water(1, 6, model=model))
    assert ("seepage_past_undrained" in {warning.code for warning in result.warnings}) == warned


@pytest.mark.parametrize(("embedment", "warned"), [(0.4, True), (3, False)])
def test_water_that_would_flow_under_a_short_wall_is_warned_of(embedment, warned):
    result = checked(6, embedment, soil(35), berm=berm(5, 6, 20), water=water(2, 6.5))
    assert ("water_under_toe" in {warning.code for warning in result.warnings}) == warned
