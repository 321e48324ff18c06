"""Coulomb's wedge under a steady acceleration: Okabe (1926), Mononobe and Matsuo (1929), EN 1998-5 Annex E."""

import math

from solvers.coefficients.answers import SLACK, NoAnswerError, require_angles
from solvers.coefficients.coulomb import wedge_coefficient


def seismic_angle(kh: float, kv: float = 0.0) -> float:
    """ψ = atan(kh / (1 + kv)), by which the body force leans. A positive kv adds to the weight."""
    if not (0 <= kh < math.inf and -1 < kv < math.inf):
        raise NoAnswerError("kh must be at least 0, and kv more than −1")
    return math.atan2(kh, 1 + kv)


def mononobe_okabe(
    friction_angle: float,
    wall_friction: float,
    kh: float,
    kv: float = 0.0,
    slope: float = 0.0,
    batter: float = 0.0,
    *,
    passive: bool,
) -> float:
    """The horizontal K of a thrust ½ K (1 + kv) γ H², in dry soil without cohesion.

    Inertia acts towards the wall if active, and away from it if passive.
    """
    require_angles(friction_angle, wall_friction, slope)
    tilt = seismic_angle(kh, kv)
    spare = friction_angle + (slope if passive else -slope)
    if tilt > spare + SLACK:
        raise NoAnswerError(f"the ground itself slides once kh exceeds {(1 + kv) * math.tan(max(spare, 0.0)):.3f}")
    return wedge_coefficient(friction_angle, wall_friction, slope, batter, tilt, passive=passive)
