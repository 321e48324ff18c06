"""Shear and bending moment in a wall whose pressures balance."""

import numpy as np

from solvers.model.profile import merged, running_sum
from solvers.results import InternalForces, WallPressures

_POINTS = 401


def prop_force(pressures: WallPressures) -> float:
    """What a prop must supply for the horizontal forces to balance, positive in compression."""
    return pressures.net.force() + sum(force for _, force in pressures.line_loads)


def closes(diagrams: InternalForces) -> bool:
    """Whether shear and moment return to zero at the toe, as they do under pressures that balance."""
    return all(abs(each[-1]) <= 1e-4 * np.abs(each).max() + 1e-3 for each in (diagrams.shear, diagrams.bending_moment))


def internal_forces(pressures: WallPressures, toe: float, prop_depth: float | None, state: str) -> InternalForces:
    """Integrated down from the top alone, so that closing to zero at the toe is a true check."""
    loads = list(pressures.line_loads)
    if prop_depth is not None:
        loads.append((prop_depth, -prop_force(pressures)))
    net = pressures.net
    net = net.on(merged(net.edges, np.linspace(0.0, toe, _POINTS), [depth for depth, _ in loads]))
    edges, lengths = net.edges, net.lengths
    above, below = net.running_force(), net.running_force()
    for depth, force in loads:
        above += force * (edges > depth)
        below += force * (edges >= depth)
    moment = running_sum((below[:-1] + (2 * net.start + net.end) / 6 * lengths) * lengths)
    depths, pressure = net.outline()
    return InternalForces(depths, pressure, np.column_stack((above, below)).ravel(), moment.repeat(2), state)
