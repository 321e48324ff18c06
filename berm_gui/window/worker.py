"""The process that runs jobs for the window. It never imports Qt."""

import contextlib
import pickle
import traceback
from typing import Any, Literal, NamedTuple, Protocol

from berm_gui.processes import end_with_parent
from solvers.model.problems import InputError


class Channel(Protocol):
    """One end of a pipe, whose class differs between Windows and other systems."""

    def send(self, obj: Any) -> None: ...
    def recv(self) -> Any: ...
    def poll(self) -> bool: ...
    def close(self) -> None: ...


class Request(NamedTuple):
    number: int
    job: bytes
    """A function and its arguments, pickled."""


class Reply(NamedTuple):
    number: int
    kind: Literal["progress", "finished", "failed", "stopped"]
    content: Any = None


STOP = None
"""Sent in place of a request, to stop the job that is running."""

_running: tuple[Channel, int] | None = None


class _Stopped(BaseException):
    """Not an Exception, so that a job which carries on after its own failures still stops."""


def report(fraction: float, partial: object = None) -> None:
    """Tell the window how far the job has got. A job that is no longer wanted ends here.

    A solver takes this function as an argument, and so knows nothing of the window.
    """
    assert _running is not None, "only a running job can report"
    channel, number = _running
    if channel.poll():
        raise _Stopped
    channel.send(Reply(number, "progress", (fraction, partial)))


def serve(channel: Channel) -> None:
    end_with_parent()
    with contextlib.suppress(EOFError, OSError):
        while True:
            if (request := channel.recv()) is not STOP:
                _run(channel, request)


def _run(channel: Channel, request: Request) -> None:
    global _running
    _running = channel, request.number
    try:
        function, arguments = pickle.loads(request.job)
        channel.send(Reply(request.number, "finished", function(*arguments)))
    except _Stopped:
        channel.send(Reply(request.number, "stopped"))
    except InputError as error:
        channel.send(Reply(request.number, "failed", (str(error), "")))
    except Exception as error:
        channel.send(Reply(request.number, "failed", (f"{type(error).__name__}: {error}", traceback.format_exc())))
