"""Passive pressure under ground that falls away from the wall."""

import numpy as np

from solvers.coefficients.boussinesq import boussinesq_passive_coefficient
from solvers.model.column import Column
from solvers.model.profile import Array, Profile, cut, merged

_CURVE_PIECES = 32


def weight_coefficient(friction_angle: float, wall_friction: float, fall: float) -> float:
    """Horizontal. Angles are radians. No endless slope is steeper than its friction angle, so the fall stops there."""
    return boussinesq_passive_coefficient(friction_angle, wall_friction, min(fall, friction_angle))


def cohesion_share(friction_angle: Array, fall: float) -> Array:
    """What the fall leaves of the cohesion's term, by Prandtl's field for a smooth wall: 1 − β if undrained."""
    angle = np.maximum(friction_angle, 1e-6)
    rankine = np.tan(np.pi / 4 + angle / 2) ** 2
    return np.asarray(np.maximum((rankine * np.exp(-2 * fall * np.tan(angle)) - 1) / (rankine - 1), 0.0))


def falling_ground_pressure(
    column: Column, ground: float, toe: float, fall: float, surcharge: float, added_stress: Profile
) -> Profile:
    """K σ′v and a share of level ground's 2 √(K c (c + cw)), with σ′v taken beside the wall."""
    edges = merged(cut(column.top, ground, toe), cut(added_stress.edges, ground, toe))
    if (column.cohesion_gradient * column.adhesion).any():
        edges = merged(edges, np.linspace(ground, toe, _CURVE_PIECES + 1))
    band, depth, added = column.band(edges[:-1]), np.array((edges[:-1], edges[1:])), added_stress.on(edges)
    stress = column.effective_stress(depth, band) + (surcharge - column.stress_at(ground)) + (added.start, added.end)
    angle = np.arctan(column.friction[band])
    soils = list(zip(angle.tolist(), (angle * column.passive_ratio[band]).tolist(), strict=True))
    sloping, level = (np.array([weight_coefficient(*soil, slope) for soil in soils]) for slope in (fall, 0.0))
    cohesion = column.cohesion_at(depth, band)
    bond = 2 * np.sqrt(level * cohesion * (cohesion + column.adhesion[band])) * cohesion_share(angle, fall)
    return Profile(edges, *(sloping * stress + bond)).positive_part()
