"""Figures published by Tavares (2017)."""

import pytest

from solvers import check
from solvers.model.parsing import edited
from tests.sections import NAMED


@pytest.mark.parametrize(
    ("name", "published"), [("tavares-2h1v", (69.25, 13.85, 5.77)), ("tavares-3h1v", (113.01, 12.56, 7.06))]
)
def test_table_1_water_pressures(name, published):
    water = check(NAMED[name], methods=["mcw"]).water
    assert (water.toe_pressure, water.gradient_front, water.gradient_behind) == pytest.approx(published, abs=0.005)


@pytest.mark.parametrize(("name", "closed_form"), [("tavares-2h1v", 0.97), ("tavares-3h1v", 1.03)])
def test_the_propped_12_m_and_16_m_walls_only_just_balance(name, closed_form):
    stages = [{"name": "Berm"}, {"name": "Propped", "berm": False, "props_in_place": 1}]
    with_berm, propped = check(edited(NAMED[name], {("props",): [{"depth": 0}], ("stages",): stages})).cases
    assert propped.methods["mcw"].moment_factor == pytest.approx(closed_form, abs=0.005)
    assert with_berm.methods == check(NAMED[name]).methods
