"""Published earth pressure coefficients."""

from math import cos, radians

import pytest

from solvers.coefficients.coulomb import coulomb
from solvers.coefficients.janbu import janbu, undrained_factor
from solvers.coefficients.log_spiral import log_spiral
from solvers.coefficients.mononobe_okabe import mononobe_okabe
from solvers.coefficients.rankine import rankine
from solvers.coefficients.roughness import wall_friction_angle
from solvers.coefficients.zero_extension_line import zero_extension_line

# Kerisel and Absi (1990), inclined, for φ′ from 10° to 40°, by δ/φ′ and slope/φ′.
KERISEL_ABSI = {
    (0, 0): (1.42, 1.7, 2.05, 2.45, 3.0, 3.7, 4.6),
    (2 / 3, 0): (1.59, 2.05, 2.75, 3.7, 5.3, 8.0, 12.0),
    (2 / 3, -0.4): (1.43, 1.72, 2.1, 2.55, 3.2, 4.1, 5.4),
    (2 / 3, 0.4): (1.73, 2.35, 3.4, 5.0, 7.8, 13.0, 24.5),
    (0, 0.4): (1.52, 1.91, 2.45, 3.2, 4.2, 5.7, 8.1),
}


@pytest.mark.parametrize(("ratio", "slope"), KERISEL_ABSI)
def test_the_log_spiral_is_within_4_percent_of_kerisel_and_absi(ratio, slope):
    angles = [radians(angle) for angle in range(10, 41, 5)]
    found = [log_spiral(phi, ratio * phi, slope * phi, passive=True).weight / cos(ratio * phi) for phi in angles]
    assert found == pytest.approx(KERISEL_ABSI[ratio, slope], rel=0.04)


def test_anvar_and_ghahramanis_equation_20():
    assert zero_extension_line(radians(39), radians(18), radians(4)) == pytest.approx((0.176, 0.917), abs=5e-4)


def test_fhwa_gec_11_example_e7():
    inclined = mononobe_okabe(radians(30), radians(30), 0.206, passive=False) / cos(radians(30))
    assert inclined == pytest.approx(0.4785, rel=1e-3)


def test_en_1998_5_annex_e_as_in_the_xc_test_suite():
    assert mononobe_okabe(radians(30), 0, 0.24, 0.12, passive=False) == pytest.approx(0.48562, abs=5e-6)
    assert mononobe_okabe(radians(30), 0, 0.24, 0.12, passive=True) == pytest.approx(2.6, abs=5e-4)


@pytest.mark.parametrize(("phi", "delta", "rankines", "coulombs"), [(35, 28, 3.7, 13.3), (30, 23, 3, 7)])
def test_romstads_rankine_and_her_inclined_coulomb(phi, delta, rankines, coulombs):
    assert wall_friction_angle(radians(phi), 0.75) == pytest.approx(radians(delta), abs=radians(0.5))
    assert round(rankine(radians(phi), passive=True).weight, 1) == rankines
    assert round(coulomb(radians(phi), radians(delta), passive=True).weight / cos(radians(delta)), 1) == coulombs


def test_romstads_readings_of_janbus_charts():
    """She reads 7, 4.5 and 2.5."""
    assert janbu(radians(35), 0.75, passive=True).weight == pytest.approx(6.90, abs=0.005)
    assert janbu(radians(30), 0.75, passive=True).weight == pytest.approx(4.82, abs=0.005)
    assert round(undrained_factor(0.75), 1) == 2.5
