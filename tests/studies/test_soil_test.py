import json
import math

import numpy as np
import pytest

from berm_gui.bundled import OPENING_ABUTMENT
from berm_gui.cli.main import main
from berm_gui.files.loading import load_abutment
from solvers.model.problems import InputError
from solvers.model.soil import Soil
from solvers.soil_test.fitting import Rise, fit_tests
from solvers.soil_test.soils import as_specimen, changes_for
from solvers.soil_test.study import run_soil_test, run_trial
from tests.soil_samples import hyperbola, level, sample, sample_files, strength

HARDENING = {"secant_modulus": 30_000, "oedometer_modulus": 27_000, "stress_exponent": 0.6, "failure_ratio": 0.85}


def fit(*tests):
    return fit_tests(list(map(Rise.of, tests)), 100)


def codes(result):
    return [warning.code for warning in result.warnings]


def test_mohr_coulomb_follows_elasticity_and_then_its_flow_rule():
    soil = Soil(unit_weight=20, friction_angle=30, cohesion=5, dilation_angle=10, youngs_modulus=20_000)
    trial = run_trial(soil, [], [50, 200])
    sine = math.sin(math.radians(10))
    for test in trial.triaxial:
        path = test.path.first_loading
        assert path.deviator == pytest.approx(np.minimum(20_000 * path.strain, strength(test.cell_pressure, 30, 5)))
        assert (test.secant_modulus, test.path.unloading_modulus) == pytest.approx((20_000, 20_000))
        assert np.diff(path.volumetric_strain)[-1] / np.diff(path.strain)[-1] == pytest.approx(-2 * sine / (1 - sine))
    assert (trial.oedometer_modulus, trial.k0) == pytest.approx((20_000 * 0.7 / (1.3 * 0.4), 0.3 / 0.7))


def test_hardening_soil_measures_its_own_parameters():
    trial = run_trial(Soil(unit_weight=20, friction_angle=36, hardening_soil=HARDENING), [], [50, 100, 300])
    for test in trial.triaxial:
        path, cell = test.path.first_loading, test.cell_pressure
        assert path.deviator == pytest.approx(hyperbola(path.strain, cell), abs=0.01 * strength(cell))
        assert test.secant_modulus == pytest.approx(30_000 * level(cell), rel=0.01)
        assert test.path.unloading_modulus == pytest.approx(90_000 * level(cell), rel=1e-4)
        loop = test.path.deviator[test.path.loop]
        assert loop.min() == pytest.approx(0.2 * loop[-1], rel=1e-3)
    assert (trial.oedometer_modulus, trial.k0) == pytest.approx((27_000, 1 - math.sin(math.radians(36))), rel=0.03)


@pytest.mark.parametrize("cohesion", [0, 12])
def test_the_fit_recovers_a_known_soil(cohesion):
    found = fit(*(sample(cell, cohesion) for cell in (50, 100, 200)))
    assert found[:5] == pytest.approx((36, cohesion, 30_000, 0.6, 0.85), rel=2e-3)
    assert codes(found) == ["fitted_cohesion"] * bool(cohesion)


def test_the_error_is_a_share_of_the_peak():
    rise = Rise.of(sample(100))
    assert rise.error(hyperbola(rise.samples, 100) + 0.05 * strength(100)) == pytest.approx(0.05, rel=0.01)


def test_doubtful_fits_say_why():
    negative = fit(sample(50, -4), sample(200, -4))
    assert negative.cohesion == 0
    assert "negative cohesion of -4.00 kPa" in negative.warnings[0].message
    steep = fit(sample(50, power=1.3), sample(200, power=1.3))
    assert (steep.power, codes(steep)[0]) == (1, "fit_at_limit")
    assert "no_peak" in codes(fit(sample(50, last=0.01), sample(200, last=0.01)))
    with pytest.raises(InputError, match="two cell pressures or more"):
        fit(sample(100), sample(105))
    with pytest.raises(InputError, match="friction angle of 0°"):
        fit(sample(100), sample(100).model_copy(update={"cell_pressure": 200}))


def test_what_cannot_hold_with_the_fit_is_changed_and_named():
    table = {"secant_modulus": 3000, "oedometer_modulus": 3000, "unloading_modulus": 9000, "past_overburden": 20}
    soil = Soil(unit_weight=20, friction_angle=45, dilation_angle=40, hardening_soil=table)
    changes = changes_for(soil, fit(sample(50), sample(200)))
    after = as_specimen(soil, changes.values)
    assert (after.dilation_angle, after.hardening_soil.past_overburden) == (36, 20)
    assert after.hardening_soil.unloading == 3 * after.hardening_soil.secant_modulus
    assert [note.split()[:2] for note in changes.notes[1:]] == [
        ["The", "dilation"],
        ["The", "unloading_modulus"],
        ["Eoed", "becomes"],
    ]


def test_one_test_is_compared_but_not_fitted():
    result = run_soil_test(load_abutment(OPENING_ABUTMENT), ("backfill",), [sample(100)])
    assert (result.fitted, result.edits, codes(result)) == (None, {}, ["no_fit"])
    assert result.given.error > 0


def test_the_command_saves_the_fit(tmp_path, capsys):
    files, out = map(str, sample_files(tmp_path)), tmp_path / "fitted.berm"
    assert main(["soil-test", str(OPENING_ABUTMENT), "--triaxial", *files, "--save", str(out), "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["fitted"]["error"] < 0.005 < data["given"]["error"]
    backfill = load_abutment(out).backfill
    assert (backfill.friction_angle, backfill.hardening_soil.secant_modulus) == pytest.approx((36, 30_000), rel=2e-3)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--soil", "Peat"], "Peat names no soil: the soils are backfill"),
        (["--cell-pressure", "0"], "must be from 0.1 to 100,000 kPa"),
        (["--cell-pressure", "nan"], "must be from 0.1 to 100,000 kPa"),
        (["--read-as", "skip=no"], "needs --triaxial"),
    ],
)
def test_the_command_refuses(options, said, capsys):
    assert main(["soil-test", str(OPENING_ABUTMENT), *options]) == 2
    assert said in capsys.readouterr().err


def test_a_cap_that_lowers_the_secant_is_named():
    project = load_abutment(OPENING_ABUTMENT)
    table = {"secant_modulus": 23_000, "stress_exponent": 1, "failure_ratio": 0.6}
    values = {
        **project.backfill.model_dump(exclude_none=True),
        "friction_angle": 20,
        "cohesion": 100,
        "hardening_soil": table,
    }
    project = project.model_copy(update={"backfill": type(project.backfill)(**values)})
    result = run_soil_test(project, ("backfill",), pressures=[100])
    assert result.given.triaxial[0].secant_modulus < 0.9 * 23_000
    assert codes(result) == ["cap_lowers_e50"]


@pytest.mark.slow
def test_cell_pressures_far_apart_are_each_held():
    table = {"secant_modulus": 19_506, "stress_exponent": 0, "failure_ratio": 0.557}
    soil = Soil(unit_weight=20, friction_angle=53.406, cohesion=5, dilation_angle=17.8, hardening_soil=table)
    for test in run_trial(soil, [], [1, 2000]).triaxial:
        assert test.path.radial == pytest.approx(test.cell_pressure, rel=1e-6)
        assert test.path.deviator.max() <= strength(test.cell_pressure, 53.406, 5) * (1 + 1e-6)
