"""Reading the FILE of a command."""

from pathlib import Path

from berm_gui.cli import console
from berm_gui.files.loading import load_with_assumption
from solvers.model.section import Section


def read_section(path: Path) -> Section:
    """What a workbook left to be assumed goes to standard error, so that the JSON stays clean."""
    section, assumption = load_with_assumption(path)
    if assumption:
        console.note(f"{path}: {assumption}")
    return section
