"""What goes into the app, and the packages made from a small stand-in for it."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import PySide6
import pytest
from packaging.requirements import Requirement

from berm_gui.version import __version__
from installer.launch import CHECKOUT
from installer.standalone import contents, freezing, packing, shrinking
from installer.steps import SetupError


def needs(*tools):
    return pytest.mark.skipif(not all(map(shutil.which, tools)), reason=f"needs {', '.join(tools)}")


@pytest.fixture
def app(tmp_path):
    folder = tmp_path / "out put" / "bermwall"
    (folder / "_internal").mkdir(parents=True, mode=0o700)
    for name in ("bermwall", "bermwall.exe", "bermwall-window.exe", "_internal/library"):
        (folder / name).write_bytes(b"content")
        (folder / name).chmod(0o700)
    return folder


def test_a_new_module_and_a_library_that_it_imports_late_are_collected(tmp_path, monkeypatch):
    (tmp_path / "solvers" / "new").mkdir(parents=True)
    (tmp_path / "solvers" / "new" / "late.py").write_text("def f():\n    from scipy import stats\n", encoding="utf-8")
    monkeypatch.setattr(contents, "CHECKOUT", tmp_path)
    assert {"solvers.new.late", "scipy.stats"} <= set(contents.modules())
    assert "scipy.stats" not in contents.excluded_modules() and "scipy.signal" in contents.excluded_modules()


def test_windows_keeps_the_plugins_that_it_needs(monkeypatch):
    kept = ["plugins/platforms/qwindows.dll", "plugins/styles/qmodernwindowsstyle.dll", "Qt6Core.dll"]
    dropped = ["plugins/tls/qopensslbackend.dll", "opengl32sw.dll", "translations/qt_de.qm"]
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        entries = contents.trimmed([(f"PySide6/{name}", name, "BINARY") for name in kept + dropped])
    assert [source for _, source, _ in entries] == kept


@needs("as", "ld", "objdump", "strip")
def test_a_folder_that_is_not_an_earlier_build_is_never_replaced(tmp_path):
    (tmp_path / "bermwall").mkdir()
    with pytest.raises(SetupError, match="is in the way"):
        freezing.freeze(tmp_path)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux's Qt carries ICU")
@needs("as", "ld")
def test_qt_sorts_and_decodes_as_before_with_the_trimmed_icu_data(tmp_path):
    [original] = (Path(PySide6.__file__).parent / "Qt" / "lib").glob("libicudata.so.*")
    trimmed = Path(shutil.copy(original, tmp_path))
    shrinking.shrink(tmp_path)
    script = """
import sys
from PySide6.QtCore import QCollator, QLocale, QStringDecoder, QTimeZone
assert sys.argv[1] in open("/proc/self/maps").read() and sys.argv[2] not in open("/proc/self/maps").read()
assert QCollator(QLocale("de")).compare("ä", "z") < 0 < QCollator(QLocale("sv")).compare("ä", "z")
assert QLocale("tr").toUpper("i") == "İ" and QLocale("de").toString(1.5) == "1,5"
assert QStringDecoder("Shift_JIS").isValid()
assert QTimeZone(b"UTC").isValid()
"""
    variables = os.environ | {"LD_PRELOAD": str(trimmed), "PYTHONUTF8": "1"}
    subprocess.check_call([sys.executable, "-c", script, trimmed, original], env=variables)
    assert trimmed.stat().st_size < original.stat().st_size / 2


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes")
def test_the_archive_can_be_run_by_anyone(app):
    with tarfile.open(packing.tar_archive(app)) as archive:
        assert {(member.mode, member.uid) for member in archive} == {(0o755, 0)}
        assert "bermwall/_internal/library" in archive.getnames()


@needs("dpkg-deb", "desktop-file-validate", "update-mime-database")
def test_the_debian_package_gives_a_command_a_menu_entry_and_the_file_type(app, tmp_path):
    root, package = tmp_path / "root", packing.debian_package(app)
    subprocess.check_call(["dpkg-deb", "--extract", package, root])
    fields = subprocess.check_output(["dpkg-deb", "--field", package], text=True)
    assert f"Version: {__version__}" in fields and "libxkbcommon-x11-0" in fields and "python" not in fields
    assert (root / (root / "usr/bin/bermwall").readlink().relative_to("/")).stat().st_mode & 0o777 == 0o755
    assert (root / "usr/share/icons/hicolor/scalable/apps/bermwall.svg").is_file()

    entry = root / "usr/share/applications/bermwall.desktop"
    subprocess.check_call(["desktop-file-validate", entry])
    subprocess.run(["update-mime-database", root / "usr/share/mime"], check=True, capture_output=True)
    assert "application/x-bermwall:*.berm" in (root / "usr/share/mime/globs2").read_text(encoding="utf-8")
    assert "MimeType=application/x-bermwall;" in entry.read_text(encoding="utf-8")


@needs("makensis")
def test_the_windows_installer_compiles_without_a_warning_and_holds_the_app(app):
    (app / "_internal" / "large").write_bytes(os.urandom(500_000))
    installer = packing.windows_installer(app).read_bytes()
    assert installer.startswith(b"MZ") and b"NullsoftInst" in installer and len(installer) > 500_000


@pytest.mark.slow
@pytest.mark.parametrize("python", ["3.11", "3.14"])
def test_every_pin_has_a_windows_wheel(python, tmp_path):
    # pip would read the markers as this machine's.
    machine = {"sys_platform": "win32", "os_name": "nt", "python_version": python, "python_full_version": f"{python}.0"}
    lines = (CHECKOUT / "installer" / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = [pin for pin in map(Requirement, lines) if pin.marker is None or pin.marker.evaluate(machine)]
    options = ["--dry-run", "--quiet", "--no-deps", "--only-binary=:all:", "--target", tmp_path]
    options += ["--platform", "win_amd64", "--python-version", python, "--ignore-requires-python"]
    command = [sys.executable, "-m", "pip", "install", *options, *(f"{pin.name}{pin.specifier}" for pin in pins)]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
