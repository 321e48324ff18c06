"""What the bootstrap script decides, without installing anything."""

import runpy
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from berm_gui.bundled import OPENING_EXAMPLE
from installer import launch
from installer.environment import Environment
from installer.steps import SetupError


@pytest.fixture
def commands(monkeypatch):
    commands = []
    monkeypatch.setattr(Environment, "is_ready", lambda _: True)
    monkeypatch.setattr(launch, "provide_qt_libraries", lambda: commands.append("Qt"))
    monkeypatch.setattr(
        subprocess, "call", lambda command, **_: commands.append(command[command.index("-m") + 1 :]) or 1
    )
    return commands


@pytest.mark.parametrize(
    ("screen", "arguments", "expected"),
    [
        (True, [], ["Qt", ["berm_gui"]]),
        (False, [], ["Qt", ["berm_gui", "check", str(OPENING_EXAMPLE.resolve())]]),
        (False, ["test", "-k", "a b"], ["Qt", ["pytest", *launch._ON_EVERY_CORE, "-k", "a b"]]),
        (False, ["build", "--output", "a b"], ["Qt", ["installer.standalone", "--output", "a b"]]),
        (False, ["check", "a b.berm"], [["berm_gui", "check", "a b.berm"]]),
    ],
)
def test_arguments_and_the_exit_status_are_passed_on(commands, monkeypatch, screen, arguments, expected):
    monkeypatch.setattr(launch, "_has_screen", lambda: screen)
    assert launch.main(arguments) == 1
    assert commands == expected


def test_a_failed_set_up_gives_its_reason_and_runs_nothing(commands, monkeypatch, capsys):
    def fail(_):
        raise SetupError("no network")

    monkeypatch.setattr(Environment, "is_ready", lambda _: False)
    monkeypatch.setattr(Environment, "install", fail)
    assert (launch.main([]), commands, capsys.readouterr().err) == (2, [], "Set-up failed: no network\n")


def test_an_old_python_is_told_what_to_do(monkeypatch, capsys):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="2"):
        patch.setattr(sys, "version_info", (3, 10, 9))
        runpy.run_path(str(launch.CHECKOUT / "installer" / "bootstrap.py"), run_name="__main__")
    assert "needs Python 3.11 or later" in capsys.readouterr().err


@pytest.mark.parametrize("python", ["3.11.0", "3.12.0", "3.13.0", "3.14.0"])
@pytest.mark.parametrize("platform", ["linux", "win32"])
def test_every_dependency_has_one_pin_that_satisfies_it(python, platform):
    machine = {"python_full_version": python, "python_version": python[:4], "sys_platform": platform}
    lines = (launch.CHECKOUT / "installer" / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = [pin for pin in map(Requirement, lines) if pin.marker is None or pin.marker.evaluate(machine)]
    assert all(pin.url is None and str(pin.specifier).startswith("==") for pin in pins)
    project = tomllib.loads((launch.CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for wanted in map(Requirement, project["dependencies"] + project["optional-dependencies"]["dev"]):
        [version] = [str(pin.specifier)[2:] for pin in pins if pin.name == canonicalize_name(wanted.name)]
        assert version in wanted.specifier
