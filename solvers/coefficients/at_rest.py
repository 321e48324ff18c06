"""Pressure at rest under level ground: Jaky (1944), and Mayne and Kulhawy (1982) for soil unloaded once."""

import math

from solvers.coefficients.answers import NoAnswerError, require_angles
from solvers.coefficients.rankine import rankine


def jaky(friction_angle: float) -> float:
    """1 − sin φ′, for normally consolidated soil."""
    require_angles(friction_angle)
    return 1 - math.sin(friction_angle)


def mayne_kulhawy(friction_angle: float, overconsolidation: float) -> float:
    """(1 − sin φ′) OCR^sin φ′, and at most Rankine's passive coefficient, at which the soil fails."""
    if not 1 <= overconsolidation < math.inf:
        raise NoAnswerError("the overconsolidation ratio must be at least 1")
    unloaded = jaky(friction_angle) * math.pow(overconsolidation, math.sin(friction_angle))
    return min(unloaded, rankine(friction_angle, passive=True).weight)
