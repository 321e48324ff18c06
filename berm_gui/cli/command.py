"""What every command is made of."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Outcome:
    lines: list[str]
    """The readable summary."""
    data: dict[str, Any]
    """The same for --json."""
    passed: bool = True


@dataclass(frozen=True)
class Command:
    help: str
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], Outcome]
    """Imports its own solvers, so that no command waits for another's. Raises InputError or SaveError."""
