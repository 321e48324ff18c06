"""Opening whichever kind of file holds a project, and refusing a project of the wrong kind."""

import os
from pathlib import Path

from berm_gui.files.project import Project, read_project
from berm_gui.files.workbook.opening import is_workbook
from berm_gui.files.workbook.reading import read_workbook
from solvers.abutment.inputs import Abutment
from solvers.model.problems import InputError
from solvers.model.section import Section


def load(path: str | os.PathLike[str]) -> Section:
    """The section in a project file or a workbook. Raises a ValueError that names the file and what is wrong."""
    return only_section(load_with_assumption(Path(path))[0], Path(path))


def load_with_assumption(path: Path) -> tuple[Project, str]:
    """Also what the project holds that the file did not give, if anything."""
    if not is_workbook(path):
        return read_project(path), ""
    imported = read_workbook(path)
    return imported.section, imported.assumption


def only_section(project: Project, path: Path) -> Section:
    if not isinstance(project, Section):
        raise InputError(f"{path}: this is an abutment, and a wall section is needed here. Use: bermwall abutment FILE")
    return project


def load_abutment(path: Path) -> Abutment:
    if is_workbook(path):
        raise InputError(f"{path}: an abutment is read from its .berm project file, and not from a workbook")
    if not isinstance(project := read_project(path), Abutment):
        raise InputError(f"{path}: this is a wall section, and an abutment is needed here. Use: bermwall check FILE")
    return project
