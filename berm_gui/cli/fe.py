"""`bermwall fe FILE [--mesh SIZE] [--stage NAME] [--vtk OUT]`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args

from berm_gui.cli import console
from berm_gui.cli.command import Command, Outcome
from berm_gui.cli.reading import read_any_project
from berm_gui.files.loading import only_section
from solvers.model.finite_elements import FiniteElements
from solvers.model.parsing import edited
from solvers.model.section import Section

_MESHES = get_args(FiniteElements.model_fields["mesh"].annotation)


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a workbook")
    parser.add_argument("--mesh", choices=_MESHES, help="by default the file's finite_elements.mesh")
    parser.add_argument("--stage", metavar="NAME", help="the stage whose strength is reduced; by default the last")
    parser.add_argument(
        "--vtk", metavar="OUT", type=Path, help="ends in .vtu: also write OUT-1.vtu and so on, a file for each stage"
    )


def _run(options: Namespace) -> Outcome:
    project = read_any_project(options.file)
    return _dig(only_section(project, options.file), options)


def _dig(section: Section, options: Namespace) -> Outcome:
    from berm_gui.cli.fe_output import fe_data, fe_lines, passes
    from berm_gui.files.vtk import check_path, write_stages
    from berm_gui.studies.fe_sheet import fe_blocks
    from solvers.fe.analysis import analyse_stages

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
    "Dig in stages by finite elements, for movements, forces and a strength factor.", _add_arguments, _run, study=True
)
