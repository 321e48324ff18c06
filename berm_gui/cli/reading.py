"""Reading the FILE of a command."""

from pathlib import Path

from berm_gui.cli import console
from berm_gui.files.loading import load_with_assumption, only_section
from berm_gui.files.project import Project
from solvers.model.section import Section


def read_section(path: Path) -> Section:
    return only_section(read_any_project(path), path)


def read_any_project(path: Path) -> Project:
    """What a workbook left to be assumed goes to standard error, so that the JSON stays clean."""
    project, assumption = load_with_assumption(path)
    if assumption:
        console.note(f"{path}: {assumption}")
    return project
