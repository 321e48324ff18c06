"""The virtual environment in the checkout: made once, reused, and mended when it is damaged."""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

from installer.steps import SetupError, say, succeeds
from installer.system_packages import provide_venv_module


class Environment:
    def __init__(self, checkout: Path) -> None:
        self.checkout = checkout
        self.folder = checkout / ".venv"
        self.python = self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        self._requirements = checkout / "installer" / "requirements.txt"
        # Written last, so that an interrupted set-up leaves none.
        self._receipt = self.folder / "bermwall-receipt.txt"

    def is_ready(self) -> bool:
        """Whether it was set up from these pins, in this place, and still holds all that was installed."""
        if not self._receipt.is_file():
            return False
        receipt = self._receipt.read_text(encoding="utf-8", errors="replace").split()
        return receipt[:1] == [self._fingerprint()] and set(receipt[1:]) <= set(self._packages())

    def install(self) -> None:
        if not self._packages():
            self._create()
        self._receipt.unlink(missing_ok=True)
        say("Installing bermwall's libraries. The first time, this takes a few minutes.")
        self._pip_install("--only-binary=:all:", "--requirement", self._requirements)
        self._pip_install("--no-deps", "--no-build-isolation", "--editable", self.checkout)
        if not (packages := self._packages()):
            raise SetupError(f"files are missing from {self.folder}. Check that there is room on the disk.")
        self._receipt.write_text("\n".join([self._fingerprint(), *packages]), encoding="utf-8")

    def _fingerprint(self) -> str:
        inputs = self._requirements.read_bytes() + (self.checkout / "pyproject.toml").read_bytes()
        return hashlib.sha256(inputs + os.fsencode(self.checkout)).hexdigest()

    def _packages(self) -> list[str]:
        """Empty if the environment is missing or damaged."""
        try:
            listing = subprocess.check_output(
                [self.python, "-I", Path(__file__).with_name("inventory.py")], stderr=subprocess.DEVNULL
            )
        except (OSError, subprocess.CalledProcessError):
            return []
        return listing.decode(errors="replace").split()

    def _create(self) -> None:
        if importlib.util.find_spec("ensurepip") is None:
            provide_venv_module()
        # This script may itself be running in the environment that is about to go.
        base_python = getattr(sys, "_base_executable", sys.executable)
        if self.folder.exists():
            say(f"{self.folder} is damaged or half made, and will be made again.")
            try:
                shutil.rmtree(self.folder)
            except OSError as error:
                raise SetupError(f"{error}. Close bermwall, delete {self.folder} and run this again.") from None
        say(f"Making a Python environment in {self.folder}")
        if not succeeds([base_python, "-m", "venv", self.folder]):
            raise SetupError(f"Python could not make {self.folder}, for the reason above.")

    def _pip_install(self, *arguments: str | Path) -> None:
        options = ["--quiet", "--no-input", "--disable-pip-version-check"]
        if not succeeds([self.python, "-I", "-m", "pip", "install", *options, *arguments]):
            raise SetupError(
                "pip could not install the libraries, for the reason above. Check the network or proxy and run this "
                "again. The libraries need a 64-bit Python, and on Linux glibc 2.34 or later."
            )
