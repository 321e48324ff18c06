"""The factor on strength at which moments and horizontal forces both balance."""

import math
from functools import cache
from typing import NamedTuple

from solvers.model.situation import Situation
from solvers.numerics.roots import bracketed_root
from solvers.results import WallPressures
from solvers.wall.arrangements import arrangements
from solvers.wall.front import FrontMethod

LEAST_FACTOR = 0.05
GREATEST_FACTOR = 100.0
_TOLERANCE = 1e-7


class Balance(NamedTuple):
    factor: float | None
    """None where the wall stands, or falls, at every factor in the range."""
    pressures: WallPressures | None
    always_stands: bool = False
    ground_slides: bool = False
    """The factor is that at which an earthquake slides the level ground, with the wall still standing."""

    @property
    def rank(self) -> float:
        """The factor, or what orders a wall without one among those that have one."""
        if self.factor is None:
            return math.inf if self.always_stands else 0.0
        return self.factor


def reserve_at(method: FrontMethod, situation: Situation, factor: float) -> tuple[float, WallPressures]:
    """Positive while the wall stands with its strengths divided by a factor."""
    mobilised = situation.mobilised(factor)
    states = (limits.worst_turning() for limits in arrangements(mobilised, method(mobilised, None)))
    return min(states, key=lambda state: state[0])


def balance(method: FrontMethod, situation: Situation) -> Balance:
    @cache
    def state(log_factor: float) -> tuple[float, WallPressures]:
        return reserve_at(method, situation, math.exp(log_factor))

    def reserve(log_factor: float) -> float:
        value = state(log_factor)[0]
        return 0.0 if abs(value) < _TOLERANCE else value

    lowest, highest = math.log(max(situation.least_mobilisation, LEAST_FACTOR)), math.log(GREATEST_FACTOR)
    # Starting from the required factor keeps the root on the side of it that the wall's state there implies.
    here = math.log(situation.required_factor)
    stands = reserve(here) >= 0
    step = min(max(abs(reserve(here)), 0.02), 0.7)
    while True:
        there = min(here + step, highest) if stands else max(here - step, lowest)
        if (reserve(there) >= 0) != stands:
            break
        if there in (lowest, highest):
            return Balance(None, None, always_stands=stands)
        here, step = there, 2 * step
    root = bracketed_root(reserve, here, there, 1e-10)
    return Balance(math.exp(root), state(root)[1])
