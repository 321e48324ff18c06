"""The equivalent surcharge method: level ground, loaded by the berm's weight inside the passive zone."""

from collections.abc import Sequence

import numpy as np

from solvers.model.ground import Point, split_at_depths, split_at_distances
from solvers.model.situation import Situation
from solvers.wall.front import Front, level_front_pressure, water_on_front


def equivalent_surcharge(situation: Situation, pivot: float | None) -> Front:
    return surcharged_front(situation, situation.formation, [(0.0, situation.formation)])


def surcharged_front(situation: Situation, level: float, base: Sequence[Point]) -> Front:
    """Level ground at a depth, with the berm above the line `base` as a surcharge. No suction is counted."""
    column = situation.front.without_suction()
    surcharge = 0.0
    if situation.has_berm:
        reach = float(column.thicknesses(level, situation.toe) @ np.tan(np.pi / 4 + np.arctan(column.friction) / 2))
        surcharge = _weight_above(situation, base, reach) / reach
    return Front(
        passive=level_front_pressure(situation, column, level, passive=True, surcharge=surcharge),
        active=level_front_pressure(situation, column, level, passive=False, surcharge=surcharge),
        water=water_on_front(situation, column, level),
        ground_depth=level,
        surcharge=surcharge,
    )


def _weight_above(situation: Situation, base: Sequence[Point], reach: float) -> float:
    """Of the soil between the ground and a line within the reach, less the standing water that it displaces."""
    column = situation.front
    bands = column.top.tolist()
    base_x, base_z = np.array(split_at_depths(base, bands)).T
    x, z = np.array(split_at_distances(split_at_depths(situation.ground.corners, bands), [*base_x, reach])).T
    depth = np.array((z, np.interp(x, base_x, base_z)))
    ground_stress, base_stress = column.total_stress(depth, column.band(depth)) - situation.water.standing_pressure(
        depth
    )
    load = base_stress - ground_stress
    near, far = load[:-1], load[1:]
    # Where the ground dips under the line, only the part above it counts.
    counted = np.maximum(near, 0) + np.maximum(far, 0)
    mean = counted**2 / (2 * np.maximum(np.abs(near) + np.abs(far), 1e-100))
    return float(mean @ (np.diff(x) * (x[1:] <= reach)))
