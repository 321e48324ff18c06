"""What goes into the app, and what is left out to keep it small."""

import ast
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path, PurePath

from installer.launch import CHECKOUT
from installer.system_packages import LIBRARIES

Entry = tuple[str, str, str]
"""PyInstaller's record of a file: its name in the app, its source and its kind."""

PACKAGES = ("solvers", "berm_gui")
IMPORT_CHECK = "import-check"
WINDOWED = "bermwall-window"

# Carried whether or not a module names them, so that the app's size always allows for them.
ALWAYS_CARRIED = (
    "PySide6.QtPdf",
    "PySide6.QtPdfWidgets",
    "PySide6.QtPrintSupport",
    "clarabel",
    "defusedxml.ElementTree",
    "openpyxl",
    "pythoncdt",
    "scipy.optimize",
    "scipy.sparse.linalg",
    "scipy.spatial",
    "typst",
    "xlsxwriter",
)

# The libraries name these only in features that bermwall does not use. One that its own source imports is kept.
_UNUSED = (
    *("PIL", "PyInstaller", "_pytest", "hypothesis", "lxml", "matplotlib", "mypy", "pandas", "pygments", "pytest"),
    *("_curses", "_hashlib", "_ssl", "readline", "setuptools", "sqlite3", "ssl", "tkinter"),
    *("cffi", "pydantic.mypy", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("scipy.cluster", "scipy.integrate", "scipy.interpolate", "scipy.io", "scipy.ndimage", "scipy.signal"),
    "scipy.stats",
)

_QT_PLUGINS = re.compile(
    r"platforms/(lib)?q(xcb|wayland|offscreen|windows)\b|imageformats/(lib)?q(svg|jpeg|gif|ico)\b"
    r"|iconengines/|printsupport/|styles/|platformthemes/libqxdgdesktopportal"
    r"|platforminputcontexts/lib(compose|ibus)|wayland-decoration-client/|wayland-shell-integration/libxdg-shell"
)
_UNUSED_FILES = re.compile(r"PySide6/(Qt/)?translations/|opengl32sw\.dll|pyqtgraph/icons/peegee/.*\.png")

# Many desktops lack these small helpers. The system's other libraries must match its drivers and fonts.
_XCB_HELPERS = re.compile(r"libxcb-(cursor|icccm|image|keysyms|render-util|util)\.")
SYSTEM_LIBRARIES = {name for name in LIBRARIES if not _XCB_HELPERS.match(name)}
LEFT_TO_THE_SYSTEM = SYSTEM_LIBRARIES | {"libcups.so.2", "libgcc_s.so.1"}


def modules() -> list[str]:
    """Every module of the program, and every library that it imports, however late."""
    own = [".".join(path.relative_to(CHECKOUT).with_suffix("").parts) for path in _sources()]
    names = {name.removesuffix(".__init__") for name in own if not name.endswith("__main__")}
    imported = {name for name in _imports() if name.partition(".")[0] not in (*PACKAGES, *sys.stdlib_module_names)}
    return sorted(names | imported | set(ALWAYS_CARRIED))


def excluded_modules() -> list[str]:
    imported = set(_imports())
    return [name for name in _UNUSED if not any(f"{used}.".startswith(f"{name}.") for used in imported)]


def _sources() -> list[Path]:
    return [path for package in PACKAGES for path in (CHECKOUT / package).rglob("*.py")]


def _imports() -> Iterator[str]:
    for path in _sources():
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module in ("scipy", "PySide6"):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                yield node.module


def trimmed(entries: list[Entry]) -> list[Entry]:
    """Without Qt's unused plugins and, on Linux, the libraries that only they need or that the system supplies."""
    entries = [entry for entry in entries if _is_wanted(PurePath(entry[0]).as_posix())]
    if sys.platform != "linux":
        return entries
    binaries = [entry for entry in entries if entry[2] in ("BINARY", "EXTENSION")]
    sources = {PurePath(name).name: source for name, source, _ in binaries}
    pending = [entry for entry in binaries if _is_loaded_by_name(entry)]
    needed = {PurePath(name).name for name, _, _ in pending}
    files = [source for _, source, _ in pending]
    while files:
        new = (linked_libraries(Path(files.pop())) & sources.keys()) - needed - LEFT_TO_THE_SYSTEM
        needed |= new
        files += [sources[name] for name in new]
    return [entry for entry in entries if entry[2] == "DATA" or PurePath(entry[0]).name in needed]


def _is_wanted(name: str) -> bool:
    if name.startswith("PySide6/") and "/plugins/" in name:
        return _QT_PLUGINS.search(name) is not None
    return _UNUSED_FILES.search(name) is None


def _is_loaded_by_name(entry: Entry) -> bool:
    name, _, kind = entry
    return kind == "EXTENSION" or "/plugins/" in name or name.startswith("libpython")


def linked_libraries(binary: Path) -> set[str]:
    listing = subprocess.check_output(["objdump", "--private-headers", binary], text=True)
    return set(re.findall(r"NEEDED\s+(\S+)", listing))
