"""Westergaard's (1933) fall in the pressure of standing water as the wall moves away from it."""

import numpy as np

from solvers.model.profile import EMPTY, Profile
from solvers.model.situation import Situation

_ROOTS = np.linspace(0.0, 1.0, 25)


def westergaard_pressure(situation: Situation) -> Profile:
    """7/8 kh γw √(H z), down to formation: what falls on a drowned berm's face is taken to reach the wall."""
    surface = situation.water.depth_in_front
    if not situation.inertia or surface is None or surface >= situation.formation - 1e-6:
        return EMPTY
    depth = situation.formation - surface
    pressure = 7 / 8 * situation.inertia * situation.water.unit_weight * depth * _ROOTS
    return Profile(np.append(surface + depth * _ROOTS[:-1] ** 2, situation.formation), pressure[:-1], pressure[1:])


def westergaard_load(situation: Situation) -> tuple[tuple[float, float], ...]:
    """The depth and the force of its resultant, if there is one."""
    pressure = westergaard_pressure(situation)
    return ((-pressure.moment(0.0) / force, force),) if (force := pressure.force()) else ()
