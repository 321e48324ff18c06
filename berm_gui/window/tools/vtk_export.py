"""Saving a tool's fields as VTK files."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from berm_gui.files.disk import SaveError
from berm_gui.files.vtk import SUFFIX
from berm_gui.window import dialogs
from berm_gui.window.tools.tool_window import ToolWindow
from solvers.model.problems import InputError


def export_vtk(tool: ToolWindow[Any], write: Callable[[Path], list[Path]]) -> None:
    origin = tool.document.origin
    suggestion = tool.folder() / f"{origin.path.stem if origin.path else origin.name}{SUFFIX}"
    if path := dialogs.choose_to_save(tool, suggestion, f"VTK meshes (*{SUFFIX})"):
        try:
            written = write(path)
        except (InputError, SaveError) as error:
            dialogs.warn(tool, str(error))
        else:
            tool.status.setText(f"Exported {', '.join(each.name for each in written)} to {path.parent}")
