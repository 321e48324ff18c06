"""What the theories give, and how they say that they have nothing to give. Angles are radians throughout."""

import math
from typing import NamedTuple

from solvers.model.problems import InputError

FRICTIONLESS = 1e-6
"""Below this friction angle a soil is undrained."""
SLACK = 1e-9
"""Lets an angle that equals its limit but for rounding count as at the limit."""


class NoAnswerError(InputError):
    """The theory has no answer for this soil and wall. The text says why, as a clause that can follow a colon."""


class Coefficients(NamedTuple):
    """Horizontal pressure is weight × γ z + surcharge × q ± cohesion × c: plus if passive, minus if active."""

    weight: float
    surcharge: float
    cohesion: float | None
    """None where the theory has no cohesion term for this geometry."""


def require_angles(friction_angle: float, wall_friction: float = 0.0, slope: float = 0.0) -> None:
    if not 0 <= friction_angle < math.pi / 2:
        raise NoAnswerError("the friction angle must be from 0° to less than 90°")
    if not 0 <= wall_friction <= friction_angle + SLACK:
        raise NoAnswerError("the wall friction must be from 0° to the friction angle")
    if not abs(slope) <= friction_angle + SLACK:
        raise NoAnswerError("the ground is steeper than the friction angle, so it cannot stand")


def require_share(name: str, share: float) -> None:
    if not 0 <= share <= 1 + SLACK:
        raise NoAnswerError(f"{name} must be from 0 to 1")


def mohr_angle(obliquity: float, friction_angle: float) -> float:
    """asin(sin obliquity / sin φ), which places a plane of that obliquity on Mohr's circle at failure."""
    if abs(friction_angle) < FRICTIONLESS:
        return 0.0
    return math.asin(max(-1.0, min(math.sin(obliquity) / math.sin(friction_angle), 1.0)))
