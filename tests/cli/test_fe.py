"""`bermwall fe`, and a wall with two props, which no other analysis may take."""

import json
from dataclasses import replace

import pytest
from pypdf import PdfReader

from berm_gui import load
from berm_gui.bundled import OPENING_ABUTMENT, example_paths
from berm_gui.cli.main import main
from berm_gui.files.project import project_text
from solvers import check, critical_wedges
from solvers.fe import analysis
from solvers.fe.inputs import missing_inputs
from solvers.model.parsing import edited
from solvers.model.problems import InputError
from solvers.model.situation import situations
from solvers.results import Caution
from solvers.verdict.analysis import preview
from tests.sections import section, soil

PLAIN = section(4, 4, soil(35), spacing=1)
ONE_PROP = edited(
    PLAIN,
    {
        ("wall", "bending_stiffness"): 1e5,
        ("wall", "axial_stiffness"): 5e6,
        ("layers", 0, "youngs_modulus"): 4e4,
        ("layers", 0, "youngs_modulus_gradient"): 2e3,
        ("layers", 0, "permeability"): 1.5e-9,
        ("layers", 0, "k0"): 0.5,
        ("props",): [{"depth": 0.5, "stiffness": 5e4}],
        ("finite_elements",): {"mesh": "coarse", "strength_reduction": False, "tension_cut_off": False},
    },
)
TWO_PROPS = edited(ONE_PROP, {("props",): [{"depth": 0.5}, {"depth": 2.5}]})


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(wall, command, *arguments):
        (tmp_path / "wall.berm").write_text(project_text(wall), encoding="utf-8")
        status = main([command, "wall.berm", *arguments])
        out, err = capsys.readouterr()
        return status, json.loads(out) if "--json" in arguments else " ".join((out + err).split())

    return run


@pytest.fixture(scope="module")
def dug():
    return analysis.analyse_stages(TWO_PROPS)


@pytest.fixture
def given(monkeypatch, dug):
    return lambda **changes: monkeypatch.setattr(analysis, "analyse_stages", lambda *_: replace(dug, **changes))


def thrust(face, top):
    force = 0
    for middle, pressure in zip(face["depths"], face["soil_pressure"], strict=True):
        force, top = force + 2 * (middle - top) * pressure, 2 * middle - top
    return force


def test_two_props_share_the_load(run, tmp_path):
    finer = edited(TWO_PROPS, {("finite_elements", "mesh"): "fine"})
    status, data = run(finer, "fe", "--mesh", "coarse", "--vtk", "dig.vtu", "--json")
    assert (status, data["passed"], data["mesh"], data["strength_factor"]) == (0, True, "coarse", None)
    (stage,) = data["stages"]
    upper, lower = stage["prop_forces"]
    assert upper + lower == pytest.approx(
        thrust(stage["wall"]["behind"], 0) - thrust(stage["wall"]["front"], 4), rel=0.01
    )
    assert max(map(abs, stage["wall"]["bending_moment"])) == stage["max_bending_moment"]
    assert data["written"] == ["dig-1.vtu"] and (tmp_path / "dig-1.vtu").is_file()


@pytest.mark.parametrize(
    ("factor", "code", "status"),
    [(1.25, None, 0), (1.249, None, 1), (None, "no_collapse", 0), (None, "no_mechanism", 1)],
)
def test_the_status_follows_the_strength_factor(run, given, factor, code, status):
    given(strength_factor=factor, reduced_stage="Excavation", warnings=(Caution(code, "Why."),) if code else ())
    assert run(TWO_PROPS, "fe")[0] == status


@pytest.mark.slow
def test_a_wall_that_falls_has_no_figures(run):
    status, data = run(edited(ONE_PROP, {("props",): None, ("wall", "embedment"): 0.5}), "fe", "--json")
    (stage,) = data["stages"]
    assert (status, data["passed"], stage["converged"]) == (1, False, False) and stage["reason"]
    assert [stage[key] for key in ("max_deflection", "max_bending_moment", "prop_forces", "wall")] == [None] * 4


@pytest.mark.parametrize(
    ("wall", "arguments", "words"),
    [
        (PLAIN, [], "youngs_modulus"),
        (ONE_PROP, ["--stage", "Dig"], "is not a stage"),
        (ONE_PROP, ["--mesh", "huge"], "coarse"),
        (ONE_PROP, ["--vtk", "dig.txt"], "must end in .vtu"),
        (ONE_PROP, ["--vtk", "absent/dig.vtu"], "there is no folder"),
    ],
)
def test_bad_input_is_named(run, wall, arguments, words):
    status, text = run(wall, "fe", *arguments)
    assert status == 2 and words in text


def test_an_abutment_has_no_stages(capsys):
    assert main(["fe", str(OPENING_ABUTMENT), "--stage", "Dig"]) == 2 and "abutment" in capsys.readouterr().err


@pytest.mark.parametrize(
    "command",
    ["check", "design", "sweep --vary embedment=3:4:1", "bounds", "export a.pdf", "export a.xlsx", "export a.csv"],
)
def test_statics_refuses_two_props(run, tmp_path, command):
    status, text = run(TWO_PROPS, *command.split())
    assert status == 2 and "one prop only" in text and "bermwall fe" in text
    assert [path.name for path in tmp_path.iterdir()] == ["wall.berm"]


@pytest.mark.parametrize("solve", [check, critical_wedges, lambda wall: preview(situations(wall)[0])])
def test_no_solver_takes_one_prop_for_two(solve):
    with pytest.raises(InputError, match="one prop only"):
        solve(TWO_PROPS)


def test_two_props_have_a_calc_sheet_without_a_check(run, given, tmp_path):
    given(strength_factor=1.1, reduced_stage="Excavation", mechanism="wall")
    assert run(TWO_PROPS, "export", "a.pdf", "--with", "fe", "--json") == (1, {"written": "a.pdf", "passed": False})
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages).split())
    assert "No check by limit equilibrium" in text and "Prop at 2.5 m" in text
    assert "Moment factor" not in text and "Passive slip" not in text


def test_the_inputs_survive_a_workbook_and_a_project_file(run, tmp_path):
    run(ONE_PROP, "export", "a.xlsx")
    run(TWO_PROPS, "export", "a.berm")
    assert (load(tmp_path / "a.xlsx"), load(tmp_path / "a.berm")) == (ONE_PROP, TWO_PROPS)


@pytest.mark.parametrize("path", example_paths(), ids=lambda path: path.stem)
def test_every_example_has_its_stiffnesses(path):
    assert not missing_inputs(load(path))
