"""Running slow work in another process, where only the newest job counts."""

import atexit
import contextlib
import multiprocessing
import pickle
import threading
from collections.abc import Callable

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from berm_gui.window.worker import STOP, Channel, Reply, Request, serve

_GRACE_MS = 2000
"""How long an unwanted job may run on before its process is ended. A new process is slow to load the solvers."""


class _Worker:
    """A process, and the thread that listens to it. The thread passes on None when the process has gone."""

    def __init__(self, deliver: Callable[["_Worker", Reply | None], None]) -> None:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        self._channel: Channel = ours
        # Not a daemon, which could not start a pool of its own.
        self.process = context.Process(target=serve, args=(theirs,), name="bermwall worker")
        self.process.start()
        theirs.close()
        self._listener = threading.Thread(target=self._listen, args=(deliver,), daemon=True)
        self._listener.start()
        # Python would otherwise wait for the process at exit.
        atexit.register(self.end)

    def _listen(self, deliver: Callable[["_Worker", Reply | None], None]) -> None:
        try:
            with contextlib.suppress(EOFError, OSError):
                while True:
                    deliver(self, self._channel.recv())
        finally:
            # At exit, Qt may have deleted the runner already.
            with contextlib.suppress(RuntimeError):
                deliver(self, None)

    def send(self, request: Request | None) -> None:
        # The listener reports a process that has gone.
        with contextlib.suppress(OSError):
            self._channel.send(request)

    def end(self) -> None:
        atexit.unregister(self.end)
        self.process.kill()
        self.process.join()
        self._listener.join(1)
        self._channel.close()


class JobRunner(QObject):
    """One job runs and at most one waits. The signals speak only of the newest.

    A job is a picklable function with its arguments. It may call `worker.report`.
    """

    started = Signal()
    progressed = Signal(float, object)
    """The fraction done, and a partial result or None."""
    finished = Signal(object)
    failed = Signal(str, str)
    """The reason, and the traceback if the cause is a fault in the program."""
    cancelled = Signal()
    _replied = Signal(object, object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._worker: _Worker | None = None
        self._count = 0
        self._wanted: int | None = None
        self._running: int | None = None
        self._waiting: Request | None = None
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self._grace.timeout.connect(self._replace_worker)
        self._replied.connect(self._receive, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._wanted is not None

    @property
    def process_id(self) -> int | None:
        return None if self._worker is None else self._worker.process.pid

    def submit(self, function: Callable[..., object], *arguments: object) -> None:
        self._count += 1
        self._waiting = Request(self._count, pickle.dumps((function, arguments)))
        self._wanted = self._count
        self._stop_running()
        self._start_waiting()
        self.started.emit()

    def cancel(self) -> None:
        was_busy = self.busy
        self._wanted = self._waiting = None
        self._stop_running()
        if was_busy:
            self.cancelled.emit()

    def shut_down(self) -> None:
        self._wanted = self._waiting = None
        self._replace_worker()

    def _stop_running(self) -> None:
        if self._worker is not None and self._running is not None and not self._grace.isActive():
            self._worker.send(STOP)
            self._grace.start()

    def _start_waiting(self) -> None:
        if self._running is None and self._waiting is not None:
            self._worker = self._worker or _Worker(self._replied.emit)
            request, self._waiting = self._waiting, None
            self._running = request.number
            self._worker.send(request)

    def _move_on(self) -> None:
        self._grace.stop()
        self._running = None
        self._start_waiting()

    def _replace_worker(self) -> None:
        worker, self._worker = self._worker, None
        if worker is not None:
            worker.end()
        self._move_on()

    def _receive(self, worker: _Worker, reply: Reply | None) -> None:
        if worker is not self._worker:
            return
        wanted = self.busy and self._running == self._wanted
        if reply is not None and reply.kind == "progress":
            if wanted:
                self.progressed.emit(*reply.content)
            return
        if wanted:
            self._wanted = None
        if reply is None:
            self._replace_worker()
            if wanted:
                self.failed.emit(f"its process ended unexpectedly (exit code {worker.process.exitcode})", "")
            return
        self._move_on()
        if wanted and reply.kind == "finished":
            self.finished.emit(reply.content)
        elif wanted:
            self.failed.emit(*reply.content)
