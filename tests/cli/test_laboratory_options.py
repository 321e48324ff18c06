import json

from berm_gui.cli.main import main
from berm_gui.files.loading import load_abutment
from berm_gui.files.project import write_project
from solvers.abutment.parsing import parse_abutment
from tests.laboratory_files import plain, rows, written


def test_tests_are_named_settled_and_saved(tmp_path, capsys):
    soil = {"unit_weight": 18, "friction_angle": 40, "wall_friction_angle": 20}
    write_project(tmp_path / "a.berm", parse_abutment({"abutment": {"height": 1.7, "width": 5}, "backfill": soil}))
    files = [written(tmp_path, plain(50), "a.csv"), written(tmp_path, "ea %,q kPa\n" + rows("{e},{q}"), "b.csv")]
    measured = written(tmp_path, "Deflection (mm),Load (kN)\n0,0\n10,900\n20,1200\n")
    saved = tmp_path / "saved.berm"
    command = ["abutment", tmp_path / "a.berm", "--json", "--triaxial", *files, "--measured", measured, "--save", saved]
    assert main(list(map(str, command))) == 2
    assert "--read-as cell_pressure" in capsys.readouterr().err and not saved.exists()
    assert main([*map(str, command), "--read-as", "b.csv:cell_pressure=100"]) == 0
    curves = json.loads(capsys.readouterr().out)["curves"]
    project = load_abutment(saved)
    assert [test.cell_pressure for test in project.triaxial_tests] == [50, 100]
    assert project.measured_curve.points[-1] == (0.02, 1200)
    assert main(["abutment", str(saved), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["curves"] == curves and "collett" in curves
