"""`bermwall fe FILE [--mesh SIZE] [--stage NAME] [--compare-meshes] [--vtk OUT]`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args

from berm_gui.cli import console
from berm_gui.cli.command import Command, Outcome
from berm_gui.cli.reading import read_any_project
from solvers.abutment.inputs import Abutment
from solvers.model.finite_elements import FiniteElements
from solvers.model.parsing import edited
from solvers.model.problems import InputError
from solvers.model.section import Section

_MESHES = get_args(FiniteElements.model_fields["mesh"].annotation)


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a workbook")
    parser.add_argument("--mesh", choices=_MESHES, help="by default the file's finite_elements.mesh or push.mesh")
    parser.add_argument("--stage", metavar="NAME", help="the stage whose strength is reduced; by default the last")
    parser.add_argument("--compare-meshes", action="store_true", help="push an abutment on all three meshes")
    parser.add_argument(
        "--vtk", metavar="OUT", type=Path, help="ends in .vtu: also write the fields, to files that are named after OUT"
    )


def _run(options: Namespace) -> Outcome:
    project = read_any_project(options.file)
    return _push(project, options) if isinstance(project, Abutment) else _dig(project, options)


def _push(project: Abutment, options: Namespace) -> Outcome:
    from berm_gui.cli.push_output import push_data, push_lines
    from berm_gui.files.vtk import check_path, write_push
    from berm_gui.studies.push.sheet import push_blocks
    from berm_gui.studies.push.wording import run_push

    if options.stage is not None:
        raise InputError(f"--stage is for a wall that is dug in stages, and {options.file} is an abutment")
    if options.vtk:
        check_path(options.vtk)
    with console.progress() as advance:
        pushed = run_push(project, options.mesh, options.compare_meshes, lambda fraction, _: advance(fraction))
    written = [str(path) for path in write_push(pushed.result, options.vtk)] if options.vtk else []
    lines = [project.title or str(options.file), *push_lines(pushed), *(f"Wrote {path}" for path in written)]
    finished = not any(run.stopped_early for run in pushed.runs)
    return Outcome(lines, push_data(pushed) | {"written": written}, finished, lambda: push_blocks(pushed))


def _dig(section: Section, options: Namespace) -> Outcome:
    from berm_gui.cli.fe_output import fe_data, fe_lines, passes
    from berm_gui.files.vtk import check_path, write_stages
    from berm_gui.studies.fe.sheet import fe_blocks
    from solvers.fe.analysis import analyse_stages

    if options.compare_meshes:
        raise InputError(f"--compare-meshes is for an abutment, and {options.file} is a wall: run each --mesh in turn")
    if options.vtk:
        check_path(options.vtk)
    if options.mesh:
        section = edited(section, {("finite_elements", "mesh"): options.mesh})
    with console.progress() as advance:
        result = analyse_stages(section, options.stage, lambda fraction, _: advance(fraction))
    written = [str(path) for path in write_stages(result, options.vtk)] if options.vtk else []
    lines = [section.title or str(options.file), *fe_lines(result), *(f"Wrote {path}" for path in written)]
    return Outcome(lines, fe_data(result) | {"written": written}, passes(result), lambda: fe_blocks(result))


COMMAND = Command(
    "By finite elements, dig in front of a wall in stages, or push an abutment to failure.",
    _add_arguments,
    _run,
    study=True,
)
