"""Imports run one way: the solvers know nothing of people, and only the window knows Qt."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
QT = {"PySide6", "shiboken6", "pyqtgraph"}
INPUT_AND_OUTPUT = {"os", "io", "sys", "pathlib", "shutil", "tempfile", "subprocess", "tomllib", "tomli_w", "logging"}


def nodes_in(folder):
    paths = sorted((ROOT / folder).rglob("*.py"))
    assert paths
    for path in paths:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path.relative_to(ROOT).as_posix(), node


def imports_in(folder):
    for path, node in nodes_in(folder):
        if isinstance(node, ast.Import):
            yield from ((path, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


def package(module):
    return module.partition(".")[0]


def test_solvers_import_no_qt_no_files_and_nothing_that_faces_a_person():
    forbidden = QT | INPUT_AND_OUTPUT | {"berm_gui", "installer"}
    assert [(path, module) for path, module in imports_in("solvers") if package(module) in forbidden] == []


def test_solvers_neither_print_nor_open_files():
    names = [(path, node.id) for path, node in nodes_in("solvers") if isinstance(node, ast.Name)]
    assert [(path, name) for path, name in names if name in {"print", "open", "input"}] == []


def test_only_the_window_and_its_launcher_import_qt():
    users = {
        path
        for path, module in imports_in("berm_gui")
        if package(module) in QT or module.startswith("berm_gui.window.")
    }
    assert {path for path in users if not path.startswith("berm_gui/window/")} == {"berm_gui/cli/window.py"}


def test_the_set_up_needs_only_the_standard_library():
    assert {package(module) for _, module in imports_in("installer")} - sys.stdlib_module_names == {"installer"}


@pytest.mark.parametrize(
    "code",
    [
        "import berm_gui, solvers; s = berm_gui.load(example); solvers.check(s); solvers.critical_wedges(s)",
        "from berm_gui.cli.main import main; assert main(['check', example]) == main(['examples', folder]) == 0",
    ],
    ids=["functions", "commands"],
)
def test_qt_is_not_loaded_by(code, tmp_path):
    script = f"import sys; example, folder = sys.argv[1:]; {code}; assert not {QT} & set(sys.modules), 'Qt is loaded'"
    command = [sys.executable, "-c", script, ROOT / "resources/examples/basement.berm", tmp_path]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
