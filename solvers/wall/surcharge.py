"""Surcharges on level ground, as the vertical stress that they add beside the wall."""

import math
from collections.abc import Sequence

import numpy as np

from solvers.model.column import Column
from solvers.model.ground import FAR, Strip
from solvers.model.profile import EMPTY, Profile


def strip_stress(strips: Sequence[Strip], column: Column, ground: float, toe: float, *, passive: bool) -> Profile:
    """By Krey's construction, with the mean mobilised φ′ beside the wall.

    An active strip from a to b loads the wall evenly between the depths a tan φ′ and b tan(45° + φ′/2), with the total
    that it adds to a Rankine wedge. A passive wedge can steepen to miss a load, so it counts only permanent loads
    that start at the wall, as deep as they cover it. A load from the wall with no far edge is uniform either way.
    """
    if not strips:
        return EMPTY
    friction_angle = float(np.arctan(column.friction) @ column.thicknesses(ground, toe)) / (toe - ground)
    steepness = math.tan(math.pi / 4 + friction_angle / 2)
    parts = []
    for near, far, pressure, variable in strips:
        if not passive:
            top, bottom = near * math.tan(friction_angle), far * steepness
            stress = pressure if far == FAR else pressure * (far - near) * steepness / (bottom - top)
            parts.append(Profile.line(ground + top, min(ground + bottom, toe), stress, stress))
        elif near == 0 and not variable:
            parts.append(Profile.line(ground, min(ground + far / steepness, toe), pressure, pressure))
    return Profile.sum(parts)
