"""Automatic steps from one state of equilibrium to the next: of load, or of falling strength."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from solvers.fe.newton import Newton
from solvers.fe.system import State, System
from solvers.model.profile import Array


class Step(NamedTuple):
    at: float
    state: State
    """In equilibrium, unless the step failed: then it is the ground on its way to collapse."""
    balanced: bool


def steps(
    newton: Newton,
    start: State,
    problem: Callable[[float], tuple[System, Array]],
    end: float,
    sizes: tuple[float, float],
) -> Iterator[Step]:
    """Every step tried on the way from 0 to `end`, between a least and a greatest size. It ends when a least one fails."""
    least, greatest = sizes
    here, size, state, rate, failed = 0.0, greatest, start, None, False
    while here < end:
        there = end if here + 1.01 * size > end else here + size
        system, load = problem(there)
        attempt = newton.balance(system, state, load, None if rate is None else rate * (there - here))
        yield Step(there, attempt.state, attempt.balanced)
        if attempt.balanced:
            rate = (attempt.state.displacement - state.displacement) / (there - here)
            # Just after a failure, the same step again would only repeat it.
            size = max(size / 2, least) if failed else min(size * (2 if attempt.tangents <= 4 else 1), greatest)
            here, state, failed = there, attempt.state, False
        elif there - here <= 1.02 * least:
            return
        else:
            size, failed = max((there - here) / 2, least), True


def load_steps(
    newton: Newton, system: System, start: State, load: Array, sizes: tuple[float, float] = (1 / 64, 1 / 4)
) -> Iterator[Step]:
    """From whatever the parts carry at the start to this load, as a share from 0 to 1."""
    carried = system.forces(start)
    return steps(newton, start, lambda share: (system, carried + share * (load - carried)), 1.0, sizes)
