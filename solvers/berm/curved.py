"""The curved method: from every node, the critical passive mechanism among slip surfaces that may bend and dip."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from solvers.berm.block_search import BlockSearch
from solvers.berm.blocks import BlockForces, Points, Shapes
from solvers.berm.mcw import planar_wedges
from solvers.berm.wedge_force import level_passive_force
from solvers.coefficients.coulomb import horizontal_coefficient
from solvers.coefficients.rotating_spiral import spiral_passive_coefficient
from solvers.model.profile import Array, Mask, Profile, cut, merged
from solvers.model.situation import Situation
from solvers.wall.front import Wedges, level_front_pressure

_SEARCHED_DEPTHS = 20
_FACTOR_STEP = 1.25
"""Mechanisms are searched for at the powers of this mobilisation factor, and adapted to the factors between."""


def curved_mechanisms(situation: Situation, depths: Array, passive: Mask) -> Wedges:
    """Planes stay where they are critical, and in the active state, where curving changes little."""
    force, angle, planes, limited = planar_wedges(situation, depths, passive)
    surfaces = list(planes)
    nodes = np.flatnonzero(passive)
    if len(nodes):
        curved, slips = _adapted(situation, depths[nodes])
        if len(situation.strata) > 1 and not (situation.has_berm or situation.strips_in_front):
            curved = np.maximum(curved, _rankine_force(situation, depths[nodes]) * (1 + 1e-9))
        for index in np.flatnonzero(curved < force[nodes]):
            node, slip = nodes[index], slips[index]
            force[node], limited[node] = curved[index], False
            surfaces[node] = np.column_stack((slip.real, -slip.imag))
            angle[node] = np.angle(slip[1] - slip[0], deg=True)
        force[nodes] = np.minimum(force[nodes], _level_ground_limit(situation, depths[nodes]))
    return Wedges(force, angle, surfaces, limited)


def _searched_depths(situation: Situation) -> Array:
    top, toe = situation.contact_top, situation.toe
    changes = np.array([situation.formation, *(stratum.top for stratum in situation.strata)])
    depths = merged(np.linspace(top, toe, _SEARCHED_DEPTHS + 1), changes[(changes > top) & (changes < toe)])
    return depths[1:][np.diff(depths) > 1e-3 * (toe - top)]


@lru_cache(maxsize=256)
def _searched(unmobilised: Situation, step: int) -> Array:
    return BlockSearch(unmobilised.mobilised(_FACTOR_STEP**step), _searched_depths(unmobilised)).critical()


def _adapted(situation: Situation, depths: Array) -> tuple[Array, Points]:
    """The shapes found at the nearest depths and factors, and blends of them, each worked out afresh at every node."""
    searched, top = _searched_depths(situation), situation.contact_top
    place = np.interp(depths, searched, np.arange(len(searched)))
    above = place.astype(int)
    below = np.minimum(above + 1, len(searched) - 1)

    def between_depths(numbers: Array) -> Array:
        trials = np.array([numbers[:, above], numbers[:, below]] * 2)
        trials[2:, 0] += np.log((depths - top) / (searched[[above, below]] - top))
        blends = trials[::2] + (place - above) * (trials[1::2] - trials[::2])
        return np.concatenate((trials, blends))

    step = round(math.log(situation.mobilisation, _FACTOR_STEP), 9)
    steps = sorted({math.floor(step), math.ceil(step)})
    found = [between_depths(_searched(situation.unmobilised, each)) for each in steps]
    if len(found) > 1:
        found.append(found[0] + step % 1 * (found[1] - found[0]))
    trials = np.concatenate(found)
    forces = BlockForces(situation)
    mechanisms = Shapes(forces).mechanisms(np.concatenate(trials, axis=1), np.tile(depths, len(trials)))
    values = forces.force(mechanisms, np.tile(forces.contact(depths), len(trials)))
    best = values.reshape(len(trials), -1).argmin(axis=0) * len(depths) + np.arange(len(depths))
    return values[best], mechanisms.slip[:, best].T


def _rankine_force(situation: Situation, depths: Array) -> Array:
    """A lower bound under level ground, which blocks with a mean friction angle can wrongly pass beneath."""
    column = situation.front
    smooth = column._replace(passive_ratio=0 * column.passive_ratio, adhesion=0 * column.adhesion)
    pressure = level_front_pressure(situation, smooth, situation.formation, passive=True)
    grid = merged(pressure.edges, depths)
    return np.interp(depths, grid, pressure.on(grid).running_force())


def _level_ground_limit(situation: Situation, depths: Array) -> Array:
    """The force under level ground at the berm's top, with a spiral's coefficient for the weight of each layer.

    Blocks that only slide are up to 2% too strong where a rough wall pushes dense soil. The spiral is static, so in an
    earthquake it only keeps the force from exceeding the static one.
    """
    if situation.inertia:
        still = _level_ground_limit(replace(situation, earthquake=None), depths)
        return np.minimum(still, level_passive_force(situation, depths))
    column, crest = situation.front, float(situation.surface.z.min())
    edges = merged(cut(column.top, crest, situation.toe), depths)
    band = column.band(edges[:-1])
    bands, place = np.unique(band, return_inverse=True)
    angle = np.arctan(column.friction[bands])
    delta = angle * column.passive_ratio[bands]
    spiral = [spiral_passive_coefficient(*angles) for angles in zip(angle.tolist(), delta.tolist(), strict=True)]
    excess = np.maximum(horizontal_coefficient(angle, delta, passive=True) - spiral, 0.0)[place]
    stress = np.maximum(column.effective_stress(np.array((edges[:-1], edges[1:])), band) - column.stress_at(crest), 0.0)
    saving = np.interp(depths, edges, Profile(edges, *(excess * stress)).running_force())
    return level_passive_force(situation, depths) - saving
