"""Rankine's (1857) stresses beside a vertical wall, with Bell's (1915) cohesion."""

import math

from solvers.coefficients.answers import Coefficients, require_angles


def rankine(friction_angle: float, slope: float = 0.0, *, passive: bool) -> Coefficients:
    """K = cos²β (cos β ± R) / (cos β ∓ R) with R = √(cos²β − cos²φ), which is tan²(45° ± φ/2) on level ground.

    The thrust is parallel to the ground, whatever the wall's friction. Bell's term 2 √K is for level ground only.
    """
    require_angles(friction_angle, slope=slope)
    level = math.cos(slope)
    root = math.sqrt(max(math.sin(friction_angle + slope) * math.sin(friction_angle - slope), 0.0))
    ratio = ((level + root) / math.cos(friction_angle)) ** 2
    coefficient = level**2 * (ratio if passive else 1 / ratio)
    return Coefficients(coefficient, coefficient, None if slope else 2 * math.sqrt(coefficient))
