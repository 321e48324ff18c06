import csv
import json
import math

import openpyxl
import pytest
import tomli_w

from berm_gui import load
from berm_gui.abutment.sheet import sheet_blocks
from berm_gui.bundled import OPENING_ABUTMENT, OPENING_EXAMPLE, abutment_example_paths
from berm_gui.cli.main import main
from berm_gui.files import project as project_file
from berm_gui.files.disk import SaveError
from berm_gui.files.project import parse_project, project_text, read_project, write_project
from berm_gui.report.blocks import Figure, Formula
from solvers.abutment.analysis import analyse
from solvers.abutment.load_tests import LOAD_TESTS
from tests.abutments import EVERYTHING, SMOOTH

RESULT = analyse(EVERYTHING)


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


@pytest.fixture
def everything(tmp_path):
    write_project(tmp_path / "a.berm", EVERYTHING)
    return tmp_path / "a.berm"


def written(folder, data):
    (folder / "typed.berm").write_text(tomli_w.dumps({"format": 1} | data), encoding="utf-8")
    return folder / "typed.berm"


def test_the_least_file_gives_rankine_by_every_theory(run, tmp_path):
    path = written(tmp_path, {"kind": "abutment"} | SMOOTH)
    status, out, _ = run("abutment", path, "--json")
    data = json.loads(out)
    assert status == 0 and data["curves"] == {} and [each["code"] for each in data["warnings"]] == ["no_stiffness"]
    theories = ["rankine", "coulomb", "log_spiral", "janbu", "eurocode"]
    assert data["capacity"] == pytest.approx(dict.fromkeys(theories, 120), rel=1e-4)
    assert "600.0 kN on a width of 5 m, in plane strain" in run("abutment", path)[1]
    status, _, err = run("export", path, tmp_path / "springs.csv")
    assert status == 2 and "Young's modulus" in err and not (tmp_path / "springs.csv").exists()
    assert run("export", path, tmp_path / "a.xlsx")[0] == run("export", path, tmp_path / "a.pdf")[0] == 0


def test_json_holds_every_curve(run, everything):
    data = json.loads(run("abutment", everything, "--json")[1])
    assert list(data["curves"]) == ["duncan_mokwa", "log_spiral_hyperbolic", "collett"]
    assert data["curves"]["collett"]["forces"] == list(RESULT.curves["collett"].forces)
    assert max(step["friction_angle"] for step in data["collett_steps"]) == pytest.approx(36.87, abs=0.05)


@pytest.mark.parametrize(
    "command", [["check"], ["design"], ["bounds"], ["sweep", "--vary", "wall.embedment=1:2:1"]], ids=lambda c: c[0]
)
def test_a_section_command_refuses_an_abutment(run, command):
    status, out, err = run(command[0], OPENING_ABUTMENT, *command[1:])
    assert (status, out) == (2, "") and "this is an abutment" in err and OPENING_ABUTMENT.name in err


def test_other_wrong_kinds_are_named(run, tmp_path):
    assert "this is a wall section" in run("abutment", OPENING_EXAMPLE)[2]
    assert "kind is missing" in run("abutment", written(tmp_path, SMOOTH))[2]
    assert 'must be "abutment"' in run("abutment", written(tmp_path, {"kind": "abutmant"} | SMOOTH))[2]
    assert "this is an abutment" in run("export", OPENING_ABUTMENT, tmp_path / "a.pdf", "--with", "design")[2]
    assert run("export", OPENING_ABUTMENT, tmp_path / "a.xlsx")[0] == 0
    assert "results of an abutment" in run("check", tmp_path / "a.xlsx")[2]
    with pytest.raises(ValueError, match="this is an abutment"):
        load(OPENING_ABUTMENT)


def test_a_saved_abutment_comes_back_exactly():
    text = project_text(EVERYTHING)
    assert parse_project(text) == EVERYTHING and "  [0.03, 1500.0],\n" in text


def test_a_project_too_large_to_open_is_not_saved(everything, monkeypatch):
    monkeypatch.setattr(project_file, "_MOST_MEGABYTES", 0.001)
    with pytest.raises(SaveError, match="could not be opened again"):
        write_project(everything, EVERYTHING)


def test_the_load_test_example_is_the_published_one():
    example, published = read_project(abutment_example_paths()[1]), LOAD_TESTS[1]
    assert example.measured_curve.points[-1] == (published.peak_deflection, published.capacity)
    assert analyse(example).curves == analyse(published.project).curves


def test_the_csv_spring_table_lies_on_the_hyperbola(run, tmp_path):
    path = written(tmp_path, {"kind": "abutment", "curves": {"initial_stiffness": 50_000}} | SMOOTH)
    assert run("export", path, tmp_path / "a.csv")[0] == 0
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert len(rows) > 20 and {row["Curve"] for row in rows} == {"duncan_mokwa"}
    for row in rows:
        moved = float(row["Deflection (m)"])
        force = min(moved / (1 / 50_000 + 0.85 * moved / 600), 600)
        given = [float(row[key]) for key in ("Force (kN)", "Force per width (kN/m)", "Mean pressure (kPa)")]
        assert given == pytest.approx([force, force / 5, force / 10], rel=1e-4)


def test_an_export_prints_the_warnings(run, everything, tmp_path):
    out = run("export", everything, tmp_path / "a.csv")[1]
    assert out.count("Warning. ") == len(RESULT.warnings) > 0


def test_the_workbook_holds_the_springs_and_charts_them(run, everything, tmp_path):
    assert run("export", everything, tmp_path / "a.xlsx")[0] == 0
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    charted = []
    for series in book["Curves"]._charts[0].series:
        name, cells = series.yVal.numRef.f.split("!")
        charted.append(tuple(cell.value for (cell,) in book[name.strip("'")][cells]))
    assert charted == [*(curve.forces for curve in RESULT.curves.values()), (0, 2.5, 1500, 1400)]
    assert book["Triaxial tests"].max_row == 3 + 3 * 33
    assert ("backfill.surcharge", 10) in [row[:2] for row in book["Inputs"].values]


def test_the_sheet_s_arithmetic_gives_its_results():
    blocks = list(sheet_blocks(RESULT))
    formulas = [block for block in blocks if isinstance(block, Formula)]
    assert len(formulas) == 6 and sum(isinstance(block, Figure) for block in blocks) == 7
    functions = {"sin": lambda angle: math.sin(math.radians(angle)), "sqrt": math.sqrt}
    for formula in formulas:
        printed = {name: round(term.value, term.places) for name, term in formula.terms.items()}
        assert eval(formula.expression, functions | printed) == pytest.approx(formula.result.value, rel=1e-3)


def test_the_calc_sheet_takes_a_study(run, everything, tmp_path):
    assert run("export", everything, tmp_path / "a.pdf")[0] == 0
    assert run("export", everything, tmp_path / "b.pdf", "--with", "coefficients --phi 30 --delta 10")[0] == 0
    plain, longer = ((tmp_path / name).read_bytes() for name in ("a.pdf", "b.pdf"))
    assert plain.startswith(b"%PDF") and len(longer) > len(plain)
