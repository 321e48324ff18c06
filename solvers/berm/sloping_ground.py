"""Passive coefficients for ground that falls away without end: Tavares (2017), section 2.3.2.7 and chapter 5."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.berm.mcw import planar_wedges
from solvers.berm.nodes import nodal_front, passive_nodes, stretch_text
from solvers.coefficients.falling_ground import falling_ground_pressure
from solvers.model.profile import Array, Mask, merged
from solvers.model.situation import Situation
from solvers.results import Caution
from solvers.wall.front import Front, Wedges
from solvers.wall.strength_factor import GREATEST_FACTOR, reserve_at
from solvers.wall.surcharge import strip_stress


def sloping_ground(situation: Situation, pivot: float | None) -> Front:
    front = nodal_front(_held_to_wedges, situation, pivot)
    cautions = tuple(_cautions(situation, passive_nodes(front)[0])) if front.nodes else ()
    return replace(front, nodes=(), surfaces=(), cautions=cautions)


def face_slope(situation: Situation) -> float:
    """In radians: the steepest line to a corner of the ground, from the wall or from the outer edge of the crest."""
    x, z = situation.ground
    crest = int(np.flatnonzero(z == z.min())[-1])
    return max(float(np.arctan2(z[start:] - z[start], x[start:] - x[start]).max()) for start in (0, crest))


def coefficient_force(situation: Situation, depths: Array) -> Array:
    """Down to each depth. The endless slope passes under formation, so level ground there may give more."""
    level = _force_under(situation, situation.formation, 0.0, depths)
    if not situation.has_berm:
        return level
    return np.maximum(level, _force_under(situation, situation.contact_top, face_slope(situation), depths))


def _force_under(situation: Situation, ground: float, fall: float, depths: Array) -> Array:
    column, toe = situation.front, situation.toe
    standing = float(situation.water.standing_pressure(np.array(ground)))
    added = strip_stress(situation.strips_in_front, column, ground, toe, passive=True)
    pressure = falling_ground_pressure(column, ground, toe, fall, standing, added)
    grid = merged(pressure.edges, depths)
    return np.interp(depths, grid, pressure.on(grid).running_force())


def _held_to_wedges(situation: Situation, depths: Array, passive: Mask) -> Wedges:
    """A wedge in the real ground is an upper bound, so a coefficient that gives more is outside its range."""
    wedges = planar_wedges(situation, depths, passive)
    held = np.minimum(wedges.force, coefficient_force(situation, depths))
    return wedges._replace(force=np.where(passive, held, wedges.force))


def _cautions(situation: Situation, depths: Array) -> Iterator[Caution]:
    if not len(depths):
        return
    if reasons := list(_departures(situation)):
        yield Caution(
            "sloping_ground_out_of_range",
            f"Sloping-ground coefficients are for an endless slope of one drained soil, but {', and '.join(reasons)}. "
            "Use that method for comparison only.",
        )
    force = coefficient_force(situation, depths)
    planar = planar_wedges(situation, depths, np.ones(len(depths), dtype=bool)).force
    if (held := force > 1.01 * np.maximum(planar, 0.0) + 1e-9).any():
        yield Caution(
            "sloping_ground_lowered",
            f"Sloping-ground coefficients give more than a planar wedge can {stretch_text(depths[held])}, so the "
            "wedge's force is used there. Go by the curved method.",
        )


def _departures(situation: Situation) -> Iterator[str]:
    if not situation.has_berm:
        return
    column, top, toe = situation.front, situation.contact_top, situation.toe
    beside = column.thicknesses(top, toe) > 0
    drained, slope = beside & (column.drained > 0), face_slope(situation)
    if drained.any() and slope > 0:
        repose = float(column.friction[drained].min()) / math.tan(slope)
        steep = f"the face, at {math.degrees(slope):.1f}°, is steeper than the friction angle"
        if repose < 1 - 1e-9:
            yield f"{steep} that is mobilised"
        elif repose * situation.mobilisation < GREATEST_FACTOR and reserve_at(sloping_ground, situation, repose)[0] > 0:
            yield f"{steep} at factors above {repose * situation.mobilisation:.2f}, such as its strength factor"
    if (beside & ~drained).any():
        yield "there is undrained soil"
    if any(top < stratum.top < toe for stratum in situation.strata):
        yield "the ground is layered"
    if (table := situation.water.depth_in_front) is not None and top < table < toe and drained.any():
        yield "the soil under the water table is lighter than the berm, which can make them unsafe"
    if np.count_nonzero(np.diff(situation.ground.z)) > 1:
        yield f"the berm's outline is taken as one face at {math.degrees(slope):.1f}°"
    if situation.strips_in_front:
        yield "there are loads in front of the wall"
