"""The built app, unpacked elsewhere and run with no Python. BERMWALL_APP names the folder that the build made."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from berm_gui import load
from berm_gui.bundled import MANUAL, OPENING_EXAMPLE, RESOURCES, all_example_paths
from berm_gui.version import __version__
from installer.launch import CHECKOUT
from installer.standalone import contents
from installer.standalone.freezing import executable, size
from solvers.validation.catalogue import CASES

BUILT = Path(os.environ.get("BERMWALL_APP", "")).resolve()
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif("BERMWALL_APP" not in os.environ, reason="needs BERMWALL_APP: see docs/install.md"),
]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="concerns the Linux app")


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    folder = tmp_path_factory.mktemp("app") / "un packed é"
    if sys.platform == "win32":
        with zipfile.ZipFile(BUILT.with_name(f"bermwall-{__version__}-windows.zip")) as archive:
            archive.extractall(folder)
    else:
        [path] = BUILT.parent.glob(f"bermwall-{__version__}-linux-*.tar.gz")
        folder.mkdir()
        subprocess.check_call(["tar", "-xf", path, "-C", folder])
    yield folder / "bermwall"
    shutil.rmtree(folder)


@pytest.fixture
def bare(tmp_path):
    """The whole environment of a machine that has no Python."""
    windows = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP", "USERPROFILE") if name in os.environ}
    return windows | {"PATH": str(tmp_path), "HOME": str(tmp_path)}


@pytest.fixture
def project(tmp_path):
    return shutil.copy(OPENING_EXAMPLE, tmp_path / "my-wall φ.berm")


@pytest.fixture
def run(app, bare, tmp_path):
    def run(*arguments, program="bermwall", status=0):
        done = subprocess.run([executable(app, program), *arguments], cwd=tmp_path, env=bare, capture_output=True)
        assert done.returncode == status, done.stderr
        return done.stderr if status == 2 else done.stdout

    return run


def test_it_is_under_300_megabytes(app):
    assert 100e6 < size(app) < 300e6


def test_a_check_gives_the_result_that_the_source_gives(run, project, bare):
    # In the same environment, since OpenBLAS's variables can move the last digit.
    command = [sys.executable, "-m", "berm_gui", "check", project, "--json"]
    source = subprocess.check_output(command, cwd=CHECKOUT, env=bare)
    assert json.loads(run("check", project, "--json")) == json.loads(source)
    assert b"Methods compared" in run("check", project)


def test_bad_input_is_refused_by_name(run):
    assert b"absent.berm" in run("check", "absent.berm", status=2)


def test_it_reruns_every_validation_case(run):
    found = json.loads(run("validate", "--json"))
    assert found.pop("passed") is True and found.pop("not_validated")
    assert sum(map(len, found.values())) == sum(len(case.targets) for case in CASES)


def test_it_writes_a_calc_sheet(run, project, tmp_path):
    run("export", project, "sheet.pdf")
    pages = PdfReader(tmp_path / "sheet.pdf").pages
    assert len(pages) > 1 and all(__version__ in page.extract_text() for page in pages)


def test_it_writes_a_workbook_and_reads_it_back(run, project, tmp_path):
    run("export", project, "book.xlsx")
    assert len(openpyxl.load_workbook(tmp_path / "book.xlsx").sheetnames) > 1
    run("export", "book.xlsx", "back.berm")
    assert load(tmp_path / "back.berm") == load(project)


def test_the_window_shows_a_result_and_a_calc_sheet_from_its_workers(app, bare, project, screen):
    screen.use_window([executable(app), project], "my-wall", bare)


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows has a windowed executable")
def test_the_windowed_executable_works_without_a_console(run, project, tmp_path):
    run("export", project, "sheet.pdf", program=contents.WINDOWED)
    assert PdfReader(tmp_path / "sheet.pdf").pages


def test_it_carries_the_examples_and_every_resource(app, run):
    assert len(json.loads(run("examples", "copies", "--json"))["copied"]) == len(all_example_paths())
    carried = app / "_internal" / "berm_gui" / "resources"
    assert [path for path in RESOURCES.rglob("*") if not (carried / path.relative_to(RESOURCES)).exists()] == []


def test_it_carries_the_manual(app):
    carried = app / "_internal" / "berm_gui" / "manual"
    wanted = [*MANUAL.glob("*.md"), *MANUAL.glob("images/*")]
    assert [path for path in wanted if not (carried / path.relative_to(MANUAL)).exists()] == []


def test_it_carries_the_licences_and_no_development_tool(app):
    names = {path.name.lower() for path in (app / "licences").iterdir()}
    assert {"python", "numpy", "scipy", "pyside6_essentials", "pyside6_pdf", "typst", "lgpl-3.0.txt"} <= names
    assert {"openpyxl", "defusedxml", "xlsxwriter", "clarabel", "pythoncdt", "pyqtgraph", "pydantic"} <= names
    assert not {"pytest", "mypy", "hypothesis", "pypdf", "setuptools"} & names
    # GNU Readline is under the GPL.
    assert not list(app.rglob("*readline*"))


@linux_only
def test_every_library_that_it_links_to_is_carried_or_declared(app):
    libraries = [path for path in (app / "_internal").rglob("*.so*") if not path.is_symlink()]
    needed = set().union(*map(contents.linked_libraries, libraries)) - {path.name for path in libraries}
    glibc = {f"lib{name}" for name in ("c", "m", "dl", "rt", "pthread", "util", "resolv")}
    outside = {name for name in needed if name.split(".")[0] not in glibc and not name.startswith("ld-linux")}
    assert outside <= contents.SYSTEM_LIBRARIES | {"libcups.so.2", "libgcc_s.so.1"}


@linux_only
def test_the_debian_package_holds_a_working_app(tmp_path, bare):
    [package] = BUILT.parent.glob(f"bermwall_{__version__}_*.deb")
    subprocess.check_call(["dpkg-deb", "--extract", package, tmp_path / "root"])
    printed = subprocess.check_output([tmp_path / "root/opt/bermwall/bermwall", "check", OPENING_EXAMPLE], env=bare)
    shutil.rmtree(tmp_path / "root")
    assert b"Methods compared" in printed
