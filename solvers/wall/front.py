"""What every berm method gives: the limiting pressures on the front of the wall."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.coefficients.level_ground import LevelGround
from solvers.model.column import Column
from solvers.model.profile import Array, Mask, Profile
from solvers.model.situation import Situation
from solvers.results import Caution, Node
from solvers.wall.surcharge import strip_stress
from solvers.wall.westergaard import westergaard_pressure


class Wedges(NamedTuple):
    """The critical mechanism from each of some depths."""

    force: Array
    angle: Array
    """Degrees above the horizontal, where the surface leaves the wall."""
    surfaces: Array | Sequence[Array]
    limited: Mask
    """Whether the search ended on one of its limits of angle."""


WedgeSearch = Callable[[Situation, Array, Mask], Wedges]
"""Takes the depths, and which of them are passive."""


@dataclass(frozen=True)
class Front:
    passive: Profile
    active: Profile
    water: Profile
    nodes: tuple[Node, ...] = ()
    surfaces: tuple[Array, ...] = ()
    cautions: tuple[Caution, ...] = ()
    ground_depth: float | None = None
    surcharge: float | None = None


FrontMethod = Callable[[Situation, float | None], Front]
"""Takes the pivot. Without one it gives both states over the whole wall, and nothing for display."""


def water_on_front(situation: Situation, column: Column, ground: float) -> Profile:
    """Standing water down to the ground, and pore water below."""
    pore = column.pore_profile(ground, situation.toe)
    if situation.inertia:
        pore += westergaard_pressure(situation).scaled(-1)
    surface = situation.water.depth_in_front
    if surface is None or surface >= ground:
        return pore
    return Profile.line(surface, ground, 0.0, situation.water.unit_weight * (ground - surface)) + pore


def level_front(
    situation: Situation, column: Column, ground: float, *, passive: bool, surcharge: float = 0.0
) -> LevelGround:
    """Level ground in front, under its standing water and surcharges."""
    standing = float(situation.water.standing_pressure(np.array(ground)))
    added = strip_stress(situation.strips_in_front, column, ground, situation.toe, passive=passive)
    return LevelGround(column, ground, situation.toe, surcharge, standing, added)


def level_front_pressure(
    situation: Situation, column: Column, ground: float, *, passive: bool, surcharge: float = 0.0
) -> Profile:
    level = level_front(situation, column, ground, passive=passive, surcharge=surcharge)
    return level.pressure(passive=passive, inertia=situation.inertia)
