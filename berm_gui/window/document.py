"""The open project: a draft that may be wrong, the last section that was right, and the history of edits."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from berm_gui.window.typed import explained
from solvers.model.parsing import parse_section, put, section_data
from solvers.model.problems import FieldPath, InputError, Problem
from solvers.model.section import Section


@dataclass(frozen=True)
class Origin:
    """Where a document came from."""

    name: str = "Untitled"
    path: Path | None = None
    """None until it has a file that Save may write to."""
    fingerprint: str | None = None
    """Of the file as it was last read or written."""


@dataclass(frozen=True)
class State:
    draft: dict[str, Any]
    """What the forms hold, as plain data. Never changed in place."""
    section: Section
    """The draft if it has no problems, and otherwise the last one that had none."""
    problems: tuple[Problem, ...] = ()

    @classmethod
    def of(cls, section: Section) -> "State":
        return cls(section_data(section), section)

    def with_draft(self, draft: dict[str, Any]) -> "State":
        try:
            return State(draft, parse_section(draft))
        except InputError as error:
            return State(draft, self.section, tuple(explained(problem) for problem in error.problems))

    def value(self, path: FieldPath) -> Any:
        found: Any = self.draft
        for part in path:
            if found is None:
                break
            found = found[part] if isinstance(part, int) else found.get(part)
        return found


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    """Another project took this one's place. Follows `changed`."""
    status_changed = Signal()
    """The origin changed, or whether there is unsaved work."""

    def __init__(self, section: Section, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.state = State.of(section)
        self.origin = Origin()
        self.history = QUndoStack(self)
        self.history.cleanChanged.connect(self.status_changed)
        self._step = 0

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    def edit(self, changes: Mapping[FieldPath, object], text: str) -> None:
        """The one door for edits. None removes a value. Edits with the same text are one step until `end_step`."""
        draft = copy.deepcopy(self.state.draft)
        for path, value in changes.items():
            put(draft, path, copy.deepcopy(value))
        if draft != self.state.draft:
            self.history.push(_Edit(self, self.state.with_draft(draft), text))

    def end_step(self) -> None:
        self._step += 1

    def replace(self, state: State, origin: Origin, *, modified: bool = False) -> None:
        self.origin = origin
        self.history.clear()
        if modified:
            self.history.resetClean()
        else:
            # Clearing an empty history leaves it unclean, if it was.
            self.history.setClean()
        self._enter(state)
        self.replaced.emit()
        self.status_changed.emit()

    def mark_saved(self, origin: Origin) -> None:
        self.origin = origin
        self.history.setClean()
        self.status_changed.emit()

    def _enter(self, state: State) -> None:
        self.state = state
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, after: State, text: str) -> None:
        super().__init__(text)
        self._document = document
        self._step = document._step
        self._before = document.state
        self._after = after

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._step != self._step or other.text() != self.text():
            return False
        self._after = other._after
        self.setObsolete(self._after.draft == self._before.draft)
        return True

    def redo(self) -> None:
        self._document._enter(self._after)

    def undo(self) -> None:
        self._document.end_step()
        self._document._enter(self._before)
