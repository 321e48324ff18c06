"""Strength reduction: the factor on tan φ′, c′, su and adhesion at which equilibrium is lost."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.fe.newton import Newton
from solvers.fe.stepping import steps
from solvers.fe.system import State, System
from solvers.model.profile import Array

GREATEST_FACTOR = 10.0
_LOG_STEPS = (0.008, 0.128)


class Reduction(NamedTuple):
    stands: float
    """The greatest factor at which equilibrium was found."""
    state: State
    collapse: State | None
    """Where the last step failed: the ground on its way down, at a slightly greater factor."""
    stalled: bool = False
    """That step failed without showing collapse, so the true factor may be greater."""


def reductions(
    newton: Newton, system: System, start: State, load: Array, factors: Callable[[float], Sequence[Array]] | None = None
) -> Iterator[Reduction]:
    """After each step, from a state in equilibrium. `factors` may spare some points of each part."""

    def problem(log_factor: float) -> tuple[System, Array]:
        factor = math.exp(log_factor)
        return system.weakened(factors(factor) if factors else [np.array(factor)] * len(system.parts)), load

    found = Reduction(1.0, start, None)
    for step in steps(newton, start, problem, math.log(GREATEST_FACTOR), _LOG_STEPS):
        if step.balanced:
            found = Reduction(math.exp(step.at), step.state, None)
        else:
            found = found._replace(collapse=step.state, stalled=step.stalled)
        yield found
