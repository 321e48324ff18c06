import pytest

from solvers.validation import griffiths_lane, prandtl


def test_prandtls_strip_levels_off_at_two_plus_pi():
    settlements, pressures = zip(*prandtl.footing_pressures(), strict=True)
    assert settlements[-1] == 0.1
    assert pressures[-1] == pytest.approx(prandtl.EXACT, rel=0.03)
    # Elements that lock would go on rising.
    assert pressures[-1] == pytest.approx(pressures[len(pressures) // 2], rel=0.003)


def test_griffiths_and_lanes_slope_with_no_dilation():
    assert griffiths_lane.slope_factor() == pytest.approx(griffiths_lane.PUBLISHED, abs=0.05)
