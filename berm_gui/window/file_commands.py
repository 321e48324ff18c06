"""New, Open and Save, and the questions that keep them from losing work."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, QStandardPaths, Signal
from PySide6.QtWidgets import QWidget

from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.files.disk import SaveError
from berm_gui.files.project import SUFFIX, Project, inputs_data, parse_inputs, read_project, write_project
from berm_gui.files.workbook.opening import SUFFIXES, is_workbook
from berm_gui.files.workbook.reading import read_workbook
from berm_gui.window import dialogs, import_dialog
from berm_gui.window.dialogs import Role
from berm_gui.window.document import Document, Origin, State
from berm_gui.window.recent import recent_files, remember_file
from berm_gui.window.typed import problem_sentence
from solvers.model.problems import InputError

_MOST_LISTED = 12
_PATTERNS = " ".join(f"*{suffix}" for suffix in SUFFIXES)
_WORKBOOKS = f"Excel workbooks ({_PATTERNS})"
_PROJECTS = f"bermwall projects (*{SUFFIX})"
_OPENABLE = f"Projects and workbooks (*{SUFFIX} {_PATTERNS});;{_PROJECTS};;{_WORKBOOKS}"

Take = Callable[[State[Any], Origin, bool], object]
"""Shows a project of any kind in place of the open one. The switch says whether it is unsaved work."""


def _blank(example: Path) -> Project:
    """The example's figures, without its words."""
    data = inputs_data(read_project(example))
    for layer in data.get("layers", ()):
        layer.pop("name", None)
    return parse_inputs(data | {"title": "", "notes": ""})


class FileCommands(QObject):
    saved = Signal(str)
    blocked = Signal()
    """A wrong value prevented saving."""

    def __init__(self, window: QWidget, document: Document[Any], settings: QSettings, take: Take) -> None:
        super().__init__(window)
        self._take = take
        self._window = window
        self._document = document
        self._settings = settings

    def new(self, example: Path = OPENING_EXAMPLE) -> None:
        if self.may_discard():
            self._take(State.of(_blank(example), parse_inputs), Origin(), False)

    def open(self) -> None:
        if path := dialogs.choose_to_open(self._window, self.folder(), _OPENABLE):
            self.open_path(path)

    def import_workbook(self) -> None:
        if path := dialogs.choose_to_open(self._window, self.folder(), _WORKBOOKS):
            self.open_path(path)

    def open_path(self, path: Path) -> None:
        if is_workbook(path):
            self._import(path)
            return
        # Read first, so that nobody is asked to give up work for a file that will not open.
        if self._read(path) is None or not self.may_discard():
            return
        # Read again, since the answer may have been to save to this very file.
        if (state := self._read(path)) is None:
            return
        origin = Origin(f"{path.stem} (example)") if _is_example(path) else self._use(path)
        self._take(state, origin, False)

    def save(self) -> bool:
        origin = self._document.origin
        if origin.path is None:
            return self.save_as()
        if not self._is_sound():
            return False
        if _fingerprint(origin.path) not in (None, origin.fingerprint):
            answer = dialogs.ask(
                self._window,
                f"{origin.name} has changed on disk since it was read. Overwriting it loses those changes.",
                {"Save as": Role.AcceptRole, "Overwrite": Role.DestructiveRole, "Cancel": Role.RejectRole},
            )
            if answer != "Overwrite":
                return answer == "Save as" and self.save_as()
        return self._write(origin.path)

    def save_as(self) -> bool:
        if not self._is_sound():
            return False
        origin = self._document.origin
        suggestion = origin.path or self.folder() / f"{origin.name}{SUFFIX}"
        path = dialogs.choose_to_save(self._window, suggestion, _PROJECTS)
        if path is not None and _is_example(path):
            dialogs.warn(self._window, "That folder holds bermwall's own examples. Save the project in another.")
            return False
        if path is not None and is_workbook(path):
            dialogs.warn(
                self._window,
                f"A project is never saved as a workbook. End its name with {SUFFIX}, or export.",
            )
            return False
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        """Whether the open document may go, having offered to save it."""
        if not self._document.modified:
            return True
        answer = dialogs.ask(
            self._window,
            f"Save the changes to {self._document.origin.name}?",
            {"Save": Role.AcceptRole, "Discard": Role.DestructiveRole, "Cancel": Role.RejectRole},
        )
        return answer == "Discard" or (answer == "Save" and self.save())

    def _import(self, path: Path) -> None:
        try:
            imported = read_workbook(path)
        except InputError as error:
            reasons = str(error).replace("; ", ";\n")
            dialogs.warn(self._window, f"The workbook could not be imported.\n\n{reasons}")
            return
        if import_dialog.confirm_import(self._window, path.name, imported) and self.may_discard():
            remember_file(self._settings, path.absolute())
            # With no path of its own, Save asks for one and leaves the workbook alone.
            self._take(State.of(imported.section), Origin(path.stem), True)

    def _read(self, path: Path) -> State[Any] | None:
        try:
            return State.of(read_project(path), parse_inputs)
        except InputError as error:
            dialogs.warn(self._window, f"The file could not be opened.\n\n{error}")
            return None

    def _is_sound(self) -> bool:
        if problems := self._document.state.problems:
            reasons = "\n".join(problem_sentence(problem, self._document.root) for problem in problems[:_MOST_LISTED])
            dialogs.warn(self._window, f"The project was not saved. Mend this first:\n\n{reasons}")
            self.blocked.emit()
        return not problems

    def _write(self, path: Path) -> bool:
        try:
            write_project(path, self._document.state.section)
        except SaveError as error:
            dialogs.warn(self._window, str(error))
            return False
        self._document.mark_saved(self._use(path))
        self.saved.emit(f"Saved {path}")
        return True

    def _use(self, path: Path) -> Origin:
        path = path.absolute()
        remember_file(self._settings, path)
        return Origin(path.name, path, _fingerprint(path))

    def folder(self) -> Path:
        for path in (self._document.origin.path, *recent_files(self._settings)):
            if path is not None:
                return path.parent
        documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
        return documents if documents.is_dir() else Path.home()


def _is_example(path: Path) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(OPENING_EXAMPLE.parent.resolve())


def _fingerprint(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None
