"""Automatic steps from one state of equilibrium to the next: of load, or of falling strength."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from solvers.fe.newton import HASTY, THOROUGH, Newton
from solvers.fe.system import State, System
from solvers.model.profile import Array

_WHOLE_RUN = 3.0
"""All the steps together may move the ground this many times as far as one."""


class Step(NamedTuple):
    at: float
    state: State
    """In equilibrium, unless the step failed: then it is the ground on its way to collapse."""
    balanced: bool
    stalled: bool = False
    """It failed without showing collapse."""


def steps(
    newton: Newton,
    start: State,
    problem: Callable[[float], tuple[System, Array]],
    end: float,
    sizes: tuple[float, float],
    growth: float = 0.0,
) -> Iterator[Step]:
    """Every step tried from 0 to `end`, between a least and a greatest size. It ends when a least one fails.

    A longer step is given up early, since a shorter one will follow. Only a least one is tried thoroughly.
    The greatest size grows by `growth` times the way already come, and the least keeps in proportion.
    """
    least, greatest = sizes
    here, size, state, rate, failed = 0.0, greatest, start, None, False
    system, load = problem(end)
    # Soft ground moves far without failing.
    elastic, limit = system.elastic_movement(start, load), newton.limits.movement
    while here < end:
        there = end if here + 1.01 * size > end else here + size
        system, load = problem(there)
        last_try = there - here <= 1.02 * least
        left = _WHOLE_RUN * limit - float(np.abs(state.displacement - start.displacement).max())
        guess = None if rate is None else rate * (there - here)
        attempt = newton.balance(
            system, state, load, guess, THOROUGH if last_try else HASTY, elastic + min(limit, left)
        )
        yield Step(there, attempt.state, attempt.balanced, attempt.stalled)
        if attempt.balanced:
            rate = (attempt.state.displacement - state.displacement) / (there - here)
            greatest = sizes[1] + growth * there
            least = sizes[0] * (greatest / sizes[1])
            # Just after a failure, the same step again would only repeat it.
            size = size / 2 if failed else min(size * (2 if attempt.tangents <= 6 else 1), greatest)
            size = max(size, least)
            here, state, failed = there, attempt.state, False
        elif last_try:
            return
        else:
            size, failed = max((there - here) / 2, least), True


def load_steps(
    newton: Newton, system: System, start: State, load: Array, sizes: tuple[float, float] = (1 / 64, 1 / 4)
) -> Iterator[Step]:
    """From whatever the parts carry at the start to this load, as a share from 0 to 1."""
    carried = system.forces(start)
    return steps(newton, start, lambda share: (system, carried + share * (load - carried)), 1.0, sizes)
