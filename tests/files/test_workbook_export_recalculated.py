"""LibreOffice calculates the export from copies that have lost every stored value, so it cannot echo ours."""

import io
import random
import shutil
import subprocess
from functools import partial

import numpy as np
import openpyxl
import pytest

from berm_gui.files.workbook.export import workbook_bytes
from solvers import check
from solvers.berm.mcw import _ranges
from solvers.berm.nodes import nodal_front
from solvers.model.parsing import edited
from solvers.model.situation import situations
from solvers.verdict.analysis import _tabulate
from solvers.wall.front import Wedges
from tests.sections import NAMED, berm, plausible_section, section, soil, water

SOFFICE = shutil.which("soffice")
pytestmark = pytest.mark.skipif(SOFFICE is None, reason="needs LibreOffice Calc")
close = partial(pytest.approx, rel=1e-6, abs=1e-6)

SAND = soil(32, passive=0.5, active=0.667)
CLAY = soil(24, cohesion=12, adhesion=6, passive=0.5, active=0.5)
SECTIONS = NAMED | {
    "hydrostatic": section(6, 6, SAND, berm=berm(4, 3, 25), water=water(2, 7.1, model="hydrostatic"), pivot=11.1),
    "standing-water": section(6, 6, CLAY, berm=berm(4, 3, 25), water=water(1, 4.1, suction=0.6), pivot=11.1),
    "drowned": section(6, 6, SAND, berm=berm(3, 3, 25), water=water(0, 1), pivot=11.1),
    "deep-water": section(6, 6, CLAY, berm=berm(3, 3, 25), water=water(11.5, 14, suction=0.3), pivot=11.1),
    "no-berm": section(4, 6, SAND, water=water(1, 3), pivot=9.3),
    "negative-forces": section(6, 6, soil(22), berm=berm(5, 0.3, 55), pivot=11.1),
    "lowered-forces": section(
        6, 4, soil(28, weight=17, cohesion=3, passive=0.5), berm=berm(6, 2, 45), water=water(0, 3), pivot=9.5
    ),
    "vertical-face": section(5, 5, CLAY, berm=berm(2, 3, 90), water=water(1, 4), pivot=9.2),
    "automatic-pivot": section(5, 5, SAND, berm=berm(3, 2, 25), water=water(2, 5), mobilisation=1.3),
    "pivot-at-toe": section(5, 5, SAND, berm=berm(3, 2, 25), pivot=10),
}
SECTIONS |= {f"random-{seed}": plausible_section(random.Random(seed)) for seed in range(3)}

# Each change is a cell, its new value, and the same change to the section.
SOIL_AND_WATER = [
    ("E58", 23.0, ("layers", 0, "friction_angle"), 23.0),
    ("E59", 0.3, ("layers", 0, "passive_friction_ratio"), 0.3),
    ("E60", 0.4, ("layers", 0, "active_friction_ratio"), 0.4),
    ("E61", 5.0, ("layers", 0, "cohesion"), 5.0),
    ("E62", 2.0, ("layers", 0, "wall_adhesion"), 2.0),
    ("E63", 21.5, ("layers", 0, "unit_weight"), 21.5),
    ("E64", 10.0, ("water", "unit_weight"), 10.0),
    ("E65", 0.8, ("water", "suction_factor"), 0.8),
    ("E66", 1.4, ("analysis", "mobilisation_factor"), 1.4),
    ("E56", -2.5, ("water", "depth_behind"), 2.5),
]
GEOMETRY = [
    ("E50", 3.3, ("berm", "height"), 3.3),
    ("E51", 4.2, ("berm", "bench_width"), 4.2),
    ("E52", 31.0, ("berm", "slope_angle"), 31.0),
    ("E53", 6.4, ("wall", "retained_height"), 6.4),
    ("E54", 5.0, ("wall", "embedment"), 5.0),
    ("E55", 10.7, ("wall", "pivot_depth"), 10.7),
    ("E57", 1.4, ("water", "depth_in_front"), 5.0),
    ("E67", 0.3, ("analysis", "node_spacing"), 0.3),
]
WITH_NEW_SOIL = [name for name in SECTIONS if not name.startswith("random")]
WITH_NEW_GEOMETRY = ["hydrostatic", "standing-water", "cohesive-low-berm", "no-berm"]
MISTAKES = {"past-the-pole": {"Z21": 59}, "pivot-below-toe": {"E55": 13}, "positive-i": {"E56": 1}}


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


@pytest.fixture(scope="module")
def exports():
    results = {name: check(given, ["mcw"]) for name, given in SECTIONS.items()}
    return {name: (result, workbook_bytes(SECTIONS[name], result)) for name, result in results.items()}


@pytest.fixture(scope="module")
def recalculated(exports, tmp_path_factory):
    folder = tmp_path_factory.mktemp("recalculated")
    copies = {name: (name, {}) for name in SECTIONS}
    for suffix, names, changes in (("soil", WITH_NEW_SOIL, SOIL_AND_WATER), ("geometry", WITH_NEW_GEOMETRY, GEOMETRY)):
        copies |= {f"{name}-{suffix}": (name, dict(change[:2] for change in changes)) for name in names}
    copies |= {name: ("tavares-2h1v", cells) for name, cells in MISTAKES.items()}
    copies["angle"] = "tavares-2h1v", {"Z21": 5.0}
    for name, (source, cells) in copies.items():
        book = opened(exports[source][1])
        book["MCW"]._charts.clear()
        for address, value in cells.items():
            book["MCW"][address] = value
        book.save(folder / f"{name}.xlsx")
    assert opened((folder / "angle.xlsx").read_bytes(), data_only=True)["MCW"]["C7"].value is None
    command = [SOFFICE, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", folder / "out", *folder.glob("*.xlsx")], check=True, capture_output=True)
    return lambda name: opened((folder / "out" / f"{name}.xlsx").read_bytes(), data_only=True)["MCW"]


def row(sheet, number):
    """Of the numbered wedges."""
    return [sheet.cell(number, cell.column).value for cell in sheet[4] if isinstance(cell.value, int)]


def planes(sheet):
    """Depth, state, angle and force of every column, the one at the pivot included."""
    columns = [cell.column for cell in sheet[4][2:] if cell.value]
    return [tuple(sheet.cell(number, column).value for number in (18, 17, 21, 16)) for column in columns]


def solver_force(situation, depth, state, angle):
    """At an angle, or on the flattest plane that meets the ground."""
    passive = state == "passive"
    forces, piece, _, low, high = _ranges(situation, np.array([depth]), np.array([passive]), True)
    angle = max(np.radians(angle), low.min())
    nearest = np.maximum(low - angle, angle - high).argmin()
    return forces.signed_force(piece[[nearest]])(np.array([angle]))[0] * (1 if passive else -1)


def with_angles_held(changed, sheet):
    angles = {(round(depth, 6), state): angle for depth, state, angle, _ in planes(sheet)}

    def search(situation, depths, passive):
        nodes = [(depth, "passive" if state else "active") for depth, state in zip(depths, passive, strict=True)]
        # With the pivot at the toe, the active wedge there has no column and no effect.
        held = [angles.get((round(float(depth), 6), state), 55.0) for depth, state in nodes]
        force = [solver_force(situation, *node, angle) for node, angle in zip(nodes, held, strict=True)]
        return Wedges(np.array(force), np.array(held), np.zeros((len(nodes), 2, 2)), np.zeros(len(nodes), dtype=bool))

    changed = edited(changed, {("wall", "pivot_depth"): sheet["U56"].value})
    return _tabulate(partial(nodal_front, search), situations(changed)[0])[0]


def assert_rest_of_wall_agrees(sheet, method):
    moments = method.moments
    expected = moments.behind_passive, moments.behind_active, moments.water_stabilising, moments.water_destabilising
    assert [sheet[address].value for address in ("K50", "K51", "L52", "L53")] == close(expected)


def assert_agrees(sheet, method):
    for number, name in ((18, "depth"), (7, "force"), (6, "pressure")):
        assert row(sheet, number) == close([getattr(node, name) for node in method.nodes])
    expected = method.moments.front_passive, method.moments.front_active, method.moment_factor
    assert [sheet[address].value for address in ("J50", "J51", "L56")] == close(expected)
    assert_rest_of_wall_agrees(sheet, method)


def test_the_sections_cover_negative_and_lowered_forces(exports):
    for name, code in (("negative-forces", "berm_unstable"), ("lowered-forces", "forces_lowered")):
        assert code in [caution.code for caution in exports[name][0].warnings]


@pytest.mark.slow
@pytest.mark.parametrize("name", SECTIONS)
def test_recalculation_gives_the_check_and_every_stored_value(name, exports, recalculated):
    (result, data), sheet = exports[name], recalculated(name)
    assert opened(data)["MCW"]["C7"].data_type == "f"
    assert_agrees(sheet, result.methods["mcw"])
    water = result.water
    assert [sheet[f"P{n}"].value for n in (58, 59, 60)] == close(
        [water.gradient_front, water.gradient_behind, water.toe_pressure]
    )
    for cells in opened(data, data_only=True)["MCW"].iter_rows():
        for cell in cells:
            found = sheet[cell.coordinate].value
            assert (found or 0) == (close(cell.value) if isinstance(cell.value, float) else cell.value or 0), cell


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_NEW_SOIL)
def test_changed_soil_and_water_with_angles_held(name, recalculated):
    sheet = recalculated(f"{name}-soil")
    assert_agrees(sheet, with_angles_held(edited(SECTIONS[name], dict(item[2:] for item in SOIL_AND_WATER)), sheet))
    assert sheet["B2"].value.startswith("INPUTS CHANGED")


@pytest.mark.slow
@pytest.mark.parametrize("name", WITH_NEW_GEOMETRY)
def test_changed_geometry_with_angles_held(name, recalculated):
    sheet, changed = recalculated(f"{name}-geometry"), edited(SECTIONS[name], dict(item[2:] for item in GEOMETRY))
    situation = situations(changed)[0].as_tabulated()
    assert [plane[3] for plane in planes(sheet)] == close([solver_force(situation, *p[:3]) for p in planes(sheet)])
    assert row(sheet, 18) == sorted(row(sheet, 18)) and row(sheet, 18)[-1] == close(11.4)
    assert "uneven node" in row(sheet, 47)
    assert_rest_of_wall_agrees(sheet, check(changed, ["mcw"]).methods["mcw"])


@pytest.mark.slow
def test_a_changed_angle(recalculated):
    sheet = recalculated("angle")
    assert sheet["Z16"].value > recalculated("tavares-2h1v")["Z16"].value
    assert_agrees(sheet, with_angles_held(SECTIONS["tavares-2h1v"], sheet))


@pytest.mark.slow
@pytest.mark.parametrize("name", MISTAKES)
def test_an_impossible_change_gives_no_factor(name, recalculated):
    assert recalculated(name)["L56"].value == "#N/A"
