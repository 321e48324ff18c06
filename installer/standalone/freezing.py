"""Making the app's folder, and proving that it calculates as the source does."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from installer.launch import CHECKOUT
from installer.standalone import contents
from installer.standalone.shrinking import shrink
from installer.steps import SetupError, run_step, say

MOST_BYTES = 300_000_000
_SPEC = Path(__file__).with_name("bermwall.spec")


def freeze(output: Path) -> Path:
    if sys.platform == "linux" and not all(map(shutil.which, ("as", "ld", "objdump", "strip"))):
        raise SetupError("the build needs binutils. Install the system's package of that name.")
    app = output / "bermwall"
    if app.exists() and not (app / "_internal").is_dir():
        raise SetupError(f"{app} is in the way, and is not an earlier build. Move it, or choose another --output.")
    say("Freezing the app. This takes a few minutes.")
    with tempfile.TemporaryDirectory() as work:
        options: list[str | Path] = ["--noconfirm", "--log-level=WARN", "--distpath", output, "--workpath", work]
        run_step("PyInstaller", [sys.executable, "-m", "PyInstaller", *options, _SPEC])
    if sys.platform == "linux":
        shrink(app)
    _check_imports(app)
    _check_results(app)
    if size(app) >= MOST_BYTES:
        raise SetupError(f"the app is {size(app) / 1e6:.1f} MB, and must be under {MOST_BYTES / 1e6:.0f} MB.")
    return app


def executable(app: Path, name: str = "bermwall") -> Path:
    return app / (f"{name}.exe" if sys.platform == "win32" else name)


def size(path: Path) -> int:
    """In bytes, of a file or of all that a folder holds."""
    return sum(file.lstat().st_size for file in (path.rglob("*") if path.is_dir() else [path]))


def _check_imports(app: Path) -> None:
    """A module that PyInstaller missed would otherwise fail only when a user first reached it."""
    checker = executable(app, contents.IMPORT_CHECK)
    failed = subprocess.run([checker], input="\n".join(contents.modules()), text=True).returncode
    checker.unlink()
    if failed:
        raise SetupError("the app cannot import one of its modules, for the reason above.")


def _check_results(app: Path) -> None:
    for example in sorted((CHECKOUT / "resources" / "examples").rglob("*.berm")):
        command = "abutment" if example.parent.name == "abutments" else "check"
        frozen, source = (
            subprocess.run([*program, command, str(example), "--json"], cwd=CHECKOUT, stdout=subprocess.PIPE).stdout
            for program in ([str(executable(app))], [sys.executable, "-m", "berm_gui"])
        )
        if not frozen or frozen != source:
            raise SetupError(f"the app does not give the source's result for {example.name}.")
