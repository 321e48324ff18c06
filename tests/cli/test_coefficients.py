"""`bermwall coefficients`."""

import json

import pytest
from pypdf import PdfReader

from berm_gui.cli.main import main
from berm_gui.files.project import project_text
from tests.sections import section, soil


@pytest.fixture
def data(capsys):
    def data(options):
        assert main(["coefficients", *options.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return data


def test_the_published_cases(data):
    found = data("--phi 39 --delta 18 --dilation 4 --kh 0.1")
    expected = {"static": 0.176, "dynamic": 0.917, "active": 0.2677}
    assert found["zero_extension_line"] == pytest.approx(expected, abs=5e-4)
    assert found["whitman"]["active"] == pytest.approx(found["rankine"]["active"] + 0.075)
    passive = [found[theory]["passive"] for theory in ("rankine", "janbu", "log_spiral", "coulomb")]
    assert passive == sorted(passive)
    assert "below_coulomb" in [warning["code"] for warning in found["warnings"]]
    shaken = data("--phi 30 --delta 0 --kh 0.24 --kv 0.12")["mononobe_okabe"]
    assert shaken == pytest.approx({"active": 0.48562, "passive": 2.6}, rel=2e-4)


def test_a_roughness_ratio_stands_for_wall_friction_or_adhesion(data):
    assert data("--phi 35 --roughness 0.75")["inputs"]["delta"] == pytest.approx(27.7, abs=0.01)
    assert data("--phi 0 --roughness 0.75")["janbu"]["cohesion"]["passive"] == pytest.approx(2.51, abs=0.005)


def test_a_theory_without_an_answer_is_null_and_says_why(data):
    found = data("--phi 30 --delta 20 --slope 10 --kh 0.5")
    assert found["mononobe_okabe"]["active"] is None and found["janbu"]["passive"] is None
    reasons = {(each["theory"], each["code"]): each["message"] for each in found["warnings"]}
    assert "0.364" in reasons["mononobe_okabe", "no_answer"] and "φ′/3" in reasons["coulomb", "outside_range"]


def test_the_summary_marks_a_value_outside_its_range(capsys):
    assert main(["coefficients", "--phi", "30", "--delta", "20"]) == 0
    assert "*5.737" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--phi 30", "--delta"),
        ("--phi nan --delta 0", "not a number"),
        ("--phi 95 --delta 0", "--phi = 95 must be"),
        ("--phi 30 --delta 31", "at most the friction angle"),
        ("--phi 30 --delta 0 --slope -35", "steeper"),
        ("--phi 30 --delta 5 --roughness 0.5", "not allowed"),
        ("--phi 0 --roughness 0.5 --adhesion-ratio 0.2", "must equal"),
    ],
)
def test_bad_input_is_named(options, cause, capsys):
    assert main(["coefficients", *options.split()]) == 2
    assert cause in capsys.readouterr().err


def test_it_joins_the_calc_sheet(tmp_path):
    source, out = tmp_path / "wall.berm", tmp_path / "wall.pdf"
    source.write_text(project_text(section(3, 6, soil(30), spacing=1)), encoding="utf-8")
    assert main(["export", str(source), str(out), "--with", "coefficients --phi 39 --delta 18 --kh 0.2"]) == 0
    text = " ".join(page.extract_text() for page in PdfReader(out).pages)
    assert all(part in text for part in ("Earth pressure coefficients", "0.176", "0.917", "Terzaghi (1943)"))
