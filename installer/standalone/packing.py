"""Packing the app's folder: an archive, and a .deb or a Windows installer."""

import os
import platform
import runpy
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from installer.launch import CHECKOUT
from installer.standalone.contents import SYSTEM_LIBRARIES
from installer.standalone.freezing import size
from installer.steps import run_step, say
from installer.system_packages import LIBRARIES

VERSION: str = runpy.run_path(str(CHECKOUT / "berm_gui" / "version.py"))["__version__"]
_HERE = Path(__file__).parent
_ICONS = CHECKOUT / "resources" / "icons"
_DEBIAN_FILES = {
    "usr/share/applications": _HERE / "linux" / "bermwall.desktop",
    "usr/share/mime/packages": _HERE / "linux" / "bermwall.xml",
    "usr/share/icons/hicolor/scalable/apps": _ICONS / "bermwall.svg",
    "usr/share/icons/hicolor/256x256/apps": _ICONS / "bermwall.png",
}
_DEBIAN_LINKS = {
    "usr/bin/bermwall": "/opt/bermwall/bermwall",
    "usr/share/doc/bermwall/licences": "/opt/bermwall/licences",
    "usr/share/doc/bermwall/examples": "/opt/bermwall/_internal/berm_gui/resources/examples",
}


def pack(app: Path) -> list[Path]:
    """The files made, which stand beside the app's folder."""
    if sys.platform == "win32":
        archive, tool, packer = zip_archive, _makensis(), windows_installer
    else:
        archive, tool, packer = tar_archive, "dpkg-deb", debian_package
    if shutil.which(tool):
        return [archive(app), packer(app)]
    say(f"{tool} is not installed, so only the archive is made.")
    return [archive(app)]


def tar_archive(app: Path) -> Path:
    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "root", "root"
        member.mode = _public_mode(member.mode)
        return member

    path = app.with_name(f"bermwall-{VERSION}-linux-{platform.machine()}.tar.gz")
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(app, "bermwall", filter=anonymous)
    return path


def zip_archive(app: Path) -> Path:
    return Path(shutil.make_archive(str(app.with_name(f"bermwall-{VERSION}-windows")), "zip", app.parent, app.name))


def debian_package(app: Path) -> Path:
    architecture = {"x86_64": "amd64", "aarch64": "arm64"}.get(platform.machine(), platform.machine())
    path = app.with_name(f"bermwall_{VERSION}_{architecture}.deb")
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        shutil.copytree(app, root / "opt" / "bermwall", symlinks=True)
        for place, source in _DEBIAN_FILES.items():
            (root / place).mkdir(parents=True)
            shutil.copy(source, root / place)
        for link, target in _DEBIAN_LINKS.items():
            (root / link).parent.mkdir(parents=True, exist_ok=True)
            (root / link).symlink_to(target)
        control = (_HERE / "linux" / "control").read_text(encoding="utf-8")
        control = control.format(
            version=VERSION,
            architecture=architecture,
            kilobytes=size(root) // 1024,
            glibc=platform.libc_ver()[1],
            libraries=", ".join(sorted({LIBRARIES[name][0] for name in SYSTEM_LIBRARIES})),
        )
        (root / "DEBIAN").mkdir()
        (root / "DEBIAN" / "control").write_text(control, encoding="utf-8")
        for file in (root, *root.rglob("*")):
            if not file.is_symlink():
                file.chmod(_public_mode(file.stat().st_mode))
        run_step("dpkg-deb", ["dpkg-deb", "--root-owner-group", "-Zzstd", "--build", root, path])
    return path


def _public_mode(mode: int) -> int:
    """Whatever the builder's umask, every user must be able to run the app."""
    return 0o755 if mode & 0o100 else 0o644


def windows_installer(app: Path) -> Path:
    path = app.with_name(f"bermwall-{VERSION}-setup.exe")
    values = {"VERSION": VERSION, "APP": app, "ICON": _ICONS / "bermwall.ico", "OUTPUT": path}
    definitions = [f"-D{name}={value}" for name, value in values.items()]
    run_step("makensis", [_makensis(), "-V2", "-WX", *definitions, _HERE / "windows" / "bermwall.nsi"])
    return path


def _makensis() -> str:
    # NSIS does not put itself on the PATH.
    return shutil.which("makensis", path=Path(os.environ.get("PROGRAMFILES(X86)", "/"), "NSIS")) or "makensis"
