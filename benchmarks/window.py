"""Start-up, dragging and memory of the real window. Run as `python -m benchmarks.window`.

With no screen, run it under `xvfb-run`, or set QT_QPA_PLATFORM=offscreen.
"""

import math
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QPoint, QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.files.project import write_project
from berm_gui.window.main_window import MainWindow
from solvers.model.parsing import edited
from solvers.model.problems import FieldPath

FRAMES = 150
FRAME_SECONDS = 1 / 60
SIZES = ((1366, 768), (1920, 1080))
WEDGES_TAB, FORCE_TAB = "Wedges", "Force against slip angle"
CASES = (
    (OPENING_EXAMPLE, WEDGES_TAB),
    (OPENING_EXAMPLE.with_name("smethurst-powrie.berm"), WEDGES_TAB),
    (OPENING_EXAMPLE, FORCE_TAB),
)


def five_layers(folder: Path) -> Path:
    """Sands and an undrained clay under a stepped berm, with a strip load behind."""
    drained = {"passive_friction_ratio": 0.5, "active_friction_ratio": 0.667}
    layers = [
        {"name": "Made ground", "top_depth": 0, "unit_weight": 18, "friction_angle": 28, **drained},
        {"name": "Gravel", "top_depth": 2.5, "unit_weight": 19, "friction_angle": 36, **drained},
        {"name": "Clay", "top_depth": 5, "unit_weight": 20, "undrained_strength": 70},
        {"name": "Sand", "top_depth": 8, "unit_weight": 20, "friction_angle": 33, **drained},
        {"name": "Chalk", "top_depth": 10.5, "unit_weight": 20, "friction_angle": 34, "cohesion": 20, **drained},
    ]
    changes: dict[FieldPath, object] = {
        ("layers",): layers,
        ("berm",): {"points": [[0, 4], [2, 4], [6, 2], [8, 2], [12, 0]]},
        ("surcharges",): [{"side": "behind", "pressure": 20, "offset": 1, "width": 3}],
    }
    write_project(path := folder / "five-layers.berm", edited(load(OPENING_EXAMPLE), changes))
    return path


def wait_for_result(window: MainWindow) -> None:
    while window.results.runner.busy:
        QApplication.processEvents()
        time.sleep(0.002)
    assert window.results.result is not None, "the check failed"


def drag_frames(window: MainWindow, handle: str) -> list[tuple[float, float]]:
    """Milliseconds, by the clock and of processor time, from each move that changes the section to its repaint."""
    workspace, button, plain = window.results.workspace, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    start = workspace.handle_position(handle)
    QTest.mousePress(workspace.canvas, button, plain, start)
    frames = []
    for frame in range(FRAMES):
        reach = round(20 * (1 - math.cos(frame / 3)))
        before, began, used = window.document.state, time.perf_counter(), time.thread_time()
        QTest.mouseMove(workspace.canvas, start + QPoint(reach, reach))
        # A scene asks for its repaint in one pass of the event loop, and gets it in the next.
        QApplication.processEvents()
        QApplication.processEvents()
        elapsed = time.perf_counter() - began
        if window.document.state is not before:
            frames.append((1000 * elapsed, 1000 * (time.thread_time() - used)))
        time.sleep(max(0.0, FRAME_SECONDS - elapsed))
    QTest.mouseRelease(workspace.canvas, button, plain, start)
    window.document.history.undo()
    return frames


def spread(times: tuple[float, ...]) -> str:
    return f"median {statistics.median(times):.1f} ms, 95% within {statistics.quantiles(times, n=20)[-1]:.1f}"


def report_drag(window: MainWindow, handle: str, most: int, what: str) -> None:
    clock, processor = zip(*drag_frames(window, handle), strict=True)
    print(
        f"Drag frame     clock {spread(clock)}; processor {spread(processor)} (at most {most}): "
        f"{what}, {window.width()} x {window.height()}"
    )


def child_processes() -> list[int]:
    """The worker, and the small process with which Python tracks it."""
    own = os.getpid()
    return [int(word) for word in Path(f"/proc/{own}/task/{own}/children").read_text().split()]


def peak_megabytes(process_id: int) -> float:
    """Shared libraries count in every process that uses them."""
    status = Path(f"/proc/{process_id}/status").read_text()
    return max(map(int, re.findall(r"Vm(?:HWM|RSS):\s*(\d+)", status))) * 1024 / 1e6


def measure(launched: float, folder: Path) -> None:
    application = QApplication([])
    window = MainWindow(QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat), folder)
    window.show()
    QTest.qWaitForWindowExposed(window)
    application.processEvents()
    print(f"Window shown   {time.time() - launched:.2f} s after launch (at most 3)")
    wait_for_result(window)
    print(f"First answer   {time.time() - launched:.2f} s after launch (at most 10)")
    tabs = window.results.workspace.tabs
    for width, height in SIZES:
        window.resize(width, height)
        for project, tab in CASES:
            tabs.setCurrentIndex([tabs.tabText(index) for index in range(tabs.count())].index(tab))
            window.files.open_path(project)
            wait_for_result(window)
            QTest.qWait(100)
            report_drag(window, "crest", 16, f"{project.stem}, {tab}")
        window.files.open_path(five_layers(folder))
        for handle, where in (("point:1", "a point of the berm"), ("layer:2", "a layer, with its table open")):
            wait_for_result(window)
            QTest.qWait(100)
            report_drag(window, handle, 33, f"five layers, {where}")
            window.panel.toggle_tables()
    if sys.platform == "linux":
        own, others = peak_megabytes(os.getpid()), sum(map(peak_megabytes, child_processes()))
        print(f"Peak memory    {own + others:.0f} MB (at most 300): window {own:.0f}, other processes {others:.0f}")
    else:
        print("Peak memory    is measured on Linux only")
    window.close()


def main() -> None:
    # A fresh process counts the imports, and its worker does not import this module and Qt with it.
    with tempfile.TemporaryDirectory() as folder:
        program = f"from benchmarks.window import Path, measure; measure({time.time()}, Path({folder!r}))"
        subprocess.run([sys.executable, "-c", program], check=True)


if __name__ == "__main__":
    main()
