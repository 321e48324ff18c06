"""Opening whichever kind of file holds a section."""

import os
from pathlib import Path

from berm_gui.files.project import read_project
from solvers.model.section import Section


def load(path: str | os.PathLike[str]) -> Section:
    """The section in a project file. Raises a ValueError that names the file and what is wrong with it."""
    return read_project(Path(path))
