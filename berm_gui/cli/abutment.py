"""`bermwall abutment FILE`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from berm_gui.cli.command import Command, Outcome
from berm_gui.cli.laboratory import add_laboratory_arguments, with_laboratory_data
from berm_gui.files.loading import load_abutment


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help='a project file with kind = "abutment"')
    add_laboratory_arguments(parser)


def _run(options: Namespace) -> Outcome:
    project = with_laboratory_data(load_abutment(options.file), options)

    from berm_gui.cli.abutment_output import abutment_data, abutment_lines
    from solvers.abutment.analysis import analyse

    result = analyse(project)
    return Outcome([project.title or str(options.file), *abutment_lines(result)], abutment_data(result))


COMMAND = Command("Find an abutment's passive capacity, and its load against deflection.", _add_arguments, _run)
