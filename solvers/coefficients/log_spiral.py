"""Terzaghi's (1943) log spiral beside a vertical wall, by search.

The slip surface is a spiral from the wall's foot, and then a plane through Rankine's zone. The spiral's pole lies on
the slip line through the wall's top that bounds that zone, so one angle, the spiral's turn, fixes the surface.
Friction on the spiral points at the pole, and moments about the pole give the thrust. The part from weight acts at a
third of the height, and the other parts at half.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.coefficients.answers import (
    FRICTIONLESS,
    SLACK,
    Coefficients,
    NoAnswerError,
    mohr_angle,
    require_angles,
    require_share,
)
from solvers.coefficients.least import least_between
from solvers.coefficients.rankine import rankine
from solvers.model.profile import Array

_LEAST_TURN = 1e-3
"""As good as a plane, with the pole still near enough for the moments to keep their digits."""
_TOLERANCE = 2e-4
_PAST_THE_TOP = 0.3
"""How much further a passive spiral may turn than one whose pole is the wall's top."""

_Trial = tuple[float, float, float, float, float, float]
"""For a wall of unit height: the four parts of the thrust, and from the top to the pole and to the spiral's end."""


class LogSpiral(NamedTuple):
    """Forces are horizontal, per metre of wall. Points are (x into the soil, depth below the wall's top)."""

    weight_part: float
    surcharge_part: float
    cohesion_part: float
    adhesion_part: float
    vertical: float
    """The shear on the wall: horizontal × tan δ, and the adhesion."""
    height: float
    pole: tuple[float, float]
    turn: float
    """Radians, from the wall's foot to the spiral's end. Negative where the surface is concave."""
    growth: float
    """The radius grows by exp(growth × turn)."""
    spiral_end: tuple[float, float]
    outcrop: tuple[float, float]

    @property
    def horizontal(self) -> float:
        return self.weight_part + self.surcharge_part + self.cohesion_part + self.adhesion_part

    def surface(self, pieces: int = 40) -> Array:
        """Rows of x and depth: `pieces` + 1 points on the spiral from the wall's foot, and then the outcrop."""
        pole = complex(*self.pole)
        points = pole + (1j * self.height - pole) * np.exp((self.growth - 1j) * np.linspace(0, self.turn, pieces + 1))
        return np.vstack((np.column_stack((points.real, points.imag)), self.outcrop))


def passive_log_spiral(
    height: float,
    unit_weight: float,
    friction_angle: float,
    wall_friction: float,
    cohesion: float = 0.0,
    adhesion: float = 0.0,
    surcharge: float = 0.0,
    slope: float = 0.0,
) -> LogSpiral:
    """The one surface on which the whole thrust is least. Angles are radians, and φ may be zero."""
    loads = unit_weight * height**2, surcharge * height, cohesion * height, adhesion * height
    if not (height > 0 and min(loads) >= 0 and math.isfinite(sum(loads))):
        raise NoAnswerError("the height must be positive, and weight, cohesion, adhesion and surcharge not negative")
    if adhesion > cohesion * (1 + SLACK):
        raise NoAnswerError("the wall's adhesion cannot exceed the soil's cohesion")
    turn, ray, trial = _critical(friction_angle, wall_friction, slope, loads, 1)
    weight_part, surcharge_part, cohesion_part, adhesion_part, back, reach = trial
    across, down = height * math.cos(ray), height * math.sin(ray)
    x, depth = reach * across, reach * down
    # The plane leaves the spiral at 90° − φ to the ray, and never meets ground that rises at φ.
    rise = math.pi / 2 - friction_angle - ray
    outcrop = x + (depth + x * math.tan(slope)) * math.cos(rise) * math.cos(slope) / max(math.sin(rise - slope), SLACK)
    horizontal = weight_part + surcharge_part + cohesion_part + adhesion_part
    return LogSpiral(
        weight_part,
        surcharge_part,
        cohesion_part,
        adhesion_part,
        horizontal * math.tan(wall_friction) + adhesion * height,
        height,
        (-back * across, -back * down),
        turn,
        math.tan(friction_angle),
        (x, depth),
        (outcrop, -outcrop * math.tan(slope)),
    )


def log_spiral(
    friction_angle: float, wall_friction: float, slope: float = 0.0, adhesion_ratio: float = 0.0, *, passive: bool
) -> Coefficients:
    """Each term on its own critical surface, so that their sum is on the safe side of any one surface."""
    require_share("the wall's adhesion over the cohesion", adhesion_ratio)

    def thrust(*loads: float) -> float:
        return sum(_critical(friction_angle, wall_friction, slope, loads, 1 if passive else -1)[2][:4])

    cohesion = None if slope else abs(thrust(0, 0, 1, adhesion_ratio))
    return Coefficients(thrust(2, 0, 0, 0), thrust(0, 1, 0, 0), cohesion)


def _critical(
    friction_angle: float, wall_friction: float, slope: float, loads: tuple[float, ...], sign: int
) -> tuple[float, float, _Trial]:
    """The turn, the dip of Rankine's slip line and the trial. The active state is the passive with −φ, −δ and −c."""
    require_angles(friction_angle, wall_friction, slope)
    if slope and loads[2]:
        raise NoAnswerError("Terzaghi's construction takes cohesion under level ground only")
    angle, obliquity = sign * friction_angle, sign * wall_friction
    tilt = (slope + mohr_angle(slope, angle)) / 2 if slope else 0.0
    ray = math.pi / 4 - angle / 2 - tilt
    trial = _trials(angle, obliquity, slope, ray, loads, sign)
    fan = (mohr_angle(obliquity, angle) + obliquity) / 2 + tilt
    # Between these turns the thrust passes the pole on the side that drives the mass.
    lean = math.sin(ray - obliquity) / math.cos(obliquity)
    run, drop = -lean * math.cos(ray), lean * math.sin(ray)
    one = math.atan2(run, 2 / 3 - drop)
    other = math.atan2(run, 1 / 2 - drop) if loads[1] or loads[2] else one
    low, high = (one, other + math.pi) if one > other else (other, one + math.pi)
    if fan >= 0:
        low, high = max(low, _LEAST_TURN), min(high, math.pi / 2 - ray + (_PAST_THE_TOP if sign > 0 else _LEAST_TURN))
    else:
        low, high = max(low, 2 * fan - 2 * _LEAST_TURN, -math.pi / 2), -_LEAST_TURN
    if high - low < _TOLERANCE:
        raise NoAnswerError("no spiral fits between the wall and ground so steep")

    def thrust(turn: float) -> float:
        weight, surcharge, cohesion, adhesion, _, _ = trial(turn)
        return sign * (weight + surcharge + cohesion + adhesion)

    if abs(fan) < SLACK and not loads[3]:
        # Rankine's own stresses suit the wall, so his plane is critical.
        turn = _LEAST_TURN
    else:
        # The thrust is infinite where its arm vanishes, so the search starts well clear of that.
        start = max(fan, low + (high - low) / 4) if low > _LEAST_TURN else fan
        turn = least_between(thrust, low, high, start if low < start < high else (low + high) / 2, _TOLERANCE)
    found = trial(turn)
    if found[0] < 0 or found[1] < 0 or found[5] < -_LEAST_TURN:
        raise NoAnswerError("no spiral fits between the wall and ground so steep")
    return turn, ray, found


def _trials(
    angle: float, obliquity: float, slope: float, ray: float, loads: tuple[float, ...], sign: int
) -> Callable[[float], _Trial]:
    weight, surcharge, cohesion, adhesion = loads
    friction, roughness, gradient = math.tan(angle), math.tan(obliquity), math.tan(slope)
    ray_cosine, ray_sine = math.cos(ray), math.sin(ray)
    zone = rankine(sign * angle, slope, passive=sign > 0)
    pressure, bond = zone.weight, zone.cohesion or 0.0
    sector_scale, sector_end = 3 + 27 * friction**2, 3 * friction * ray_cosine - ray_sine
    frictional = abs(angle) >= FRICTIONLESS

    def trial(turn: float) -> _Trial:
        first = ray_cosine / math.sin(turn)
        back = first * math.cos(ray + turn) / ray_cosine
        swell = math.expm1(friction * turn)
        last = first + first * swell
        reach = last - back
        # The wall is `near` beyond the pole and `above` below it; Rankine's zone bears on a vertical `face`.
        near, above, width = back * ray_cosine, back * ray_sine, reach * ray_cosine
        face = reach * ray_sine + width * gradient
        foot_arm = last * (ray_sine + gradient * ray_cosine)
        sector = (last * last * last * sector_end - first * first * (3 * friction * near - above - 1)) / sector_scale
        soil = sector - near * near / 3 + width * face * (near / 2 + width / 3)
        soil += pressure * face * face / 2 * (foot_arm - face / 3)
        arm = above - near * roughness
        weight_part = weight * soil / (arm + 2 / 3)
        if not (surcharge or cohesion):
            return weight_part, 0.0, 0.0, 0.0, back, reach
        face_moment = face * (foot_arm - face / 2)
        arc = first * first * (swell * (swell + 2) / (2 * friction) if frictional else turn)
        middle_arm = arm + 0.5
        return (
            weight_part,
            surcharge * (width * (near + width / 2) + pressure * face_moment) / middle_arm,
            sign * cohesion * (arc + bond * face_moment) / middle_arm,
            sign * adhesion * near / middle_arm,
            back,
            reach,
        )

    return trial
