"""The strength factor of one stage: reduction until the ground is seen to collapse, with its face spared if asked."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.fe.collapse import Collapse, run_on
from solvers.fe.model import SOIL, Model, Staged
from solvers.fe.newton import Newton
from solvers.fe.reduction import GREATEST_FACTOR, reductions
from solvers.fe.sparing import THICKNESSES, skin
from solvers.fe.system import State
from solvers.model.profile import Array

_BEYOND = 1.01
"""A collapse is confirmed at this many times the last factor that stood. More would blur the mechanism."""


class Strength(NamedTuple):
    stands: float
    collapse: Collapse | None
    """None if the search reached its limit."""
    skin: float
    """The thickness of the soil that was spared, m."""
    slips: tuple[float, ...]
    """The factors at which the berm slipped under thinner skins."""


def find_strength(model: Model, staged: Staged, state: State, tick: Callable[[], None]) -> Strength:
    """From a state in equilibrium. `tick` is called after each step."""
    stage, stands, staged = staged.situation, 1.0, model.frozen(staged, state)
    spare = model.site.section.finite_elements.spare_face
    slips: list[float] = []
    for share in THICKNESSES if spare else (0.0,):
        thickness = share * float(np.ptp(stage.ground.z))
        stands, state, collapse = _search(model, staged, state, stands, thickness, tick)
        found = Strength(stands, collapse, thickness * bool(skin(model, stage, stands, thickness).any()), tuple(slips))
        if collapse is None or collapse.failure != "face" or not found.skin:
            break
        slips.append(stands)
    return found


def _search(
    model: Model, staged: Staged, state: State, stands: float, thickness: float, tick: Callable[[], None]
) -> tuple[float, State, Collapse | None]:
    def factors(beyond: float) -> list[Array]:
        factor = stands * beyond
        each = [np.array(factor)] * len(model.parts)
        if thickness:
            each[SOIL] = np.where(skin(model, staged.situation, factor, thickness), 1.0, factor)
        return each

    while True:
        for found in reductions(Newton(model.limits), staged.system, state, staged.load, factors):
            tick()
            if stands * found.stands >= GREATEST_FACTOR:
                break
        stands, state = stands * found.stands, found.state
        if found.collapse is None:
            return stands, state, None
        outcome = run_on(model, staged._replace(system=staged.system.weakened(factors(_BEYOND))), found.collapse)
        if isinstance(outcome, Collapse):
            return stands, state, outcome
        stands, state = stands * _BEYOND, outcome
