"""Heave at formation. Neither formula counts inertia, so an earthquake case has neither factor."""

import math

import numpy as np

from solvers.model.situation import Situation

DESIGN_HYDRAULIC_FACTOR = 1.35 / 0.9
"""EN 1997-1, Table A.17: on the seepage force, over that on the submerged weight."""


def hydraulic_heave_factor(situation: Situation) -> float | None:
    """Critical over actual upward gradient in the lightest drained soil in front. None where no water rises."""
    front, column = situation.water.front, situation.front
    if front is None or front.depth >= situation.toe or situation.earthquake:
        return None
    wet = column.thicknesses(max(situation.formation, front.depth), situation.toe) * column.drained > 0
    if not wet.any():
        return None
    lightest, water = float(column.weight[wet].min()), situation.water.unit_weight
    if front.gradient <= water * (1 + 1e-9):
        return 0.0 if lightest <= front.gradient else None
    return max(lightest - water, 0.0) / (front.gradient - water)


def base_heave_factor(situation: Situation) -> float | None:
    """Prandtl's (2 + π) su over the difference in vertical stress across the toe, leaving out the berm.

    It applies where the soil is undrained for half the retained height below the toe, and takes the mean su there.
    """
    column, toe = situation.front, situation.toe
    depth = situation.formation / 2
    thickness = column.thicknesses(toe, toe + depth)
    if column.drained @ thickness > 0 or situation.earthquake:
        return None
    middle = np.maximum(column.top, toe) + thickness / 2
    strength = float(column.cohesion_at(middle, np.arange(len(middle))) @ thickness) / depth
    # A strip is spread over the width of the mechanism, taken as the wall's length.
    surcharge = (
        sum(strip.pressure * max(min(strip.far, toe) - strip.near, 0.0) for strip in situation.strips_behind) / toe
    )
    standing = float(situation.water.standing_pressure(np.array(situation.formation)))
    in_front = column.stress_at(toe) - column.stress_at(situation.formation) + standing
    difference = situation.behind.stress_at(toe) + surcharge - in_front
    return (2 + math.pi) * strength / difference / situation.factors.slope_resistance if difference > 0 else None


def water_passes_under_toe(situation: Situation) -> bool:
    """Whether water above formation behind the wall can drain under a toe that is short of the table in front."""
    behind, front = situation.water.behind, situation.water.front
    if behind is None or front is None:
        return False
    return behind.depth < situation.formation and front.depth >= situation.toe and toe_drains(situation)


def toe_drains(situation: Situation) -> bool:
    column = situation.front
    return bool(column.drained[column.band(np.array([situation.toe]))].all())
