"""Against the conformal map of a sheet pile in a layer of finite depth (Harr, Groundwater and Seepage, 1962)."""

import numpy as np
import pytest
from scipy.special import ellipk, ellipkinc

from solvers.fe.readings import flow_net_of
from tests.sections import NAMED, section, soil, water
from tests.staged import model_of, stiffened

HEAD = 4.0


def ground(top, permeability):
    return soil(top=top) | {"permeability": permeability}


CASES = {
    # Water stands in front, above a table at formation behind, and flows backwards.
    "standing water": (section(4, 6, ground(0, 1e-5), water=water(4, 0)), 36.0, -1),
    "under gravel": (section(4, 6, ground(0, 1.0), ground(4, 1e-5), water=water(0, 4)), 36.0, 1),
    "over a seal": (section(4, 6, ground(0, 1.0), ground(4, 1e-5), ground(16, 1e-12), water=water(0, 4)), 12.0, 1),
}


@pytest.mark.parametrize(("given", "thickness", "sense"), CASES.values(), ids=CASES)
def test_a_sheet_pile_matches_the_closed_form(given, thickness, sense):
    model = model_of(stiffened(given, mesh="medium"))
    staged, modulus = model.staged(0), np.sin(np.pi * 6 / (2 * thickness))
    whole = ellipk(modulus**2)
    assert sense * staged.flow.discharge == pytest.approx(1e-5 * HEAD * ellipk(1 - modulus**2) / (2 * whole), rel=0.02)

    buried = model.contact_depths > 4
    depths, in_front = model.contact_depths[buried], model.facing[buried] > 0
    along = np.arcsin(np.minimum(np.sin(np.pi * (depths - 4) / (2 * thickness)) / modulus, 1))
    lost = HEAD / 2 * ellipkinc(along, modulus**2) / whole
    level = np.where(in_front == (sense > 0), HEAD - lost, lost)
    assert depths - staged.wall_water[buried] / 9.81 == pytest.approx(level, abs=0.02 * HEAD)


def test_the_berm_stays_drained_and_the_flow_lines_run_from_the_wall_to_the_base():
    model = model_of(stiffened(NAMED["tavares-2h1v"]))
    staged, site = model.staged(0), model.site
    assert not staged.pore[site.in_front & (site.mesh.centroids[:, 1] < 7)].any()
    net = flow_net_of(model, staged)
    used = np.unique(net.triangles)
    (x, z), stream = net.points[used].T, net.stream[used]
    assert stream[(x == 0) & (z <= 12)] == pytest.approx(0)
    assert stream[z == z.max()] == pytest.approx(1)
    assert stream.min() > -1e-6 and stream.max() < 1 + 1e-6


@pytest.mark.parametrize(
    ("tables", "setting", "at_toe"),
    [
        (water(0, 4), "as_checked", (73.575, 73.575)),
        (water(0, 4, model="hydrostatic"), "seepage", (58.86, 98.1)),
        (water(2, 2), "seepage", (78.48, 78.48)),
    ],
)
def test_without_a_flow_net_the_pressures_are_those_of_the_check(tables, setting, at_toe):
    model = model_of(stiffened(section(4, 6, soil(), water=tables), pore_pressures=setting))
    staged = model.staged(0)
    assert flow_net_of(model, staged) is None
    assert [staged.wall_water[model.facing == side].max() for side in (1, -1)] == pytest.approx(at_toe)
