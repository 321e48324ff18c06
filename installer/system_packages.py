"""What Qt needs from a Linux system and pip cannot supply."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from installer.steps import SetupError, say, succeeds

# What Qt's core, widgets, PDF viewer and platform plugins link to, with the package on Debian and on Arch.
# Fedora and openSUSE find a package from the library's name.
LIBRARIES = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libbrotlicommon.so.1": ("libbrotli1", "brotli"),
    "libbrotlidec.so.1": ("libbrotli1", "brotli"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgssapi_krb5.so.2": ("libgssapi-krb5-2", "krb5"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libstdc++.so.6": ("libstdc++6", "gcc-libs"),
    "libwayland-client.so.0": ("libwayland-client0", "wayland"),
    "libwayland-cursor.so.0": ("libwayland-cursor0", "wayland"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxcb.so.1": ("libxcb1", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libz.so.1": ("zlib1g", "zlib"),
    "libzstd.so.1": ("libzstd1", "zstd"),
}
FONT = "a font"

# Each package manager's arguments to install, and its package of fonts.
_MANAGERS = {
    "apt-get": ("install -y --no-install-recommends", "fonts-dejavu-core"),
    "dnf": ("install -y", "dejavu-sans-fonts"),
    "zypper": ("--non-interactive install", "dejavu-fonts"),
    "pacman": ("-S --needed --noconfirm", "ttf-dejavu"),
}
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


def provide_qt_libraries() -> None:
    """Install what is missing if that is allowed, and otherwise say how. The command line works without it."""
    if sys.platform != "linux" or not (missing := _missing()):
        return
    say(f"The window needs {', '.join(missing)}, which this system lacks.")
    manager = next((name for name in _MANAGERS if shutil.which(name)), None)
    if manager is None:
        say("Install them with the system's package manager.")
        return
    commands = _commands(manager, sorted({_package(manager, need) for need in missing}))
    if not _install(commands) or _missing():
        say(_instruction(commands))


def provide_venv_module() -> None:
    """Debian and Ubuntu leave it out of Python."""
    if not shutil.which("apt-get"):
        raise SetupError("this Python has no ensurepip module. Install the system's package for Python's venv.")
    commands = _commands("apt-get", [f"python3.{sys.version_info.minor}-venv"])
    if not _install(commands):
        raise SetupError(f"this Python cannot make environments. {_instruction(commands)}")


def _missing() -> list[str]:
    return [name for name in LIBRARIES if not _loads(name)] + ([] if _has_font() else [FONT])


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font() -> bool:
    return any(any(Path(os.path.expanduser(folder)).rglob("*.[ot]t[fc]")) for folder in _FONT_FOLDERS)  # noqa: PTH111


def _package(manager: str, need: str) -> str:
    if need == FONT:
        return _MANAGERS[manager][1]
    debian, arch = LIBRARIES[need]
    return {"apt-get": debian, "pacman": arch}.get(manager, f"{need}()(64bit)")


def _commands(manager: str, packages: list[str]) -> list[list[str]]:
    install = [manager, *_MANAGERS[manager][0].split(), *packages]
    return [["apt-get", "update"], install] if manager == "apt-get" else [install]


def _install(commands: list[list[str]]) -> bool:
    if _is_root():
        prefix = ["env", "DEBIAN_FRONTEND=noninteractive"]
    elif shutil.which("sudo") and subprocess.call(["sudo", "-n", "true"], stderr=subprocess.DEVNULL) == 0:
        prefix = ["sudo", "-n", "env", "DEBIAN_FRONTEND=noninteractive"]
    else:
        return False
    # One dead source fails apt's update, and need not stop the install.
    outcomes = [succeeds(prefix + command) for command in commands]
    return outcomes[-1]


def _instruction(commands: list[list[str]]) -> str:
    sudo = "" if _is_root() else "sudo "
    return "To install what is missing, run:\n  " + " && ".join(sudo + shlex.join(command) for command in commands)


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0
