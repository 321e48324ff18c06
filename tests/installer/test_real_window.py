"""Offscreen tests pass without the libraries that a real screen needs, so this one uses a real X server."""

import os
import shutil
import subprocess
import sys

import pytest

from berm_gui.bundled import OPENING_EXAMPLE
from installer.launch import CHECKOUT

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="needs Xvfb and xdotool"),
]


@pytest.fixture
def display():
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        number = int(server.stdout.readline())
        yield f":{number}"
        server.terminate()


def test_the_window_opens_a_file_and_quits_cleanly(display, tmp_path):
    project = shutil.copy(OPENING_EXAMPLE, tmp_path / "my-wall.berm")
    variables = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    variables |= {"DISPLAY": display, "QT_QPA_PLATFORM": "xcb", "HOME": str(tmp_path)}

    def xdotool(*arguments):
        return subprocess.check_output(["xdotool", *arguments], env=variables, text=True, timeout=60)

    command = [sys.executable, "-m", "berm_gui", project]
    with subprocess.Popen(command, cwd=CHECKOUT, env=variables, stderr=subprocess.PIPE, text=True) as program:
        try:
            window = xdotool("search", "--sync", "--onlyvisible", "--name", "my-wall").split()[0]
            xdotool("windowfocus", "--sync", window, "sleep", "1", "key", "ctrl+q")
            errors = program.communicate(timeout=60)[1]
        finally:
            program.kill()
    assert program.returncode == 0 and "Traceback" not in errors, errors
