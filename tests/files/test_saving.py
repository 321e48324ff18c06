"""Saving loses nothing, and a save that fails leaves the old file whole."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from berm_gui import load
from berm_gui.bundled import example_paths
from berm_gui.files.disk import SaveError, write_atomically
from berm_gui.files.encoding import decode_text
from berm_gui.files.project import parse_project, project_text, write_project
from solvers.model.parsing import edited

SAMPLE = Path(__file__).with_name("sample.berm")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits, links or modes")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "wall.berm"
    path.write_bytes(SAMPLE.read_bytes())
    return path


def save_with_a_limit_of_1000_bytes(path, on_reaching_it):
    script = f"""
import pathlib, resource, signal, sys
from berm_gui.files.disk import write_atomically
signal.signal(signal.SIGXFSZ, signal.{on_reaching_it})
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
write_atomically(pathlib.Path(sys.argv[1]), b"#" * 100_000)
"""
    return subprocess.run([sys.executable, "-c", script, path], cwd=SAMPLE.parents[2], capture_output=True, text=True)


@pytest.mark.parametrize("example", example_paths(), ids=lambda path: path.stem)
def test_an_example_survives_saving(example, old):
    write_project(old, load(example))
    assert load(old) == load(example)
    assert list(old.parent.iterdir()) == [old]


def test_every_kind_of_table_survives_saving(old):
    fill = {"unit_weight": 18, "undrained_strength": 40}
    changes = {
        ("berm",): {"points": [[0, 4], [2, 4], [9.1, 0]], "fill": fill},
        ("props",): [{"depth": 1}],
        ("surcharges",): [{"side": "behind", "pressure": 10, "width": 2}],
        ("line_loads",): [{"depth": 0, "force": -5}],
        ("stages",): [{"name": "Dig", "berm": False, "props_in_place": 1}],
        ("design",): {"approach": "DA2", "da2": {"earth_resistance": 1.5}},
        ("wall", "embedment"): 5.1 + 0.2,
    }
    section = edited(load(SAMPLE), changes)
    write_project(old, section)
    assert load(old) == section


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text(max_size=40) | st.text("\"'\\#\r\n\0\u00a0\ufeff\ufffd.", max_size=40))
def test_any_text_survives_saving(text):
    section = edited(load(SAMPLE), {("notes",): text, ("layers", 0, "name"): text})
    assert parse_project(decode_text(project_text(section).encode())) == section


@pytest.mark.parametrize(("owner", "step"), [(os, "fsync"), (Path, "replace")])
def test_a_full_disk_leaves_the_old_file_and_no_litter(old, monkeypatch, owner, step):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(SaveError, match=r"wall\.berm.*No space left.*Nothing was changed"):
        write_atomically(old, b"new")
    assert old.read_bytes() == SAMPLE.read_bytes()
    assert list(old.parent.iterdir()) == [old]


@posix_only
def test_running_out_of_room_part_way_leaves_the_old_file(old):
    assert "Nothing was changed" in save_with_a_limit_of_1000_bytes(old, "SIG_IGN").stderr
    assert old.read_bytes() == SAMPLE.read_bytes()
    assert list(old.parent.iterdir()) == [old]


@posix_only
def test_a_crash_part_way_leaves_the_old_file(old):
    assert save_with_a_limit_of_1000_bytes(old, "SIG_DFL").returncode < 0
    assert old.read_bytes() == SAMPLE.read_bytes()
    assert [path.stat().st_size for path in old.parent.iterdir() if path != old] == [1000]


def test_a_read_only_file_is_not_replaced(old, monkeypatch):
    # Root may write to anything, whatever its mode.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(SaveError, match="read-only"):
        write_atomically(old, b"new")
    assert old.read_bytes() == SAMPLE.read_bytes()


def test_a_missing_folder_and_a_folder_in_the_way_are_named(tmp_path):
    with pytest.raises(SaveError, match="absent"):
        write_atomically(tmp_path / "absent" / "wall.berm", b"new")
    with pytest.raises(SaveError, match="not a plain file"):
        write_atomically(tmp_path, b"new")


@posix_only
def test_saving_keeps_a_link_and_the_permissions(old):
    old.chmod(0o640)
    link = old.with_name("link.berm")
    link.symlink_to(old)
    write_atomically(link, b"new")
    assert (link.is_symlink(), old.read_bytes(), old.stat().st_mode & 0o777) == (True, b"new", 0o640)
