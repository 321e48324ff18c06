"""Figures published by Tavares (2017)."""

import pytest

from solvers import check
from tests.sections import NAMED


@pytest.mark.parametrize(
    ("name", "published"), [("tavares-2h1v", (69.25, 13.85, 5.77)), ("tavares-3h1v", (113.01, 12.56, 7.06))]
)
def test_table_1_water_pressures(name, published):
    water = check(NAMED[name], methods=["mcw"]).water
    assert (water.toe_pressure, water.gradient_front, water.gradient_behind) == pytest.approx(published, abs=0.005)
