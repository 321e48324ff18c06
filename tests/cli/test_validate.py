"""`bermwall validate`, on a few of its cases. tests/validation runs them all."""

import json
import math

import pytest
from pypdf import PdfReader

from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.cli.main import main
from solvers.validation import catalogue, collett, mononobe_okabe
from solvers.validation.case import Case, Target, percent

MISS = Case("A bound", "Wall", lambda: [120], [Target("moment", 100, percent(8), "known_miss", "It is high.")])


@pytest.fixture
def run(capsys, monkeypatch):
    def run(*arguments, extra=()):
        monkeypatch.setattr(catalogue, "CASES", (*extra, *mononobe_okabe.CASES, *collett.CASES[2:], MISS))
        return main([*map(str, arguments)]), capsys.readouterr().out

    return run


def test_json_keeps_each_kind_apart_and_only_checks_pass(run):
    status, out = run("validate", "--json")
    data = json.loads(out)
    assert (status, data["passed"]) == (0, True)
    assert [case["published"] for case in data["cases"]] == [0.4785, 0.48562, 2.6]
    for case in data["cases"]:
        assert case["source"] and case["passed"] is True
        assert abs(case["computed"] - case["published"]) <= case["tolerance"] < 0.001
    assert [("published" in case, case["passed"]) for case in data["independent_cases"]] == [(False, True)]
    assert {
        case["passed"] for key in ("known_misses", "published_comparisons", "load_tests") for case in data[key]
    } == {None}
    assert data["load_tests"][0]["measured"] == 893.2 and data["not_validated"]


@pytest.mark.parametrize(
    ("compute", "target", "reason"),
    [
        (lambda: [102.1], Target("force", 100, percent(2)), "Out of tolerance."),
        (lambda: [99], Target("force", 100, percent(2, least=99.5), "independent"), "Out of tolerance."),
        (lambda: [101], Target("force", 100, percent(2, most=100.5), "independent"), "Out of tolerance."),
        (lambda: [math.nan], Target("force", 100, percent(2)), "the solver gave no value"),
        (lambda: [1 / 0], Target("force", 100, None, "measured"), "ZeroDivisionError"),
    ],
)
def test_a_wrong_or_missing_value_fails_by_name_and_the_rest_still_run(run, compute, target, reason):
    extra = [Case("A book", "Wall", compute, [target])]
    status, out = run("validate", extra=extra)
    assert status == 1
    assert f"A book. Wall: force. {reason}" in out and "FAILS on 1 value." in out and "0.48562" in out
    status, out = run("validate", "--json", extra=extra)
    assert (status, json.loads(out)["passed"]) == (1, False)


@pytest.mark.slow
def test_it_goes_on_the_calc_sheet(run, tmp_path):
    assert run("export", OPENING_EXAMPLE, tmp_path / "sheet.pdf", "--with", "validate")[0] == 0
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "sheet.pdf").pages)
    assert "0.48562" in text and "Not validated" in text
