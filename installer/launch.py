"""What the bootstrap script does with its arguments."""

import os
import subprocess
import sys
from pathlib import Path

from installer.environment import Environment
from installer.steps import SetupError, say
from installer.system_packages import provide_qt_libraries

CHECKOUT = Path(__file__).resolve().parent.parent
# A file's tests stay together, since they share analyses that are slow to make.
_ON_EVERY_CORE = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile")


def main(arguments: list[str]) -> int:
    environment = Environment(CHECKOUT)
    try:
        new = not environment.is_ready()
        if new:
            environment.install()
        if new or not arguments or arguments[0] in ("test", "build") or os.path.isfile(arguments[0]):  # noqa: PTH113
            provide_qt_libraries()
        return _run(str(environment.python), arguments)
    except (SetupError, OSError) as error:
        say(f"Set-up failed: {error}")
        return 2
    except KeyboardInterrupt:
        return 130


def _run(python: str, arguments: list[str]) -> int:
    if arguments[:1] == ["test"]:
        return subprocess.call([python, "-m", "pytest", *_ON_EVERY_CORE, *arguments[1:]], cwd=CHECKOUT)
    if arguments[:1] == ["build"]:
        # From the user's own folder, which is where a relative --output starts.
        variables = os.environ | {"PYTHONPATH": str(CHECKOUT)}
        return subprocess.call([python, "-P", "-m", "installer.standalone", *arguments[1:]], env=variables)
    if not arguments and not _has_screen():
        say("There is no screen, so here is the check of the opening example instead of the window.")
        arguments = ["check", str(CHECKOUT / "resources" / "examples" / "basement.berm")]
    # -P keeps the user's own folder, which may hold a solvers.py, from shadowing the program.
    return subprocess.call([python, "-P", "-m", "berm_gui", *arguments])


def _has_screen() -> bool:
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
