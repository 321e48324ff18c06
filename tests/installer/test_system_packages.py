"""Finding and installing Qt's system libraries, on a pretended machine."""

import importlib.util
import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from installer import system_packages
from installer.steps import SetupError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system packages")

PACKAGES = "install -y --no-install-recommends fonts-dejavu-core libxcb-cursor0"


@pytest.fixture
def machine(monkeypatch):
    machine = SimpleNamespace(root=False, tools={"apt-get", "sudo"}, password=True, works=True, ready=False, ran=[])

    def succeeds(command):
        machine.ran.append(" ".join(command))
        machine.ready = machine.works and "install" in command
        return machine.works

    monkeypatch.setattr(system_packages, "succeeds", succeeds)
    monkeypatch.setattr(system_packages, "_is_root", lambda: machine.root)
    monkeypatch.setattr(system_packages, "_loads", lambda name: machine.ready or name != "libxcb-cursor.so.0")
    monkeypatch.setattr(system_packages, "_has_font", lambda: machine.ready)
    monkeypatch.setattr(shutil, "which", lambda name: name if name in machine.tools else None)
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: int(machine.password))
    return machine


def test_a_complete_machine_is_left_alone(machine, capsys):
    machine.ready = machine.root = True
    system_packages.provide_qt_libraries()
    assert (machine.ran, capsys.readouterr().err) == ([], "")


@pytest.mark.parametrize(("root", "prefix"), [(True, "env"), (False, "sudo -n env")])
def test_what_is_missing_is_installed_when_that_is_allowed(machine, capsys, root, prefix):
    machine.root, machine.password = root, False
    system_packages.provide_qt_libraries()
    assert machine.ran == [f"{prefix} DEBIAN_FRONTEND=noninteractive apt-get {step}" for step in ("update", PACKAGES)]
    assert "run:" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt-get", f"sudo apt-get update && sudo apt-get {PACKAGES}"),
        ("dnf", "sudo dnf install -y dejavu-sans-fonts 'libxcb-cursor.so.0()(64bit)'"),
        ("pacman", "sudo pacman -S --needed --noconfirm ttf-dejavu xcb-util-cursor"),
        ("unknown", "libxcb-cursor.so.0, a font"),
    ],
)
def test_otherwise_the_exact_command_is_given(machine, capsys, manager, command):
    machine.tools = {manager, "sudo"}
    system_packages.provide_qt_libraries()
    assert machine.ran == [] and command in capsys.readouterr().err


def test_a_failed_install_gives_the_command(machine, capsys):
    machine.root, machine.works = True, False
    system_packages.provide_qt_libraries()
    assert f"  apt-get update && apt-get {PACKAGES}" in capsys.readouterr().err


def test_a_python_without_venv_gives_the_command(machine):
    with pytest.raises(SetupError, match=rf"sudo apt-get install .* python3\.{sys.version_info.minor}-venv"):
        system_packages.provide_venv_module()


def test_libraries_are_found_by_loading_them():
    assert system_packages._loads("libc.so.6") and not system_packages._loads("libbermwall-absent.so.1")


@pytest.mark.skipif(not shutil.which("readelf"), reason="needs binutils")
def test_the_list_holds_all_that_the_pinned_qt_links_to():
    qt = Path(importlib.util.find_spec("PySide6").origin).parent / "Qt"
    pending = [qt / f"plugins/platforms/libq{name}.so" for name in ("xcb", "offscreen", "wayland")]
    pending += [qt / f"lib/libQt6{name}.so.6" for name in ("Widgets", "OpenGLWidgets", "Svg", "Test", "PdfWidgets")]
    needed = set()
    while pending:
        listing = subprocess.check_output(["readelf", "--dynamic", pending.pop()], text=True)
        new = set(re.findall(r"NEEDED.*\[(.+)\]", listing)) - needed
        needed |= new
        pending += [qt / "lib" / name for name in new if (qt / "lib" / name).exists()]
    always_there = re.compile(r"lib(c|m|dl|rt|pthread|resolv|gcc_s)\.so|ld-linux")
    external = {name for name in needed if not (qt / "lib" / name).exists() and not always_there.match(name)}
    assert external == set(system_packages.LIBRARIES)
