"""The options that bring triaxial tests and a measured curve into an abutment."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from berm_gui.cli import console
from berm_gui.files.project import Project, write_project
from solvers.abutment.inputs import Abutment
from solvers.abutment.parsing import parse_abutment
from solvers.model.problems import InputError


def add_laboratory_arguments(parser: ArgumentParser) -> None:
    add_triaxial_arguments(parser)
    parser.add_argument("--measured", type=Path, metavar="CURVE", help="a file of measured load against deflection")
    parser.add_argument("--save", type=Path, metavar="OUT.berm", help="write the project with the imported readings")


def add_triaxial_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--triaxial",
        nargs="+",
        action="extend",
        type=Path,
        default=[],
        metavar="TEST",
        help="files of triaxial tests (CSV, text or Excel), used in place of the project's",
    )
    parser.add_argument(
        "--read-as",
        nargs="+",
        action="extend",
        default=[],
        metavar="[NAME:]KEY=VALUE",
        help="settle what those files leave open, as in strain_unit=percent or a.csv:cell_pressure=100",
    )


def with_laboratory_data(project: Abutment, arguments: Namespace) -> Abutment:
    """How each file was understood goes to standard error, so that the JSON stays clean."""
    if arguments.triaxial or arguments.measured:
        project = _imported(project, arguments)
    elif arguments.read_as:
        raise InputError("--read-as needs --triaxial or --measured")
    if arguments.save:
        save_project(arguments.save, project)
    return project


def save_project(path: Path, project: Project) -> None:
    if path.suffix.lower() != ".berm":
        raise InputError(f"{path}: --save writes a project file, whose name ends in .berm")
    write_project(path, project)
    console.note(f"Saved {path}")


def _imported(project: Abutment, arguments: Namespace) -> Abutment:
    from berm_gui.files.laboratory.kinds import MEASURED, TRIAXIAL, stored
    from berm_gui.files.laboratory.unattended import Replies, read_curves

    data, replies = project.model_dump(mode="json", exclude_none=True), Replies(arguments.read_as)
    if arguments.triaxial:
        data["triaxial_tests"] = list(map(stored, read_curves(arguments.triaxial, TRIAXIAL, replies, console.note)))
    if arguments.measured:
        curves = read_curves([arguments.measured], MEASURED, replies, console.note)
        if len(curves) > 1:
            raise InputError(
                f"{arguments.measured} holds {len(curves)} curves, and one is needed: leave out the others, as in "
                f'--read-as "{curves[-1].name}:skip=yes"'
            )
        data["measured_curve"] = stored(curves[0])
    replies.refuse_unused()
    return parse_abutment(data)
