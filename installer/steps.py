"""Running a step of the set-up. It prints to standard error, so that bermwall's own output can be piped."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path


class SetupError(Exception):
    """Its text says what went wrong and what to do."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(command: Sequence[str | Path]) -> bool:
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr) == 0


def run_step(tool: str, command: Sequence[str | Path]) -> None:
    if not succeeds(command):
        raise SetupError(f"{tool} failed, for the reason above.")
