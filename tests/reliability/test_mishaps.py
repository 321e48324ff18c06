"""Whatever happens to the app, its worker or the disk, no work is lost and the user is told."""

import errno
import os
import select
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from berm_gui.files.project import read_project
from berm_gui.window import recovery
from tests.fixtures.recording import FOLDER
from tests.reliability.doomed_app import TYPED
from tests.window import sample_jobs
from tests.window.conftest import user  # noqa: F401


class Work(NamedTuple):
    path: Path
    field: tuple[str, str]
    before: bytes

    def value_in(self, project):
        return getattr(getattr(project, self.field[0]), self.field[1])


@pytest.fixture(
    params=[("one-soil", ("berm", "height")), ("abutment", ("abutment", "height"))], ids=["section", "abutment"]
)
def work(request, tmp_path):
    name, field = request.param
    path = shutil.copy(FOLDER / f"{name}.berm", tmp_path / "north.berm")
    return Work(path, field, path.read_bytes())


@pytest.fixture
def person(request):
    return request.getfixturevalue("user")


@pytest.fixture
def window(person, work):
    window = person.launch(type(read_project(work.path)))
    window.files.open_path(work.path)
    person.type(window, work.field, str(TYPED))
    return window


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="moves the app's folders as only Linux allows")
@pytest.mark.parametrize("moment", ["saving", "working"])
def test_a_killed_app_leaves_the_file_whole_no_process_and_its_work_to_recover(person, work, moment, tmp_path):
    folders = {"XDG_DATA_HOME": str(tmp_path / "data"), "XDG_CONFIG_HOME": str(tmp_path / "settings")}
    command = [sys.executable, "-m", "tests.reliability.doomed_app", work.path, *work.field, moment]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=os.environ | folders, cwd=FOLDER.parents[1]) as app:
        try:
            assert select.select([app.stdout], [], [], 90)[0] and app.stdout.readline() == b"ready\n"
        finally:
            app.kill()
        # Workers and their pools inherit the pipe, so it closes only when all of them have gone.
        app.communicate(timeout=60)
    assert work.path.read_bytes() == work.before

    person.folder = tmp_path / "data" / "bermwall"
    window = person.launch(type(read_project(work.path)))
    person.answers = ["Recover"]
    window.recovery.offer()
    assert "ended before the changes to north.berm were saved" in person.questions[0]
    assert window.files.save() and work.value_in(read_project(work.path)) == TYPED


@pytest.mark.slow
def test_a_killed_worker_is_reported_and_the_next_check_runs(person, work, window):
    runner = window.results.runner
    person.result(window)
    with person.qtbot.waitSignal(runner.progressed, timeout=60_000, check_params_cb=lambda done, _: done == 0):
        runner.submit(sample_jobs.deaf)
    with person.qtbot.waitSignal(runner.failed, timeout=60_000):
        os.kill(runner.process_id, signal.SIGTERM)
    banner = window.results.headline if "abutment" in work.field else window.results.verdict
    assert "ended unexpectedly" in banner.text()
    with person.qtbot.waitSignal(runner.finished, timeout=60_000):
        window.results.check()
    assert window.files.save() and work.value_in(read_project(work.path)) == TYPED


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


def test_a_full_or_read_only_place_keeps_the_window_open_with_its_work(person, work, window, monkeypatch, tmp_path):
    # Root may write anywhere, whatever the mode, so the system's answers are stood in for.
    mishaps = {
        os.strerror(errno.ENOSPC): (os, "fsync", failing(errno.ENOSPC)),
        os.strerror(errno.EROFS): (Path, "open", failing(errno.EROFS)),
        "the file is read-only": (os, "access", lambda *_: False),
    }
    for words, patch in mishaps.items():
        with monkeypatch.context() as disk:
            disk.setattr(*patch)
            person.answers = ["Save"]
            assert not window.close()
        assert words in person.warnings[-1] and "north.berm" in person.warnings[-1]
        assert window.isWindowModified() and work.path.read_bytes() == work.before
    assert not list(tmp_path.glob("*.tmp"))
    person.chosen_file = tmp_path / "elsewhere.berm"
    assert window.files.save_as() and work.value_in(read_project(person.chosen_file)) == TYPED


def test_a_file_changed_elsewhere_and_the_window_s_work_are_both_kept(person, work, window, tmp_path):
    work.path.write_bytes(theirs := work.before + b"# Theirs\n")
    person.answers, person.chosen_file = ["Save as"], tmp_path / "mine.berm"
    assert window.files.save() and "has changed on disk" in person.questions[0]
    assert work.path.read_bytes() == theirs and work.value_in(read_project(person.chosen_file)) == TYPED


def test_a_recovery_copy_that_cannot_be_kept_is_reported(person, monkeypatch):
    monkeypatch.setattr(recovery, "_DELAY_MS", 10)
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    window = person.launch()
    with person.qtbot.waitSignal(window.recovery.failed):
        person.type(window, ("wall", "embedment"), "7")
    assert "No recovery copy could be kept" in window.statusBar().currentMessage()
