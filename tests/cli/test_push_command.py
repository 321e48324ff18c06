"""`bermwall fe` on an abutment, and its charts and calc sheet."""

import json
from dataclasses import replace

import pytest
from pypdf import PdfReader

from berm_gui.bundled import OPENING_ABUTMENT
from berm_gui.cli.main import main
from berm_gui.files.loading import load_abutment
from berm_gui.files.project import write_project
from berm_gui.studies.push.charts import load_charts
from berm_gui.studies.push.wording import mesh_listing, run_push
from solvers.abutment.parsing import parse_abutment
from solvers.push import analysis
from solvers.push.inputs import missing_inputs
from solvers.push.results import PushPoint
from tests.abutments import NUDGED, SMOOTH


@pytest.fixture(scope="module")
def pushed():
    tested = {"curves": {"three_dimensional": True}, "measured_curve": {"points": [[0, 0], [0.01, 500]]}}
    return run_push(parse_abutment(NUDGED | tested), None, False)


@pytest.fixture
def path(tmp_path):
    write_project(tmp_path / "a.berm", parse_abutment(NUDGED))
    return tmp_path / "a.berm"


def test_json_and_vtk_of_each_mesh(path, pushed, monkeypatch, capsys):
    monkeypatch.setattr(analysis, "analyse_push", lambda project, _: replace(pushed.result, mesh=project.push.mesh))
    options = ["--mesh", "medium", "--compare-meshes", "--json", "--vtk", str(path.with_suffix(".vtu"))]
    assert main(["fe", str(path), *options]) == 0
    data = json.loads(capsys.readouterr().out)
    assert data["mesh"] == "medium" and [each["mesh"] for each in data["meshes"]] == ["coarse", "medium", "fine"]
    # At rest, 0.5 x 20 x 2² / 2 on a width of 5 m.
    assert data["curve"][0]["force"] == pytest.approx(100, rel=0.01)
    assert data["capacity"] is None and data["back"] is None and max(data["front"]["depths"]) <= 2
    assert sorted(each.name for each in path.parent.glob("*.vtu")) == ["a-last-step.vtu", "a-push.vtu"]


def test_a_push_that_stops_early_says_so_everywhere(path, pushed, monkeypatch, capsys):
    stopped = replace(pushed.result, stopped_early=True, finding="It gave way.")
    monkeypatch.setattr(analysis, "analyse_push", lambda *_: stopped)
    assert main(["fe", str(path), "--vtk", str(path.with_suffix(".vtu"))]) == 1
    assert "STOPPED EARLY. It gave way." in capsys.readouterr().out
    assert path.with_name("a-push-stopped-early.vtu").exists()
    main(["export", str(path), str(path.with_suffix(".pdf")), "--with", "fe"])
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(path.with_suffix(".pdf")).pages).split())
    assert "STOPPED EARLY. It gave way." in text and "so this is no failure" in text


def test_ground_that_does_not_stand_at_rest_still_gives_a_summary_and_a_sheet(path, pushed, monkeypatch):
    nothing = replace(pushed.result, curve=(), stopped_early=True, front=None, fields=None, mechanism=None)
    monkeypatch.setattr(analysis, "analyse_push", lambda *_: nothing)
    assert main(["fe", str(path), "--compare-meshes"]) == 1
    assert main(["export", str(path), str(path.with_suffix(".pdf")), "--with", "fe --compare-meshes"]) == 0


def test_plane_strain_and_three_dimensions_are_charted_apart(pushed):
    in_plane, widened = load_charts(pushed)
    factor = pushed.analytical.capacities["log_spiral"].ovesen_factor
    assert factor > 1.1
    for chart, times in ((in_plane, 1), (widened, factor)):
        assert [max(chart.series[1].y), chart.levels[0].y] == pytest.approx([600 * times] * 2, rel=1e-3)
        assert chart.series[0].y[-1] == pytest.approx(times * pushed.result.curve[-1].force)
    assert ["Measured" in chart.series[-1].label for chart in (in_plane, widened)] == [False, True]


def test_meshes_are_compared_at_a_deflection_that_all_reached(pushed):
    runs = [
        replace(pushed.result, mesh=mesh, curve=(PushPoint(0, 0, 0, 0), PushPoint(*end, 0, 0)))
        for mesh, end in (("fine", (0.01, 100)), ("coarse", (0.02, 220)))
    ]
    listing = mesh_listing(pushed._replace(runs=tuple(runs)))
    assert [row[-2:] for row in listing.texts()] == [["110.0", "10.0"], ["100.0", "0.0"]]


def test_missing_inputs_are_named_and_the_examples_lack_none(path, capsys):
    write_project(path, parse_abutment(SMOOTH))
    assert main(["fe", str(path)]) == 2 and "backfill.youngs_modulus" in capsys.readouterr().err
    assert {len(missing_inputs(load_abutment(each))) for each in OPENING_ABUTMENT.parent.glob("*.berm")} == {0}
