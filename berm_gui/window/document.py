"""The open project: a draft that may be wrong, the last section that was right, and the history of edits."""

import copy
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from berm_gui.window.typed import explained
from solvers.model.fields import Table
from solvers.model.parsing import parse_section, put
from solvers.model.problems import FieldPath, InputError, Problem
from solvers.model.section import Section

if TYPE_CHECKING:
    import typing_extensions

    Root = typing_extensions.TypeVar("Root", bound=Table, default=Section)
else:
    Root = TypeVar("Root", bound=Table)

Parser = Callable[[Mapping[str, Any]], Any]
"""Gives a valid root model from plain data, or raises InputError."""


def value_at(data: Any, path: FieldPath) -> Any:
    """None where plain data has nothing."""
    for part in path:
        if data is None or (isinstance(part, int) and part >= len(data)):
            return None
        data = data[part] if isinstance(part, int) else data.get(part)
    return data


@dataclass(frozen=True)
class Origin:
    """Where a document came from."""

    name: str = "Untitled"
    path: Path | None = None
    """None until it has a file that Save may write to."""
    fingerprint: str | None = None
    """Of the file as it was last read or written."""


@dataclass(frozen=True)
class State(Generic[Root]):
    draft: dict[str, Any]
    """What the forms hold, as plain data. Never changed in place."""
    section: Root
    """The draft if it has no problems, and otherwise the last one that had none."""
    problems: tuple[Problem, ...] = ()
    parse: Parser = field(default=parse_section, compare=False)

    @classmethod
    def of(cls, section: Root, parse: Parser = parse_section) -> "State[Root]":
        return cls(section.model_dump(mode="json", exclude_none=True), section, (), parse)

    def with_draft(self, draft: dict[str, Any]) -> "State[Root]":
        try:
            return State(draft, self.parse(draft), (), self.parse)
        except InputError as error:
            root = type(self.section)
            found = (explained(problem, root, value_at(draft, problem.path)) for problem in error.problems)
            return replace(self, draft=draft, problems=tuple(problem for group in found for problem in group))

    def value(self, path: FieldPath) -> Any:
        return value_at(self.draft, path)


class Document(QObject, Generic[Root]):
    """Holds any root model, given the parser that checks it."""

    changed = Signal()
    replaced = Signal()
    """Another project took this one's place. Follows `changed`."""
    status_changed = Signal()
    """The origin changed, or whether there is unsaved work."""

    def __init__(self, section: Root, parent: QObject | None = None, parse: Parser = parse_section) -> None:
        super().__init__(parent)
        self.state: State[Root] = State.of(section, parse)
        self.root: type[Table] = type(section)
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

    def edit_once(self, changes: Mapping[FieldPath, object], text: str) -> None:
        """An edit that is a whole undo step."""
        self.end_step()
        self.edit(changes, text)
        self.end_step()

    def end_step(self) -> None:
        self._step += 1

    def replace(self, state: State[Root], origin: Origin, *, modified: bool = False) -> None:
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

    def _enter(self, state: State[Root]) -> None:
        self.state = state
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document[Any], after: State[Any], text: str) -> None:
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
