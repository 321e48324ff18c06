"""Offscreen tests pass without the libraries that a real screen needs, so this one uses a real X server."""

import os
import shutil
import sys

import pytest

from berm_gui.bundled import OPENING_EXAMPLE
from installer.launch import CHECKOUT


@pytest.mark.slow
def test_the_window_opens_a_file_shows_its_result_and_quits_cleanly(screen, tmp_path):
    project = shutil.copy(OPENING_EXAMPLE, tmp_path / "my-wall.berm")
    variables = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    variables["PYTHONPATH"] = str(CHECKOUT)
    screen.use_window([sys.executable, "-m", "berm_gui", project], "my-wall", variables)
