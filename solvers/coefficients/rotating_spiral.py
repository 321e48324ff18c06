"""The passive coefficient of a soil mass that turns on one log spiral: Soubra and Macuh (2002)."""

import math
from functools import lru_cache

import numpy as np

_GRID = np.linspace(-1.0, 1.0, 17)
_ZOOMS = 5
_LEAST_TURN = 1e-3


@lru_cache(maxsize=1024)
def spiral_passive_coefficient(friction_angle: float, wall_friction: float, slope: float = 0.0) -> float:
    """Horizontal, for the soil's own weight on a vertical wall. Angles are radians; rising ground is positive.

    The force acts at a third of the height, and the ground is no steeper than the friction angle. Friction on the
    spiral points at its pole, so moments about the pole give the force; the spiral with the least is critical.
    """
    growth = math.tan(friction_angle)
    heading, turn, reach, least = 0.3, 1.2, 1.2, math.inf
    for _ in range(_ZOOMS):
        headings, turns = np.meshgrid(heading + reach * _GRID, np.maximum(turn + reach * _GRID, _LEAST_TURN))
        # Points are complex, with the wall from 0 down to −i. `spoke` runs from the pole to the wall's foot.
        spoke = -1j * np.exp(1j * headings)
        chord = spoke * np.expm1((growth + 1j) * turns)
        rise = (chord * np.exp(-1j * slope)).imag
        radius = math.cos(slope) / np.maximum(rise, 1e-12)
        spoke, chord = spoke * radius, chord * radius
        pole, outcrop = -1j - spoke, chord - 1j
        # The weight's moment: the triangle over the chord, and the spiral's sector less the triangle within it.
        sector = (spoke * radius**2 * np.expm1((3 * growth + 1j) * turns) / (9 * growth + 3j)).real
        within = (spoke.conj() * chord).imag / 2 * (2 * spoke + chord).real / 3
        moment = outcrop.real / 2 * (outcrop.real / 3 - pole.real) + sector - within
        arm = pole.real * math.tan(wall_friction) + pole.imag + 2 / 3
        allowed = (rise > 1e-9) & (arm > 1e-9) & (outcrop.real > 0) & (headings - friction_angle > -math.pi / 2)
        values = np.where(allowed, 2 * moment / np.maximum(arm, 1e-9), np.inf)
        best = values.argmin()
        heading, turn, least = headings.flat[best], turns.flat[best], float(values.flat[best])
        reach /= 3
    return least
