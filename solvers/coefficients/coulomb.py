"""Coulomb's (1776) plane wedge."""

import math

import numpy as np

from solvers.coefficients.answers import SLACK, Coefficients, NoAnswerError, require_angles, require_share
from solvers.model.profile import Array


def horizontal_coefficient(friction_angle: Array, wall_friction: Array, *, passive: bool) -> Array:
    """cos²φ / (1 ∓ √(sin(φ + δ) sin φ / cos δ))², horizontal, for a vertical wall and level ground.

    Angles are in radians. The passive one needs φ + δ < 90°, and is unsafe where δ exceeds about φ/3.
    """
    root = np.sqrt(np.sin(friction_angle + wall_friction) * np.sin(friction_angle) / np.cos(wall_friction))
    coefficient: Array = (np.cos(friction_angle) / (1 - root if passive else 1 + root)) ** 2
    return coefficient


def coulomb(
    friction_angle: float,
    wall_friction: float,
    slope: float = 0.0,
    batter: float = 0.0,
    adhesion_ratio: float = 0.0,
    *,
    passive: bool,
) -> Coefficients:
    """With ground that rises away from the wall by `slope`, and a face under the soil by `batter` from the vertical.

    The cohesion term 2 √(K (1 + cw/c)) is that of EN 1997-1 Annex C.1, for a vertical wall and level ground.
    """
    require_angles(friction_angle, wall_friction, slope)
    require_share("the wall's adhesion over the cohesion", adhesion_ratio)
    weight = wedge_coefficient(friction_angle, wall_friction, slope, batter, 0.0, passive=passive)
    surcharge = weight * math.cos(batter) * math.cos(slope) / math.cos(slope - batter)
    return Coefficients(weight, surcharge, None if slope or batter else 2 * math.sqrt(weight * (1 + adhesion_ratio)))


def wedge_coefficient(
    friction_angle: float, wall_friction: float, slope: float, batter: float, tilt: float, *, passive: bool
) -> float:
    """Horizontal, in Müller-Breslau's (1906) form, with the body force tilted from the vertical the adverse way."""
    sign = -1 if passive else 1
    thrust = wall_friction + sign * batter
    lean, opening = math.cos(thrust + tilt), math.cos(slope - batter)
    if min(lean, opening, math.cos(batter)) < SLACK:
        raise NoAnswerError("the thrust or the ground lies along the wall's face or the body force, so no wedge forms")
    spare = max(math.sin(friction_angle - sign * slope - tilt), 0.0)
    root = math.sqrt(math.sin(friction_angle + wall_friction) * spare / (lean * opening))
    scale = math.cos(thrust) / (math.cos(tilt) * math.cos(batter) ** 2)
    if passive:
        # The usual form, cleared of the 0/0 that it has where φ + batter − tilt is 90°.
        closing = math.cos(friction_angle + thrust + slope)
        if closing < SLACK:
            raise NoAnswerError("no plane wedge can slide, since φ′ + δ + slope − batter reaches 90°")
        return scale * lean * (opening * (1 + root) / closing) ** 2
    standing = math.cos(friction_angle - batter - tilt)
    if standing < SLACK:
        raise NoAnswerError("the soil stands unaided under a face that leans so far over it")
    return scale / lean * (standing / (1 + root)) ** 2
