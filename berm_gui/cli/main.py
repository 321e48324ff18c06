"""The `bermwall` command: reads the arguments, runs one command, and sets the exit status."""

import argparse
import difflib
import itertools
import json
import multiprocessing
import sys
from collections.abc import Iterator
from pathlib import Path

from berm_gui.cli import (
    abutment,
    bounds,
    check,
    coefficients,
    console,
    design,
    examples,
    export,
    fe,
    soil_test,
    sweep,
    validate,
)
from berm_gui.cli.command import Parser
from berm_gui.cli.window import open_window
from berm_gui.version import __version__
from solvers.model.problems import InputError

COMMANDS = {
    "check": check.COMMAND,
    "export": export.COMMAND,
    "design": design.COMMAND,
    "sweep": sweep.COMMAND,
    "bounds": bounds.COMMAND,
    "fe": fe.COMMAND,
    "soil-test": soil_test.COMMAND,
    "coefficients": coefficients.COMMAND,
    "abutment": abutment.COMMAND,
    "examples": examples.COMMAND,
    "validate": validate.COMMAND,
}

_LINES_AT_ONCE = 2000


def main(arguments: list[str] | None = None) -> int:
    multiprocessing.freeze_support()
    try:
        return _run(sys.argv[1:] if arguments is None else arguments)
    except (InputError, OSError) as error:
        return console.refuse(str(error))
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        # Python's own status for a crash is 1, which a script would read as a wall that fails.
        return console.refuse(f"internal error, so there is no result ({type(error).__name__}: {error})")


def _run(arguments: list[str]) -> int:
    if not arguments:
        return open_window(None)
    if arguments[0] not in COMMANDS and not arguments[0].startswith("-"):
        return open_window(_file_to_open(arguments))
    options = _parser().parse_args(arguments)
    outcome = COMMANDS[options.command].run(options)
    lines = _json_lines(outcome.data) if options.json else iter(outcome.lines)
    while batch := list(itertools.islice(lines, _LINES_AT_ONCE)):
        console.show(batch)
    return 0 if outcome.passed else 1


def _json_lines(data: object) -> Iterator[str]:
    """A line at a time, so that the text of a long sweep is never held whole."""
    line = ""
    for piece in json.JSONEncoder(indent=2, allow_nan=False, default=lambda later: later()).iterencode(data):
        *whole, line = (line + piece).split("\n")
        yield from whole
    yield line


def _file_to_open(arguments: list[str]) -> Path:
    path = Path(arguments[0])
    if not path.exists():
        nearest = difflib.get_close_matches(arguments[0].lower(), COMMANDS, n=1)
        hint = f"did you mean {nearest[0]}?" if nearest else f"the commands are {', '.join(COMMANDS)}"
        raise InputError(f"{path} is neither a file nor a command: {hint}")
    if len(arguments) > 1:
        raise InputError(f"the window opens one file and takes no options, so {arguments[1]} cannot follow {path}")
    return path


def _parser() -> argparse.ArgumentParser:
    parser = Parser(
        prog="bermwall",
        usage="bermwall [FILE]\n       bermwall COMMAND ...",
        description="Checks embedded retaining walls held up by earth berms. Without a command, opens the window.",
        epilog="Exit status: 0 done and any check passes, 1 done and a check fails, 2 bad input.",
        allow_abbrev=False,
    )
    parser.set_defaults(studies={name: command for name, command in COMMANDS.items() if command.study})
    parser.add_argument("--version", action="version", version=f"bermwall {__version__}")
    commands = parser.add_subparsers(
        title="commands", dest="command", metavar="COMMAND", prog="bermwall", required=True
    )
    for name, command in COMMANDS.items():
        subparser = commands.add_parser(name, help=command.help, description=command.help, allow_abbrev=False)
        command.add_arguments(subparser)
        subparser.add_argument("--json", action="store_true", help="print JSON instead of the summary")
    return parser
