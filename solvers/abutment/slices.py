"""The log spiral by slices, each in the equilibrium of Collett's equation 4.8.

The shear between slices dies away from the wall's to none at the Rankine wedge. Collett lets it die linearly, which
leaves moments unbalanced and overstates a rough wall's force: by 17% at φ = 40° and δ = 2φ/3, and without limit
beyond. Here it dies as much faster as moment equilibrium about the spiral's pole requires.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.abutment.results import Point
from solvers.coefficients.log_spiral import LogSpiral, passive_log_spiral
from solvers.model.profile import Array
from solvers.numerics.roots import bracketed_root

_SPIRAL_SLICES = 10
_FASTEST_DECAY = 64.0


class Wedge(NamedTuple):
    """Level soil before a vertical face. Angles are radians."""

    height: float
    unit_weight: float
    friction_angle: float
    wall_friction: float
    cohesion: float = 0.0
    adhesion: float = 0.0
    surcharge: float = 0.0

    def spiral(self) -> LogSpiral:
        return passive_log_spiral(*self)


class SlicedSpiral(NamedTuple):
    force: float
    """Horizontal, in kN/m."""
    surface: tuple[Point, ...]
    slice_forces: tuple[float, ...]


def sliced_spiral(wedge: Wedge) -> SlicedSpiral:
    spiral = wedge.spiral()
    surface = spiral.surface(_SPIRAL_SLICES)

    def shortfall(log_decay: float) -> float:
        return spiral.horizontal / side_forces(wedge, surface, math.exp(log_decay))[0] - 1

    log_decay = 0.0
    if shortfall(0.0) < 0:
        log_decay = math.log(_FASTEST_DECAY)
        if shortfall(log_decay) > 0:
            log_decay = bracketed_root(shortfall, 0.0, log_decay, 1e-6)
    forces = side_forces(wedge, surface, math.exp(log_decay))
    shares = -np.diff(forces, append=0.0)
    return SlicedSpiral(forces[0], tuple((x, depth) for x, depth in surface.tolist()), tuple(shares.tolist()))


def side_forces(wedge: Wedge, surface: Array, decay: float) -> list[float]:
    """The horizontal force on the near side of each slice, worked from the Rankine wedge back to the face.

    The friction and adhesion between slices go as (1 − x / length) ** decay. Slices that lock take an infinite force.
    """
    distances, depths = surface[:-1].T
    widths, rises = np.diff(distances), -np.diff(depths)
    slope = np.tan(np.arctan2(rises, widths) + wedge.friction_angle)
    weights = widths * (wedge.unit_weight * (depths[1:] + depths[:-1]) / 2 + wedge.surcharge)
    roughness = (1 - distances / distances[-1]).clip(0, 1) ** decay
    friction, adhesion = roughness * math.tan(wedge.wall_friction), roughness * wedge.adhesion * depths
    own = (weights - np.diff(adhesion)) * slope + wedge.cohesion * (rises * slope + widths)
    near, far = 1 - friction[:-1] * slope, 1 - friction[1:] * slope
    if near.min() <= 0:
        return [math.inf] * len(depths)

    root, side = math.tan(math.pi / 4 + wedge.friction_angle / 2), float(depths[-1])
    forces = [side * (root**2 * (wedge.unit_weight * side / 2 + wedge.surcharge) + 2 * wedge.cohesion * root)]
    for index in reversed(range(len(widths))):
        forces.append(float((forces[-1] * far[index] + own[index]) / near[index]))
    return forces[::-1]
