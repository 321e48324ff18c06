"""The passive coefficient from Boussinesq's equations, which Kerisel and Absi (1990) integrated for their tables.

In soil without cohesion under a plane surface, stress grows in proportion along every ray from the top of the wall.
A ray is at ω from the wall. Per unit weight and radius, n and t are the normal and shear stress on it and a the stress
along it. Equilibrium is n′ = −sin ω − 3 t and t′ = cos ω + n − 2 a, and yield gives a.
"""

import math
from functools import lru_cache

import numpy as np

from solvers.numerics.roots import bracketed_root

_STEPS = 48
"""On each side of the slip line that bounds Rankine's zone."""
_FRICTIONLESS = 1e-4
_LEAST = 1e-4

_Ray = tuple[float, float, float, float, float]
"""ω, its sine and cosine, and Rankine's n and t."""


@lru_cache(maxsize=1024)
def boussinesq_passive_coefficient(friction_angle: float, wall_friction: float, fall: float = 0.0) -> float:
    """Horizontal, for the soil's own weight on a vertical wall. Angles are radians, with the fall from 0 to φ′.

    It is the pressure on the wall from which the stresses run into Rankine's zone under the ground: smoothly if the
    wall friction exceeds the fall, and otherwise across a ray on which a jumps.
    """
    if friction_angle < _FRICTIONLESS:
        return 1.0
    friction, roughness = math.tan(friction_angle), math.tan(wall_friction)
    rays = _rankine_rays(friction_angle, fall)

    def excess(log_coefficient: float) -> float:
        coefficient = math.exp(log_coefficient)
        return _excess(rays, friction, coefficient, coefficient * roughness) / (1 + coefficient)

    low = math.log(_LEAST)
    high = 2 * math.log(math.tan(math.pi / 4 + friction_angle / 2)) + math.pi * friction + 0.1
    # Friction angles far beyond any soil's, which a search for a strength factor may try, can leave no root.
    if excess(low) >= 0 or excess(high) <= 0:
        return _LEAST
    return math.exp(bracketed_root(excess, low, high, 1e-10))


def _rankine_rays(friction_angle: float, fall: float) -> list[_Ray]:
    level = math.cos(fall)
    root = math.sqrt(max(level**2 - math.cos(friction_angle) ** 2, 0.0))
    horizontal = level**2 * (level + root) / (level - root)
    shear = horizontal * math.tan(fall)
    vertical = 1 + shear * math.tan(fall)
    slip = max(math.pi / 4 + friction_angle / 2 - math.atan2(2 * shear, horizontal - vertical) / 2, 0.0)
    # Stresses turn fastest beside a rough wall.
    share = np.linspace(0.0, 1.0, _STEPS + 1)
    angle = np.concatenate((slip * share**1.5, slip + (math.pi / 2 - fall - slip) * share[1:] ** 1.5))
    sine, cosine = np.sin(angle), np.cos(angle)
    depth = cosine - sine * math.tan(fall)
    normal = horizontal * cosine**2 - 2 * shear * sine * cosine + vertical * sine**2
    along = (horizontal - vertical) * sine * cosine + shear * (cosine**2 - sine**2)
    return list(zip(*np.array((angle, sine, cosine, depth * normal, depth * along)).tolist(), strict=True))


def _excess(rays: list[_Ray], friction: float, normal: float, shear: float) -> float:
    """Of n over Rankine's, on the first ray in his zone where t reaches his. The steps are Heun's."""
    mean, spread = 1 + 4 * friction**2, 4 * math.hypot(1, friction)

    def turning(cosine: float, normal: float, shear: float) -> float:
        spare = (normal * friction) ** 2 - shear * shear
        return cosine - mean * normal + (spread * math.sqrt(spare) if spare > 0 and normal > 0 else 0.0)

    angle, sine, cosine, rankine_normal, rankine_shear = rays[0]
    for index, (next_angle, next_sine, next_cosine, next_normal, next_shear) in enumerate(rays[1:], 1):
        over, short, step = normal - rankine_normal, rankine_shear - shear, next_angle - angle
        if index > _STEPS and short <= 0:
            return over
        easing, turn = sine + 3 * shear, turning(cosine, normal, shear)
        trial_normal, trial_shear = normal - step * easing, shear + step * turn
        normal -= step * (easing + next_sine + 3 * trial_shear) / 2
        shear += step * (turn + turning(next_cosine, trial_normal, trial_shear)) / 2
        angle, sine, cosine, rankine_normal, rankine_shear = next_angle, next_sine, next_cosine, next_normal, next_shear
        if index > _STEPS and shear >= rankine_shear:
            return over + (normal - rankine_normal - over) * short / (short + shear - rankine_shear)
    return normal
