"""The least of four sliding limits at every node, as Tavares (2017), section 2.3.2.5, reports them from WALLAP."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.berm.mcw import planar_wedges
from solvers.berm.nodes import nodal_front, passive_nodes, stretch_text
from solvers.berm.wedge_force import (
    LayeredWedgeForces,
    Pieces,
    level_passive_wedge,
    limit_force,
    wall_contact,
)
from solvers.model.profile import Array, Indices, Mask
from solvers.model.rules import STEEPEST_FRICTION
from solvers.model.situation import Situation
from solvers.results import Caution
from solvers.wall.front import Front, Wedges
from solvers.wall.strength_factor import balance, reserve_at

_HAIR = 1e-9
_MISSED = 1.05
"""A force this many times that of the critical plane brings a warning."""


class _Limit(NamedTuple):
    """One mechanism at some depths."""

    force: Array
    surfaces: Array
    """For each depth, rows of distance and depth."""


def two_block(situation: Situation, pivot: float | None) -> Front:
    front = nodal_front(least_limits, situation, pivot)
    # MCW's own warnings cover the active wedges, which are the same.
    own = [
        Caution(caution.code, f"Two-block method: {caution.message[0].lower()}{caution.message[1:]}")
        for caution in front.cautions
        if caution.code != "angle_limit"
    ]
    return replace(front, cautions=(*own, *_missed_planes(situation, front)))


def least_limits(situation: Situation, depths: Array, passive: Mask) -> Wedges:
    """The source has no active state, so that is left to planar wedges."""
    force, angle = np.full((2, len(depths)), np.inf)
    limited, surfaces = np.zeros(len(depths), dtype=bool), [np.zeros((0, 2))] * len(depths)
    if len(active := np.flatnonzero(~passive)):
        force[active], angle[active], planes, limited[active] = planar_wedges(
            situation, depths[active], passive[active]
        )
        for node, plane in zip(active, planes, strict=True):
            surfaces[node] = plane
    for nodes, limit in _limits(situation, depths, passive):
        for index in np.flatnonzero(limit.force < force[nodes]):
            node, surface = nodes[index], limit.surfaces[index]
            run, fall = surface[1] - surface[0]
            force[node], surfaces[node] = limit.force[index], surface
            angle[node] = round(math.degrees(math.atan2(-fall, run)), 6) + 0.0
    return Wedges(force, angle, surfaces, limited)


def _limits(situation: Situation, depths: Array, passive: Mask) -> Iterator[tuple[Indices, _Limit]]:
    if len(nodes := np.flatnonzero(passive)):
        yield nodes, _level_ground(situation, depths[nodes])
    if not situation.has_berm:
        return
    if len(nodes := np.flatnonzero(passive & (depths <= situation.formation))):
        yield nodes, _plane(situation, depths[nodes], np.zeros(len(nodes)))
        to_toe = np.arctan2(depths[nodes] - situation.formation, situation.ground.x[-1])
        yield nodes, _plane(situation, depths[nodes], to_toe)
    if len(nodes := np.flatnonzero(passive & (depths >= situation.formation))):
        # On a layer boundary the block slides in whichever soil is weaker.
        for side in (-_HAIR, _HAIR):
            yield nodes, _block_and_wedge(situation, depths[nodes], side)


def _level_ground(situation: Situation, depths: Array) -> _Limit:
    crest = float(situation.surface.z.min())
    force, reach = level_passive_wedge(situation, depths, (0.0, crest))
    # The surface is drawn only as far as the real ground.
    return _Limit(force, _plane(situation, depths, np.arctan2(depths - crest, reach), with_force=False).surfaces)


def _plane(situation: Situation, depths: Array, angle: Array, *, with_force: bool = True) -> _Limit:
    """From each node to where it first meets the ground."""
    surface, angle, every = situation.surface, angle + _HAIR, np.arange(len(depths))
    segment = (np.arctan2(depths[:, None] - surface.z[1:], surface.x[1:]) <= angle[:, None]).argmax(axis=1)
    forces = LayeredWedgeForces(situation, Pieces(depths, np.ones(len(depths)), segment))
    reach = forces.exit_distance(every, angle)
    force = forces.signed_force(every)(angle) if with_force else np.full(len(depths), np.inf)
    return _Limit(force, _lines((0.0, depths), (reach, depths - reach * np.tan(angle))))


def _block_and_wedge(situation: Situation, depths: Array, side: float) -> _Limit:
    """The berm and the soil under it slide on a level plane, and push a passive wedge beyond the berm's toe.

    The joint under the toe is as rough as the wall, so that a vanishing berm leaves Coulomb's wedge.
    """
    column, surface, formation = situation.front, situation.surface, situation.formation
    width = float(situation.ground.x[-1])
    wedge, reach = level_passive_wedge(situation, depths, (width, formation))
    band = column.band(np.minimum(depths + side, situation.toe - _HAIR))
    within = surface.x[1:] <= width
    load = surface.offset.mean(axis=0) @ (np.diff(surface.x) * within)
    thrust = surface.unbalanced.mean(axis=0) @ (np.diff(surface.z) * within)
    # Below formation, the adhesion on the joint cancels that on the wall.
    adhesion = column.adhesion @ column.thicknesses(situation.contact_top, formation)
    weight = np.maximum(width * column.effective_stress(depths, band) + load + adhesion, 0.0)
    friction = column.friction[band]
    steepest = np.tan(math.radians(STEEPEST_FRICTION) - np.arctan(friction))
    roughness = np.minimum(wall_contact(situation, depths)[1], steepest)
    block = limit_force(0 * depths, weight, width * column.cohesion_at(depths, band), thrust, friction, roughness)
    return _Limit(block + wedge, _lines((0.0, depths), (width, depths), (width + reach, formation)))


def _lines(*points: tuple[Array | float, Array | float]) -> Array:
    coordinates = np.broadcast_arrays(*(value for point in points for value in point))
    return np.stack(coordinates, axis=1).reshape(-1, len(points), 2)


def _missed_planes(situation: Situation, front: Front) -> Iterator[Caution]:
    depths, force = passive_nodes(front)
    if not len(depths):
        return
    planar = np.maximum(planar_wedges(situation, depths, np.ones(len(depths), dtype=bool)).force, 0.0)
    if (missed := force > _MISSED * planar + 1e-3 * force.max()).any():
        yield Caution(
            "two_block_misses_plane",
            f"The two-block method overestimates the passive force {stretch_text(depths[missed])}, by up to "
            f"{(force - planar).max():.1f} kN/m: a plane that it does not try is weaker. Go by the curved method.",
        )
    elif _outlasts_planes(situation.unmobilised):
        yield Caution(
            "two_block_misses_plane",
            "The two-block method's strength factor is more than 5% above MCW's: a plane that it does not try is "
            "weaker. Go by the curved method.",
        )


def _outlasts_planes(situation: Situation) -> bool:
    """A plane may become critical only as the soil weakens, after the forces that are tabulated."""
    planar = balance(partial(nodal_front, planar_wedges), situation).factor
    return planar is not None and reserve_at(two_block, situation, _MISSED * planar)[0] > 0
