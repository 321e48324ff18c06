"""Hardening Soil in a section: what is refused, what is kept, and a berm dug in it."""

import re

import numpy as np
import pytest

import berm_gui
from berm_gui.files.project import parse_project, project_text
from berm_gui.files.workbook.export import workbook_bytes
from berm_gui.report.parts.inputs import inputs
from solvers import check
from solvers.fe.analysis import analyse_stages
from solvers.model.parsing import edited
from solvers.model.problems import InputError
from tests.sections import berm, clay, section, soil

TABLE = ("layers", 0, "hardening_soil")


def hardening(ground, **given):
    return ground | {"hardening_soil": {"secant_modulus": 30_000} | given}


@pytest.mark.parametrize(
    ("ground", "key", "words"),
    [
        (hardening(soil(), unloading_modulus=54_000), "unloading_modulus", "above .* 54,545 kPa"),
        (hardening(soil(), oedometer_modulus=90_000), "oedometer_modulus", "too stiff .* from .* to .* kPa"),
        (hardening(soil(), oedometer_modulus=3000), "oedometer_modulus", "so soft .* from .* to .* kPa"),
        (hardening(soil(), normally_consolidated_k0=0.3), "normally_consolidated_k0", "active limit, 0.333"),
        (hardening(clay(50)), "hardening_soil", "drained soil only"),
        (hardening(soil(0, cohesion=20)), "friction_angle", "from 1 to 60°"),
    ],
)
def test_inconsistent_parameters_are_refused_by_name(ground, key, words):
    with pytest.raises(InputError, match=words) as refusal:
        section(3, 4, ground)
    assert [problem.path[-1] for problem in refusal.value.problems] == [key]


def test_the_range_that_a_refusal_gives_is_the_range_that_is_accepted():
    with pytest.raises(InputError) as refusal:
        section(3, 4, hardening(soil(), oedometer_modulus=1))
    ends = [float(each.replace(",", "")) for each in re.search(r"from (\S+) to (\S+)", str(refusal.value)).groups()]
    for end, beyond in zip(ends, (0.99, 1.01), strict=True):
        section(3, 4, hardening(soil(), oedometer_modulus=end))
        with pytest.raises(InputError):
            section(3, 4, hardening(soil(), oedometer_modulus=end * beyond))


# Romstad (2018), Table 4.3 and Table 5.2 with both of its friction angles, and SOFiSTiK's benchmark BE21.
@pytest.mark.parametrize(
    ("friction", "secant", "unloading", "power"),
    [(35, 100e3, 300e3, 0.5), (30, 18e3, 60e3, 0.5), (35, 18e3, 60e3, 0.5), (38, 75e3, 300e3, 0.55)],
)
def test_published_parameters_are_accepted_whatever_the_cohesion(friction, secant, unloading, power):
    given = {"secant_modulus": secant, "unloading_modulus": unloading, "stress_exponent": power}
    for cohesion in (0, 0.01, 1, 5, 14, 47, 200, 10_000):
        wall = section(3, 4, hardening(soil(friction, cohesion=cohesion), **given))
        assert wall.layers[0].hardening_soil.oedometer == secant


def test_the_file_the_workbook_and_the_calc_sheet_keep_each_table_with_its_soil(tmp_path):
    fill = {key: value for key, value in hardening(soil(), past_overburden=25).items() if key != "top_depth"}
    layers = hardening(soil(), stress_exponent=0.7), soil(top=2), hardening(soil(top=4), secant_modulus=41_000)
    for wall in (section(3, 4, *layers, berm=berm(1, 1, 25) | {"fill": fill}), section(3, 4, layers[0])):
        assert parse_project(project_text(wall)) == wall
        (tmp_path / "wall.xlsx").write_bytes(workbook_bytes(wall, check(wall)))
        assert berm_gui.load(tmp_path / "wall.xlsx") == wall
        assert "['Stress exponent', 'm', '0.7', '']" in str(list(inputs(wall, None)))


def dug(ground, stages=(), **settings):
    wall = section(3, 5, *ground, berm=berm(1.5, 1.5, 20), stages=list(stages))
    settings = {"mesh": "coarse", "strength_reduction": False} | settings
    return analyse_stages(edited(wall, {("wall", "bending_stiffness"): 2e5, ("finite_elements",): settings}))


def test_hardening_soil_that_never_yields_moves_as_elastic_soil_of_eur():
    strong = soil(30, cohesion=5000) | {"k0": 1.0}
    elastic = dug([strong | {"youngs_modulus": 90_000, "poissons_ratio": 0.2}])
    reloaded = dug([hardening(strong, stress_exponent=0, past_overburden=5000)])
    assert reloaded.stages[0].max_deflection == pytest.approx(elastic.stages[0].max_deflection, rel=0.01)
    assert any("Hardening Soil with E50 = 30,000, Eoed = 30,000 and Eur = 90,000" in s for s in reloaded.assumptions)


@pytest.mark.slow
def test_the_strength_factor_is_that_of_mohr_coulomb_soil():
    ground = soil(30, cohesion=2, passive=0.5, active=0.5)
    plain, hard = (
        dug([each], strength_reduction=True) for each in (ground | {"youngs_modulus": 3e4}, hardening(ground))
    )
    assert hard.strength_factor == pytest.approx(plain.strength_factor, rel=0.03)


@pytest.mark.slow
def test_a_berm_is_put_back_over_mixed_layers():
    ground = hardening(soil(32, cohesion=2)), soil(32, top=5) | {"youngs_modulus": 9e4}
    result = dug(ground, [{"name": "Bare", "berm": False}, {"name": "Put back"}])
    assert [stage.converged for stage in result.stages] == [True, True]
    assert np.isfinite(result.stages[1].fields.stress).all()
