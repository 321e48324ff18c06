import multiprocessing
import os
import signal
import subprocess
import sys

import pytest

from berm_gui.window import jobs
from berm_gui.window.jobs import JobRunner
from berm_gui.window.progress import JobProgress
from tests.window import sample_jobs

LONG = 30_000


@pytest.fixture
def runner(qapp):
    runner = JobRunner()
    yield runner
    runner.shut_down()


def outcome(qtbot, runner, signal, *job):
    with qtbot.waitSignal(signal, timeout=LONG) as caught:
        runner.submit(*job)
    return caught.args


def test_old_work_is_neither_queued_nor_shown(qtbot, runner, tmp_path):
    for number in range(20):
        runner.submit(sample_jobs.touch, tmp_path / str(number))
    assert outcome(qtbot, runner, runner.finished, sample_jobs.touch, tmp_path / "last") == ["last"]
    assert {path.name for path in tmp_path.iterdir()} <= {"0", "last"}


def test_progress_appears_and_cancel_keeps_the_worker(qtbot, runner):
    progress = JobProgress(runner, "Working")
    qtbot.addWidget(progress)
    fraction, worker = outcome(qtbot, runner, runner.progressed, sample_jobs.endless)
    qtbot.waitUntil(progress.isVisible)
    assert (fraction, progress.bar.value()) == (0.5, 50)
    progress.cancel_button.click()
    assert not runner.busy and not progress.isVisible()
    assert outcome(qtbot, runner, runner.finished, os.getpid) == [worker]


def test_a_job_that_will_not_stop_is_ended(qtbot, monkeypatch):
    monkeypatch.setattr(jobs, "_GRACE_MS", 50)
    runner = JobRunner()
    outcome(qtbot, runner, runner.progressed, sample_jobs.deaf)
    stuck = runner.process_id
    assert outcome(qtbot, runner, runner.finished, abs, -3) == [3]
    assert stuck not in [child.pid for child in multiprocessing.active_children()]
    runner.shut_down()


def test_a_killed_worker_is_reported_and_replaced(qtbot, runner):
    outcome(qtbot, runner, runner.progressed, sample_jobs.deaf)
    with qtbot.waitSignal(runner.failed, timeout=LONG) as caught:
        os.kill(runner.process_id, signal.SIGTERM)
    assert "ended unexpectedly" in caught.args[0]
    assert outcome(qtbot, runner, runner.finished, abs, -3) == [3]


def test_an_exception_comes_back_with_its_traceback(qtbot, runner):
    reason, details = outcome(qtbot, runner, runner.failed, divmod, 1, 0)
    assert "ZeroDivisionError" in reason and "Traceback" in details


def test_the_worker_has_no_qt_and_may_start_a_pool(qtbot, runner):
    assert outcome(qtbot, runner, runner.finished, sample_jobs.pooled) == [[1, 2]]
    assert outcome(qtbot, runner, runner.finished, sample_jobs.has_qt) == [False]


@pytest.mark.parametrize("ending", ["os._exit(7)", "application.exit(7)"])
def test_the_worker_does_not_outlive_its_window(ending, pytestconfig):
    program = f"""
import os, sys
from PySide6.QtCore import QCoreApplication
from berm_gui.window.jobs import JobRunner
from tests.window.sample_jobs import deaf
application = QCoreApplication()
runner = JobRunner()
runner.progressed.connect(lambda: {ending})
runner.submit(deaf)
sys.exit(application.exec())
"""
    # The worker inherits the pipes, so they close only when it has gone too.
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60, cwd=pytestconfig.rootpath)
    assert (done.returncode, done.stderr) == (7, b"")
