"""Multiple Coulomb wedges: the critical plane from every node, all found at once."""

import math
from typing import NamedTuple

import numpy as np

from solvers.berm.wedge_force import (
    FLATTEST_BELOW_FORMATION,
    LayeredWedgeForces,
    Pieces,
    UniformWedgeForces,
    WedgeForces,
    has_one_strength,
    level_passive_force,
)
from solvers.model.profile import Array, Indices, Mask, merged
from solvers.model.situation import Situation
from solvers.numerics.minimise import least_in_groups, local_minima
from solvers.results import Node
from solvers.wall.front import Wedges, level_front_pressure

STEEPEST_PASSIVE = math.radians(60)
FLATTEST_ACTIVE = math.radians(30)
STEEPEST_ACTIVE = math.radians(80)
_POLE_MARGIN = 1e-3
_EDGE = 1e-10
"""Keeps a range's ends inside it, since the force may jump where a plane passes a corner."""
_BATCH = 256
"""Nodes searched together: more would overflow the processor's cache, and with many layers the memory."""


class _Ranges(NamedTuple):
    forces: WedgeForces
    piece: Indices
    node: Indices
    low: Array
    high: Array


def planar_wedges(situation: Situation, depths: Array, passive: Mask) -> Wedges:
    uniform = _is_plain(situation)
    size = _BATCH if uniform else max(16, 64 * _BATCH // (len(situation.front.top) * len(situation.surface.x)))
    batches = [
        _search(situation, depths[at : at + size], passive[at : at + size], uniform)
        for at in range(0, len(depths), size)
    ]
    angle, force, exit_x = batches[0] if len(batches) == 1 else np.concatenate(batches, axis=1)
    flattest = _flattest_active(situation)
    limited = np.where(
        passive, angle > STEEPEST_PASSIVE - 1e-6, (angle < flattest + 1e-6) | (angle > STEEPEST_ACTIVE - 1e-6)
    )
    one_strength = uniform or (situation.inertia and has_one_strength(situation))
    if not one_strength or not situation.front.drained[situation.front.band(depths[:1] - _EDGE)]:
        force = _held_to_level_ground(situation, depths, passive, force)
    planes = np.zeros((len(depths), 2, 2))
    planes[:, 0, 1], planes[:, 1, 0], planes[:, 1, 1] = depths, exit_x, depths - exit_x * np.tan(angle)
    return Wedges(force, np.degrees(angle), planes, limited)


def force_against_angle(situation: Situation, node: Node) -> tuple[Array, Array]:
    """Angles in degrees, and the force of each plane from a node at the section's mobilisation factor."""
    situation = situation.as_tabulated()
    passive = node.state == "passive"
    forces, piece, _, low, high = _ranges(situation, np.array([node.depth]), np.array([passive]), _is_plain(situation))
    angles = (low + (high - low) * np.linspace(0, 1, 80)[:, None]).ravel()
    values = forces.signed_force(np.tile(piece, 80))(angles) * (1 if passive else -1)
    order = angles.argsort()
    return np.degrees(angles[order]), values[order]


def _is_plain(situation: Situation) -> bool:
    """Only the sliced wedge counts inertia. In one soil its slices add up to the plain wedge."""
    return not situation.inertia and has_one_strength(situation)


def _flattest_active(situation: Situation) -> float:
    """Inertia flattens the critical plane, as far as level. The active force has a pole at φ′ + δ − 90°."""
    if not situation.inertia:
        return FLATTEST_ACTIVE
    column = situation.front
    angles = np.arctan(column.friction[column.top < situation.toe])
    pole = float(angles.max() + (angles * column.active_ratio[: len(angles)]).max()) - math.pi / 2
    return min(max(pole + 10 * _POLE_MARGIN, FLATTEST_BELOW_FORMATION), FLATTEST_ACTIVE)


def _search(situation: Situation, depths: Array, passive: Mask, uniform: bool) -> tuple[Array, Array, Array]:
    forces, piece, node, low, high = _ranges(situation, depths, passive, uniform)
    found, angle, value = local_minima(lambda chosen: forces.signed_force(piece[chosen]), low, high)
    best = least_in_groups(node[found], value)
    piece, angle = piece[found[best]], angle[best]
    return angle, value[best] * forces.pieces.sign[piece], forces.exit_distance(piece, angle)


def _ranges(situation: Situation, depths: Array, passive: Mask, uniform: bool) -> _Ranges:
    """Split each node's angles where the plane passes a corner of the ground, so that F is smooth in each range."""
    surface = situation.surface
    to_corners = np.arctan2(depths[:, None] - surface.z, surface.x)
    flattest = np.where(
        passive, np.where(depths > situation.formation, FLATTEST_BELOW_FORMATION, -np.inf), _flattest_active(situation)
    )
    steepest = np.where(passive, STEEPEST_PASSIVE, STEEPEST_ACTIVE)
    low = np.maximum(to_corners[:, 1:], flattest[:, None]) + _EDGE
    # A plane ends where it first meets the ground, so nearer corners can hide a segment.
    high = np.minimum(np.minimum.accumulate(to_corners[:, :-1], axis=1), steepest[:, None]) - _EDGE
    node, segment = (high > low).nonzero()
    pieces = Pieces(depths[node], np.where(passive[node], 1.0, -1.0), segment)
    forces = (UniformWedgeForces if uniform else LayeredWedgeForces)(situation, pieces)
    low, high = low[node, segment], high[node, segment]
    high = np.where(pieces.sign > 0, np.minimum(high, forces.pole - _POLE_MARGIN), high)
    usable = np.flatnonzero(high > low)
    return _Ranges(forces, usable, node[usable], low[usable], high[usable])


def _held_to_level_ground(situation: Situation, depths: Array, passive: Mask, force: Array) -> Array:
    """One plane through unlike soils is too strong: level ground above the berm, or without it, bounds the force."""
    bounded = np.minimum(force, level_passive_force(situation, depths))
    if passive.all():
        return bounded
    active = level_front_pressure(situation, situation.front, situation.formation, passive=False)
    grid = merged(active.edges, depths)
    return np.where(passive, bounded, np.maximum(force, np.interp(depths, grid, active.on(grid).running_force())))
