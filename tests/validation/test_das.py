"""Das, Principles of Foundation Engineering, 8th edition. The figures are quoted second-hand."""

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.sections import at_the_limit, section, soil, water
from tests.wall.by_hand import cantilever, strips


def level_water(depth):
    return water(depth, depth, model="hydrostatic") | {"unit_weight": 9.80665}


def test_example_14_7_an_anchored_wall_in_sand():
    sand = soil(30, weight=16) | {"saturated_unit_weight": 19.5}
    embedment, wall = at_the_limit(lambda d: section(9.15, d, sand, water=level_water(3.05), props=[{"depth": 1.52}]))
    assert (embedment, wall.prop_force, wall.max_bending_moment) == pytest.approx((4.075, 116.1, 353.01), rel=0.003)


def test_example_14_1_a_cantilever_in_sand():
    sand = soil(32, weight=15.9) | {"saturated_unit_weight": 19.33}
    embedment, wall = at_the_limit(lambda d: section(5, d, sand, water=level_water(2)))
    assert wall.max_bending_moment == pytest.approx(209.57, rel=0.005)

    kp, buoyant = np.tan(np.radians(61)) ** 2, 19.33 - 9.80665

    def net(z, behind, in_front):
        return behind * (15.9 * np.minimum(z, 2) + buoyant * np.maximum(z - 2, 0)) - in_front * buoyant * (z - 5).clip(
            0
        )

    def moment_with_a_linear_reversal(toe):
        z, step = strips(0, toe)
        pressure, jump = net(z, 1 / kp, kp), net(np.array(toe), kp, 1 / kp) - net(np.array(toe), 1 / kp, kp)
        length = -2 * pressure.sum() * step / jump
        return pressure @ (toe - z) * step + jump * length**2 / 6

    # The same pressures give Das's embedment with his linear reversal at the toe, and ours, 2% less, with a pivot.
    assert brentq(moment_with_a_linear_reversal, 9, 12) - 5 == pytest.approx(5.402, rel=0.002)
    by_hand, _ = cantilever(lambda z: net(z, 1 / kp, kp), lambda z: net(z, kp, 1 / kp), 5)
    assert embedment == pytest.approx(by_hand, rel=0.002)
