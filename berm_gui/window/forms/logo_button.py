"""Choosing the logo of the title block."""

import os
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QPushButton

from berm_gui.window import dialogs
from berm_gui.window.document import Document


class LogoButton(QPushButton):
    def __init__(self, document: Document[Any]) -> None:
        super().__init__("Choose a logo…")
        self._document = document
        self.clicked.connect(self._choose)

    def _choose(self) -> None:
        project = self._document.origin.path
        if project is None:
            dialogs.warn(self, "Save the project first. The logo is kept as a path from its folder, to move with it.")
        elif picture := dialogs.choose_to_open(self, project.parent, "Pictures (*.png *.jpg *.jpeg *.svg)"):
            try:
                picture = Path(os.path.relpath(picture, project.parent))
            except ValueError:
                # On Windows, no relative path leads to another drive.
                picture = picture.absolute()
            self._document.edit_once({("logo",): picture.as_posix()}, "Choose a logo")
