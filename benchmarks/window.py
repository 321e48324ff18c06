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

from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.window.main_window import MainWindow

FRAMES = 150
FRAME_SECONDS = 1 / 60
SIZES = ((1366, 768), (1920, 1080))
WEDGES_TAB, FORCE_TAB = 0, 3
CASES = (
    (OPENING_EXAMPLE, WEDGES_TAB),
    (OPENING_EXAMPLE.with_name("smethurst-powrie.berm"), WEDGES_TAB),
    (OPENING_EXAMPLE, FORCE_TAB),
)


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
            tabs.setCurrentIndex(tab)
            window.files.open_path(project)
            wait_for_result(window)
            QTest.qWait(100)
            clock, processor = zip(*drag_frames(window, "crest"), strict=True)
            print(
                f"Drag frame     clock {spread(clock)}; processor {spread(processor)} (at most 16): "
                f"{project.stem}, {tabs.tabText(tab)}, {window.width()} x {window.height()}"
            )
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
