"""A copy of each window's unsaved work, to offer after a crash."""

import contextlib
import json
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from berm_gui.files.disk import write_atomically
from berm_gui.files.project import parse_inputs
from berm_gui.window import dialogs
from berm_gui.window.dialogs import Role
from berm_gui.window.document import Document, Origin, State

_DELAY_MS = 1000


class Recovery(QObject):
    """Each window locks its own copy, so a copy whose lock can be taken was left by a crash."""

    failed = Signal(str)

    def __init__(
        self, window: QWidget, document: Document[Any], folder: Path, take: Callable[[State[Any], Origin], "Recovery"]
    ) -> None:
        """`take` shows recovered work, and gives the Recovery of the window that then has it."""
        super().__init__(window)
        self._take = take
        self._window = window
        self._document = document
        self._path = folder / f"{uuid.uuid4().hex}.json"
        self._lock = _lock_of(self._path)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._keep)
        document.changed.connect(self._schedule)
        document.status_changed.connect(self._schedule)

    def offer(self) -> None:
        """Ask about abandoned work, until one piece is recovered. The rest waits for the next window."""
        for path in sorted(self._path.parent.glob("*.json")):
            lock = _lock_of(path)
            if path == self._path or not lock.tryLock(0):
                continue
            try:
                if path.exists() and self._offer(path):
                    return
            finally:
                lock.unlock()

    def discard(self) -> None:
        self._timer.stop()
        with contextlib.suppress(OSError):
            self._path.unlink()
        self._lock.unlock()

    def _schedule(self) -> None:
        # Never restarted, or steady typing would put the copy off for ever.
        if not self._timer.isActive():
            self._timer.start()

    def _keep(self) -> bool:
        if not self._document.modified:
            self.discard()
            return True
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            write_atomically(self._path, _encode(self._document.state, self._document.origin))
        except OSError as error:
            self.failed.emit(f"No recovery copy could be kept: {error}")
            return False
        return True

    def _offer(self, path: Path) -> bool:
        try:
            state, origin = _decode(path.read_bytes())
        except (OSError, ValueError, LookupError, TypeError):
            with contextlib.suppress(OSError):
                path = path.replace(path.with_suffix(".damaged"))
            dialogs.warn(self._window, f"A copy of unsaved work could not be read. It is kept as {path}.")
            return False
        answer = dialogs.ask(
            self._window,
            f"bermwall ended before the changes to {origin.name} were saved. Recover them?",
            {"Recover": Role.AcceptRole, "Discard": Role.DestructiveRole, "Later": Role.RejectRole},
        )
        # The old copy goes only once this window has its own.
        if answer == "Discard" or (answer == "Recover" and self._take(state, origin)._keep()):
            path.unlink(missing_ok=True)
        return answer == "Recover"


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    # Stale only when its process has gone, however old it is.
    lock.setStaleLockTime(0)
    return lock


def _encode(state: State[Any], origin: Origin) -> bytes:
    record = {
        "draft": state.draft,
        "section": State.of(state.section).draft,
        "name": origin.name,
        "path": origin.path and str(origin.path),
        "fingerprint": origin.fingerprint,
    }
    return json.dumps(record).encode()


def _decode(content: bytes) -> tuple[State[Any], Origin]:
    record = json.loads(content)
    state = State.of(parse_inputs(record["section"]), parse_inputs).with_draft(record["draft"])
    return state, Origin(record["name"], record["path"] and Path(record["path"]), record["fingerprint"])
