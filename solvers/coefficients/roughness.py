"""Janbu's roughness ratio and the wall friction angle: r = tan δ / tan φ′ (Romstad's equations 2.20 and 2.22).

With the mobilised friction angle for φ′, δ is the mobilised wall friction.
"""

import math

from solvers.coefficients.answers import FRICTIONLESS, NoAnswerError, require_angles, require_share


def roughness_ratio(friction_angle: float, wall_friction: float) -> float:
    require_angles(friction_angle, wall_friction)
    if friction_angle < FRICTIONLESS:
        raise NoAnswerError("without friction the roughness ratio is the wall's adhesion over the undrained strength")
    return min(math.tan(wall_friction) / math.tan(friction_angle), 1.0)


def wall_friction_angle(friction_angle: float, roughness: float) -> float:
    require_angles(friction_angle)
    require_share("the roughness ratio", roughness)
    return min(math.atan(roughness * math.tan(friction_angle)), friction_angle)
