"""`bermwall export`."""

import json
import shutil

import pytest

from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.cli.main import main


def export(*arguments):
    return main(["export", *map(str, arguments)])


@pytest.mark.parametrize(("name", "mark"), [("a.PDF", b"%PDF"), ("a.xlsx", b"PK"), ("a.csv", b"passive")])
def test_the_ending_chooses_what_is_written(name, mark, tmp_path, capsys):
    assert export(OPENING_EXAMPLE, tmp_path / name, "--json") == 0
    assert json.loads(capsys.readouterr().out) == {"written": str(tmp_path / name), "passed": True}
    assert mark in (tmp_path / name).read_bytes()


def test_a_failing_wall_is_still_written_and_a_project_file_is_not_checked(tmp_path, capsys):
    failing = OPENING_EXAMPLE.with_name("tavares-2h1v.berm")
    assert export(failing, tmp_path / "a.pdf") == 1
    assert "Fails" in capsys.readouterr().out and (tmp_path / "a.pdf").exists()
    assert export(failing, tmp_path / "a.berm") == 0
    assert load(tmp_path / "a.berm") == load(failing)


@pytest.mark.parametrize(
    ("name", "cause"), [("a.doc", "must end in"), ("no/a.pdf", "cannot be written"), ("wall.berm", "being read")]
)
def test_a_bad_target_is_refused_and_nothing_is_left(name, cause, tmp_path, capsys):
    source = shutil.copy(OPENING_EXAMPLE, tmp_path / "wall.berm")
    assert export(source, tmp_path / name) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [source]
