"""The licences of everything in the app that others wrote."""

import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from installer.standalone.contents import Entry
from installer.steps import SetupError

_TEXTS = Path(__file__).with_name("licences")
_NOTICE = re.compile(r"licen[cs]e|copying|notice|authors|\.(cdx|cyclonedx)\.json$", re.IGNORECASE)


def write(folder: Path, entries: list[Entry]) -> None:
    """A folder for each package that has a file in the app, and an index."""
    sources = {Path(source) for _, source, kind in entries if source and kind != "SYMLINK"}
    shutil.copytree(_TEXTS, folder)
    _copy(_python_licence(), folder / "Python" / "LICENSE.txt")
    index = [f"Python {platform.python_version()}: PSF-2.0"]
    for package in sorted(metadata.distributions(), key=lambda package: package.name.lower()):
        files = {Path(str(package.locate_file(file))) for file in package.files or []}
        # PyInstaller's own part is the executable's loader.
        if package.name != "bermwall" and (files & sources or package.name.lower() == "pyinstaller"):
            _copy_notices(package, folder / package.name)
            index.append(f"{package.name} {package.version}: {_licence_name(package)}")
    if sys.platform == "linux":
        index += _copy_system_notices(folder, sources)
    with (folder / "README.txt").open("a", encoding="utf-8") as file:
        file.write("\n" + "\n".join(index) + "\n")


def _python_licence() -> Path:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).is_file():
            return path
    raise SetupError("this Python has no LICENSE.txt to ship with it.")


def _copy_notices(package: metadata.Distribution, folder: Path) -> None:
    files = [file for file in package.files or [] if file.parts[0].endswith(".dist-info") and _NOTICE.search(str(file))]
    if not files:
        raise SetupError(f"{package.name} comes with no licence to ship with it.")
    for file in files:
        _copy(Path(str(file.locate())), folder.joinpath(*(part for part in file.parts[1:] if part != "licenses")))


def _licence_name(package: metadata.Distribution) -> str:
    names = package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or [""]
    # Some packages put the whole text in this field.
    return names[0] if names[0] and "\n" not in names[0] else "see its folder"


def _copy_system_notices(folder: Path, sources: set[Path]) -> list[str]:
    index = []
    for name in sorted(path.name for path in sources if _is_system_library(path)):
        notice = _debian_notice(name)
        if notice is not None:
            _copy(notice, folder / name / "copyright.txt")
        index.append(f"{name}: {'see its folder' if notice else 'as supplied by the system that built this app'}")
    return index


def _is_system_library(path: Path) -> bool:
    return re.fullmatch(r"(/usr)?/lib(64)?(/[^/]+-linux-gnu)?/lib(?!python)[^/]+", str(path)) is not None


def _debian_notice(library: str) -> Path | None:
    if not shutil.which("dpkg-query"):
        return None
    owner = subprocess.run(["dpkg-query", "--search", f"*-linux-gnu/{library}"], capture_output=True, text=True).stdout
    path = Path("/usr/share/doc", owner.partition(":")[0], "copyright")
    return path if path.is_file() else None


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
