"""What every command is made of."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NoReturn

from berm_gui.report.blocks import Block
from solvers.model.problems import InputError


@dataclass(frozen=True)
class Outcome:
    lines: list[str]
    """The readable summary."""
    data: dict[str, Any]
    """The same for --json. A function in it is called only as it is printed."""
    passed: bool = True
    sheet: Callable[[], Iterable[Block]] = tuple
    """A study's part of the calc sheet."""


@dataclass(frozen=True)
class Command:
    help: str
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], Outcome]
    """Imports its own solvers, so that no command waits for another's. Raises InputError or SaveError."""
    study: bool = False
    """Whether `export --with` may run it. Its outcome then has a `sheet`."""
    reads_file: bool = True
    """Whether a study's first argument is FILE."""


class Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")
