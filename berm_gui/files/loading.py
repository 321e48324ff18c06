"""Opening whichever kind of file holds a section."""

import os
from pathlib import Path

from berm_gui.files.project import read_project
from berm_gui.files.workbook.opening import is_workbook
from berm_gui.files.workbook.reading import read_workbook
from solvers.model.section import Section


def load(path: str | os.PathLike[str]) -> Section:
    """The section in a project file or a workbook. Raises a ValueError that names the file and what is wrong."""
    path = Path(path)
    return read_workbook(path).section if is_workbook(path) else read_project(path)
