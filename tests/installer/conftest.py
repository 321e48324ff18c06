import os
import shutil
import subprocess
import time

import numpy as np
import pytest

from berm_gui.window.theme import LIGHT


class Screen:
    """A real X server, whose picture is kept in a file."""

    def __init__(self, number, folder):
        self.folder = folder
        self.variables = {"DISPLAY": f":{number}", "QT_QPA_PLATFORM": "xcb", "HOME": str(folder)}

    def xdotool(self, *arguments):
        return subprocess.check_output(["xdotool", *arguments], env=os.environ | self.variables, text=True, timeout=60)

    def window(self, title):
        return self.xdotool("search", "--sync", "--onlyvisible", "--name", title).split()[0]

    def press(self, window, key):
        self.xdotool("windowfocus", "--sync", window, "sleep", "1", "key", key, "sleep", "0.5")

    def shows_a_pass(self):
        """Whether the verdict has its green stripe, which only a result from the worker gives it."""
        pixels = np.frombuffer((self.folder / "Xvfb_screen0").read_bytes()[-1366 * 768 * 4 :], "<u4")
        green = (pixels.reshape(768, 1366) & 0xFFFFFF) == int(LIGHT.success[1:], 16)
        return np.lib.stride_tricks.sliding_window_view(green, 40, axis=0).all(axis=2).any(axis=0).sum() >= 6

    def use_window(self, command, title, variables):
        """Open it, wait for the verdict, preview the calc sheet, and quit."""
        assert not self.shows_a_pass()
        with subprocess.Popen(command, env=variables | self.variables, stderr=subprocess.PIPE, text=True) as program:
            try:
                window = self.window(title)
                deadline = time.monotonic() + 60
                while not self.shows_a_pass():
                    assert time.monotonic() < deadline, "the window shows no result"
                    time.sleep(0.2)
                self.press(window, "ctrl+shift+p")
                self.press(self.window("calc sheet"), "Escape")
                self.press(window, "ctrl+q")
                errors = program.communicate(timeout=60)[1]
            finally:
                program.kill()
        assert program.returncode == 0 and "Traceback" not in errors, errors


@pytest.fixture
def screen(tmp_path):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        pytest.skip("needs Xvfb and xdotool")
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24", "-fbdir", tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield Screen(int(server.stdout.readline()), tmp_path)
        server.terminate()
