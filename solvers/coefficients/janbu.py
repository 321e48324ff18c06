"""Janbu's (1972) stress fields for a vertical wall and level ground, which his charts plot.

They are exact for weightless soil, and on the safe side for passive pressure from weight. Romstad's equation 2.12 is
a plane wedge's result, and not these.
"""

import math

from solvers.coefficients.answers import FRICTIONLESS, Coefficients, require_angles, require_share


def janbu(friction_angle: float, roughness: float, *, passive: bool) -> Coefficients:
    """p + a = K (σ′v + a), with the attraction a = c′ / tan φ′. The wall's adhesion is then r c′.

    With N = tan²(45° + φ/2) and k = (1 − √(1 − r²)) / r, Kp = (1 + k²) N / (1 + k² N) × exp(2 tan φ atan(k √N)).
    Ka is the same with −φ. Without friction it is the undrained p = σv ± κ su.
    """
    require_angles(friction_angle)
    require_share("the roughness ratio", roughness)
    roughness = min(roughness, 1.0)
    if friction_angle < FRICTIONLESS:
        return Coefficients(1.0, 1.0, undrained_factor(roughness))
    angle = friction_angle if passive else -friction_angle
    root = math.tan(math.pi / 4 + angle / 2)
    k = roughness / (1 + math.sqrt(1 - roughness**2))
    coefficient = (1 + k**2) * root**2 / (1 + (k * root) ** 2) * math.exp(2 * math.tan(angle) * math.atan(k * root))
    return Coefficients(coefficient, coefficient, (coefficient - 1) / math.tan(angle))


def undrained_factor(roughness: float) -> float:
    """κ = 1 + asin r + √(1 − r²), where r is the wall's adhesion over the undrained strength."""
    require_share("the roughness ratio", roughness)
    turn = math.asin(min(roughness, 1.0))
    return 1 + turn + math.cos(turn)
