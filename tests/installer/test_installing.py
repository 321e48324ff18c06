"""Real installs from a copy of the checkout, run from another folder. They need the package index."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from berm_gui.bundled import all_example_paths
from installer.environment import Environment
from installer.launch import CHECKOUT

pytestmark = pytest.mark.slow


@pytest.fixture
def checkout(tmp_path):
    copy = tmp_path / "check out é"
    shutil.copytree(CHECKOUT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "dist"))
    yield copy
    # Environments are too large to leave among pytest's old folders.
    shutil.rmtree(tmp_path, ignore_errors=True)


@pytest.fixture
def run(tmp_path):
    (tmp_path / "elsewhere").mkdir()
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "PYTHONPATH")
    variables = {name: value for name, value in os.environ.items() if name not in hidden} | {"PYTHONUTF8": "1"}

    def run(*command):
        done = subprocess.run(command, cwd=tmp_path / "elsewhere", env=variables, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done

    return run


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_runs_without_the_checkout(checkout, run, tmp_path, source):
    target = Environment(tmp_path)
    run(sys.executable, "-m", "venv", target.folder)
    if source == "wheel":
        run(target.python, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, checkout)
        [requirement] = tmp_path.glob("bermwall-*.whl")
    else:
        git = ["git", "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        run(*git, "init")
        run(*git, "add", ".")
        run(*git, "commit", "--no-gpg-sign", "--message", "Copy")
        requirement = f"git+{checkout.as_uri()}"
    pins = checkout / "installer" / "requirements.txt"
    run(target.python, "-m", "pip", "install", "--no-compile", "--constraint", pins, requirement)
    checkout.rename(tmp_path / "gone")

    bermwall = target.python.with_name("bermwall")
    copied = json.loads(run(bermwall, "examples", ".", "--json").stdout)["copied"]
    assert copied == [path.name for path in all_example_paths()]
    assert json.loads(run(bermwall, "check", copied[0], "--json").stdout)["passed"] is True
    run(target.python, "-c", "import berm_gui.window.app")


def test_the_set_up_is_made_reused_updated_and_repaired(checkout, run):
    bootstrap = [sys.executable, checkout / "installer" / "bootstrap.py"]
    environment = Environment(checkout)
    (environment.folder / "lib").mkdir(parents=True)

    first = run(*bootstrap, *([] if sys.platform == "linux" else ["check", all_example_paths()[0]]))
    assert "half made" in first.stderr and "Methods compared" in first.stdout
    assert run(*bootstrap, "--version").stderr == ""
    assert "1 passed" in run(*bootstrap, "test", "tests/test_architecture.py", "-k", "standard_library").stdout

    with (checkout / "installer" / "requirements.txt").open("a") as pins:
        pins.write("# changed\n")
    updated = run(*bootstrap, "--version").stderr
    assert "Installing" in updated and "Making" not in updated

    lost = Path(run(environment.python, "-c", "import numpy.linalg as m; print(m.__file__)").stdout.strip())
    lost.unlink()
    assert "damaged" in run(*bootstrap, "--version").stderr
    assert lost.exists() and environment.is_ready()
