"""The numerical procedure of EN 1997-1:2004 Annex C.2: a fan of slip lines between the ground and the wall."""

import math

from solvers.coefficients.answers import (
    FRICTIONLESS,
    Coefficients,
    NoAnswerError,
    mohr_angle,
    require_angles,
    require_share,
)
from solvers.coefficients.janbu import undrained_factor


def fan_angle(friction_angle: float, wall_friction: float, slope: float, batter: float, *, passive: bool) -> float:
    """ν = mt + β − mw − θ. Where it is negative the field is only approximate."""
    sign = 1 if passive else -1
    at_wall = mohr_angle(wall_friction, friction_angle) + sign * wall_friction
    return (at_wall + sign * mohr_angle(slope, friction_angle) + slope) / 2 - batter


def eurocode(
    friction_angle: float,
    wall_friction: float,
    slope: float = 0.0,
    batter: float = 0.0,
    adhesion_ratio: float = 0.0,
    *,
    passive: bool,
) -> Coefficients:
    """Kn = (1 + sin φ sin(2 mw + φ)) / (1 − sin φ sin(2 mt + φ)) × exp(2 ν tan φ), with −φ and −δ if active.

    The annex's Kγ = Kn cos β cos(β − θ), Kq = Kn cos²β and Kc = (Kn − 1) cot φ are normal to the wall, and are
    resolved here to the horizontal. It takes cw/c as tan δ / tan φ, so `adhesion_ratio` counts only without friction.
    """
    require_angles(friction_angle, wall_friction, slope)
    require_share("the wall's adhesion over the cohesion", adhesion_ratio)
    sign = 1 if passive else -1
    if friction_angle < FRICTIONLESS:
        return Coefficients(1.0, 1.0, None if batter else undrained_factor(adhesion_ratio))
    angle, obliquity = sign * friction_angle, sign * wall_friction
    resolved = math.cos(obliquity - batter) / (math.cos(obliquity) * math.cos(batter))
    if min(resolved, math.cos(slope - batter)) <= 0:
        raise NoAnswerError("the wall is battered so far that the soil does not push it horizontally")
    at_wall = 1 + math.sin(angle) * math.cos(mohr_angle(obliquity, angle) + obliquity)
    at_ground = 1 - math.sin(angle) * math.cos(mohr_angle(slope, angle) - slope)
    fan = fan_angle(friction_angle, wall_friction, slope, batter, passive=passive)
    normal = at_wall / at_ground * math.exp(2 * fan * math.tan(angle))
    return Coefficients(
        normal * math.cos(slope) * math.cos(slope - batter) * resolved / math.cos(batter),
        normal * math.cos(slope) ** 2 * resolved,
        None if slope or batter else (normal - 1) / math.tan(angle),
    )
