"""Opening whichever kind of file holds a section."""

import os
from pathlib import Path

from berm_gui.files.project import read_project
from berm_gui.files.workbook.opening import is_workbook
from berm_gui.files.workbook.reading import read_workbook
from solvers.model.section import Section


def load(path: str | os.PathLike[str]) -> Section:
    """The section in a project file or a workbook. Raises a ValueError that names the file and what is wrong."""
    return load_with_assumption(Path(path))[0]


def load_with_assumption(path: Path) -> tuple[Section, str]:
    """Also what the section holds that the file did not give, if anything."""
    if not is_workbook(path):
        return read_project(path), ""
    imported = read_workbook(path)
    return imported.section, imported.assumption
