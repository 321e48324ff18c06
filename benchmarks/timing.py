"""Timing and printing shared by the benchmarks."""

import statistics
import time
from collections.abc import Callable


def seconds(*works: Callable[[], object], rounds: int = 7) -> list[float]:
    """The median time of each. They take turns, so that a busy spell of the machine slows them all alike."""
    return [
        statistics.median(times) for times in zip(*([_one(work) for work in works] for _ in range(rounds)), strict=True)
    ]


def _one(work: Callable[[], object]) -> float:
    times: list[float] = []
    while sum(times) < 0.2:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def show(what: str, measured: str, target: str = "", *, met: bool = True) -> bool:
    print(f"{what:<52}{measured:>14}  {target}{'' if met else '  MISSED'}".rstrip(), flush=True)
    return met
