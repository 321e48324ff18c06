"""The reasons that the validation gives where a published figure is not matched."""

import numpy as np
import pytest
from scipy.optimize import brentq

from solvers.coefficients.janbu import janbu
from solvers.validation import das
from tests.wall.by_hand import cantilever, strips


def test_romstads_readings_of_janbus_charts():
    """She reads 7 and 4.5."""
    assert janbu(np.radians(35), 0.75, passive=True).weight == pytest.approx(6.90, abs=0.005)
    assert janbu(np.radians(30), 0.75, passive=True).weight == pytest.approx(4.82, abs=0.005)


def test_the_same_pressures_give_dass_embedment_with_his_reversal_and_ours_with_a_pivot():
    kp, buoyant = np.tan(np.radians(61)) ** 2, 19.33 - 9.80665

    def net(z, behind, in_front):
        retained = 15.9 * np.minimum(z, 2) + buoyant * np.maximum(z - 2, 0)
        return behind * retained - in_front * buoyant * np.maximum(z - 5, 0)

    def moment_with_a_linear_reversal(toe):
        z, step = strips(0, toe)
        pressure, jump = net(z, 1 / kp, kp), net(toe, kp, 1 / kp) - net(toe, 1 / kp, kp)
        length = -2 * pressure.sum() * step / jump
        return pressure @ (toe - z) * step + jump * length**2 / 6

    assert brentq(moment_with_a_linear_reversal, 9, 12) - 5 == pytest.approx(5.402, rel=0.002)
    by_hand, _ = cantilever(lambda z: net(z, 1 / kp, kp), lambda z: net(z, kp, 1 / kp), 5)
    assert das.cantilever()[0] == pytest.approx(by_hand, rel=0.002)
