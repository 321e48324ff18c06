"""ESM and REF by hand, in dry sand of 20 kN/m³ against a smooth wall: Kp = 3 and the passive zone is √3 d long."""

import math

import pytest

from solvers import check
from tests.sections import TWO_TO_ONE, berm, section, soil, water

ROOT_3 = math.sqrt(3)


def checked(shape, embedment=6, **more):
    return check(section(6, embedment, soil(30), berm=shape, pivot=5 + embedment, **more))


def passive_moment(surcharge, length):
    return 3 * (surcharge * length**2 / 2 + 20 * length**3 / 6)


@pytest.mark.parametrize(
    ("bench", "embedment", "area"),
    [(2, 6, 2 * 4 + 8 * 4 / 2), (2, 2 * ROOT_3, 2 * 4 + 4 * (4 + 2) / 2), (50, 6, 4 * 6 * ROOT_3)],
    ids=["all inside", "face cut", "bench cut"],
)
def test_esm_spreads_the_weight_inside_the_passive_zone(bench, embedment, area):
    result = checked(berm(4, bench, TWO_TO_ONE), embedment).methods["esm"]
    surcharge = 20 * area / (embedment * ROOT_3)
    assert (result.ground_depth, result.surcharge) == pytest.approx((6, surcharge))
    assert result.moments.front_passive == pytest.approx(passive_moment(surcharge, embedment - 1))


def test_ref_raises_formation_by_a_sixth_of_the_base_and_spreads_the_rest():
    result = checked(berm(4, 1, TWO_TO_ONE))
    # A base of 9 m gives a design berm 3 m high, of 13.5 m² against the real 20 m².
    surcharge, raised = 20 * (20 - 13.5) / (7.5 * ROOT_3), result.methods["ref"]
    assert (raised.ground_depth, raised.surcharge) == pytest.approx((4.5, surcharge))
    assert raised.moments.front_passive == pytest.approx(passive_moment(surcharge, 6.5))
    assert "ref_unsafe" in {warning.code for warning in result.warnings}


def test_ref_raises_formation_by_no_more_than_half_a_low_berm():
    raised = checked(berm(2, 20, TWO_TO_ONE)).methods["ref"]
    assert (raised.ground_depth, raised.surcharge) == pytest.approx((5, 0))


@pytest.mark.parametrize("method", ["esm", "ref"])
def test_suction_is_not_counted(method):
    without, full = (checked(berm(4, 1, 30), water=water(1, 7, suction=share)).methods[method] for share in (0, 1))
    assert full.strength_factor == pytest.approx(without.strength_factor, rel=1e-9)
    assert full.moment_factor == pytest.approx(without.moment_factor, rel=1e-9)
