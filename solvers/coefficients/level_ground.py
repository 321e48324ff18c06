"""Limiting pressures under level ground, from coefficients."""

import numpy as np

from solvers.coefficients.coulomb import horizontal_coefficient
from solvers.model.column import Column
from solvers.model.profile import EMPTY, Array, Profile, cut, merged

_CURVE_PIECES = 32


def coefficients(column: Column, *, passive: bool) -> Array:
    """Of each band."""
    friction_angle = np.arctan(column.friction)
    ratio = column.passive_ratio if passive else column.active_ratio
    return horizontal_coefficient(friction_angle, ratio * friction_angle, passive=passive)


def level_pressure(
    column: Column, ground: float, toe: float, *, passive: bool, surcharge: float = 0.0, added_stress: Profile = EMPTY
) -> Profile:
    """K σ′v ± 2 √(K c (c + cw)), never below zero. In an undrained band K is 1 and the stress is total."""
    edges = cut(column.top, ground, toe)
    if len(added_stress.start):
        edges = merged(edges, cut(added_stress.edges, ground, toe))
    if (column.cohesion_gradient * column.adhesion).any():
        # The cohesion term is then a curve.
        edges = merged(edges, np.linspace(ground, toe, _CURVE_PIECES + 1))
    band = column.band(edges[:-1])
    depth = np.array((edges[:-1], edges[1:]))
    stress = column.effective_stress(depth, band) + (surcharge - column.stress_at(ground))
    if len(added_stress.start):
        added = added_stress.on(edges)
        stress += (added.start, added.end)
    # Bands under the toe may be mobilised past the pole of the coefficient, so they are left out first.
    coefficient = coefficients(Column(*(values[band] for values in column)), passive=passive)
    cohesion = column.cohesion_at(depth, band)
    bond = 2 * np.sqrt(coefficient * cohesion * (cohesion + column.adhesion[band]))
    return Profile(edges, *(coefficient * stress + (bond if passive else -bond))).positive_part()
