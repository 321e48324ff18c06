"""Work shared among all the cores, in processes that never outlive the wish for it."""

import contextlib
import itertools
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor, wait
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
_MOST_ON_WINDOWS = 61
_QUEUED_EACH = 8
_PATIENCE = 0.2


def cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return min(len(allowed(0)) if allowed else os.cpu_count() or 1, _MOST_ON_WINDOWS)


def end_with_parent() -> None:
    """End this process when the one that started it ends, however it ends. Also suits a pool's initialiser."""
    # Ctrl+C in a terminal reaches every process, and is the parent's to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        parent.join()
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def in_parallel(
    function: Callable[[Item], Result], items: Iterable[Item], processes: int, waiting: Callable[[], None]
) -> Generator[Result, None, None]:
    """The results in order, with only a few items in hand at a time. `waiting` is called while one is slow.

    Closing the generator, or an exception from `waiting`, ends the processes at once.
    """
    if processes <= 1:
        yield from map(function, items)
        return
    others, remaining = set(multiprocessing.active_children()), iter(items)
    with (
        _one_thread_each(),
        ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), end_with_parent) as pool,
    ):
        try:
            queued = deque(
                pool.submit(function, item) for item in itertools.islice(remaining, _QUEUED_EACH * processes)
            )
            while queued:
                while not wait([queued[0]], _PATIENCE).done:
                    waiting()
                queued.extend(pool.submit(function, item) for item in itertools.islice(remaining, 1))
                yield queued.popleft().result()
        except BaseException:
            # The pool itself would let each process finish what it holds.
            for process in set(multiprocessing.active_children()) - others:
                process.kill()
            raise


@contextlib.contextmanager
def _one_thread_each() -> Iterator[None]:
    """Every process would otherwise start a thread of linear algebra for every core."""
    added = [name for name in _THREAD_LIMITS if name not in os.environ]
    os.environ.update(dict.fromkeys(added, "1"))
    try:
        yield
    finally:
        for name in added:
            del os.environ[name]
