"""The forces on one planar wedge, in the terms that a checker would use.

The solver never forms a weight or a water force, so they are integrated here from the drawn wedge. That makes the
printed working a second calculation, which the sheet compares with the solver's.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.berm.wedge_force import has_one_strength
from solvers.model.ground import Point, split_at_depths, split_at_distances
from solvers.model.profile import cut
from solvers.model.rules import STEEPEST_FRICTION
from solvers.model.situation import Situation
from solvers.results import Node


class Slice(NamedTuple):
    """The part of a wedge that stands on one soil. Strengths are negative in an active wedge, and angles in degrees."""

    soil: str
    width: float
    length: float
    area: float
    weight: float
    load: float
    """Surcharges and standing water."""
    plane_water: float
    side_water: float
    """On the side nearer the wall, less that on the other."""
    face_water: float
    """The thrust of standing water towards the wall."""
    inertia: float
    """Of the soil, its pore water and the surcharges, away from the wall."""
    cohesion: float
    adhesion: float
    friction: float
    wall_friction: float


def wedge_slices(situation: Situation, node: Node, exit_point: Point) -> list[Slice]:
    """From the wall outwards. `situation` has the mobilised strengths."""
    column, (reach, exit_depth) = situation.front, exit_point
    sign = 1.0 if node.state == "passive" else -1.0
    gradient = (exit_depth - node.depth) / reach
    plane = [(0.0, node.depth), exit_point]
    tops = [] if has_one_strength(situation) else [stratum.top for stratum in situation.strata]
    bends = [x for x, _ in split_at_depths(plane, column.top.tolist())]
    ground = np.array(split_at_distances(_ground_to(situation, exit_point), bends))
    middles, steps = (ground[:-1] + ground[1:]) / 2, np.diff(ground, axis=0)
    edges = [x for x, _ in split_at_depths(plane, tops)]
    owners = np.searchsorted(edges[1:-1], middles[:, 0], side="right")
    adhesion, wall_friction = _wall_contact(situation, node)

    def water_between(top: float, bottom: float) -> float:
        return column.pore_profile(top, bottom).force() if bottom > top else 0.0

    slices = []
    for index, (near, far) in enumerate(pairwise(edges)):
        own = np.flatnonzero(owners == index)
        # A slice of no width still counts if a vertical face stands on it, since water acts there.
        if np.abs(steps[own]).sum() < 1e-7 * reach:
            continue
        # Everything is linear along each step of the ground, so its middle gives the exact integral.
        (x, z), (run, fall) = middles[own].T, steps[own].T
        base = node.depth + gradient * x
        band, along = column.band(base), run * math.hypot(1, gradient)
        standing = situation.water.standing_pressure(z)
        strips = [strip for strip in situation.strips_in_front if sign < 0 or not strip.variable]
        load = standing + sum(strip.pressure * ((x > strip.near) & (x < strip.far)) for strip in strips)
        weight = float((column.total_stress(base, band) - column.total_stress(z, column.band(z))) @ run)
        longest = int(run.argmax())
        friction = math.degrees(math.atan(column.friction[band[longest]]))
        slices.append(
            Slice(
                soil=_soil_name(situation, float(base[longest])),
                width=far - near,
                length=float(along.sum()),
                area=float((base - z) @ run),
                weight=weight,
                load=float(load @ run),
                plane_water=float(column.pore_pressure(base, band) @ along),
                side_water=water_between(ground[own[0], 1], node.depth + gradient * near)
                - water_between(ground[own[-1] + 1, 1], node.depth + gradient * far),
                face_water=float(standing @ fall),
                inertia=sign * situation.inertia * (weight + float((load - standing) @ run)),
                cohesion=sign * float(column.cohesion_at(base, band) @ along),
                adhesion=sign * adhesion * (far - near) / reach,
                friction=sign * friction,
                wall_friction=sign * (min(wall_friction, STEEPEST_FRICTION - friction) if tops else wall_friction),
            )
        )
    return slices


def _ground_to(situation: Situation, exit_point: Point) -> list[Point]:
    corners = list(zip(situation.surface.x.tolist(), situation.surface.z.tolist(), strict=True))

    def detour(index: int) -> float:
        start, end = corners[index], corners[index + 1]
        return round(math.dist(start, exit_point) + math.dist(exit_point, end) - math.dist(start, end), 9)

    return [*corners[: min(range(len(corners) - 1), key=detour) + 1], exit_point]


def _wall_contact(situation: Situation, node: Node) -> tuple[float, float]:
    """The force of adhesion, and the friction angle: a mean of tan δ, weighted by the depth below the ground."""
    column, top = situation.front, situation.contact_top
    edges = cut(column.top, top, node.depth)
    band = column.band(edges[:-1])
    ratio = column.passive_ratio if node.state == "passive" else column.active_ratio
    roughness = np.tan(ratio * np.arctan(column.friction))[band]
    mean = np.average(roughness, weights=np.diff((edges - top) ** 2))
    return float(column.adhesion[band] @ np.diff(edges)), math.degrees(math.atan(mean))


def _soil_name(situation: Situation, depth: float) -> str:
    return [stratum for stratum in situation.strata if stratum.top <= depth][-1].soil.name
