"""The balanced state that gives a wall's bending moment and prop force."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from solvers.model.situation import Situation
from solvers.numerics.roots import bracketed_root
from solvers.results import InternalForces, WallPressures
from solvers.wall.arrangements import arrangements
from solvers.wall.equilibrium import Limits
from solvers.wall.front import FrontMethod
from solvers.wall.internal_forces import internal_forces, prop_force
from solvers.wall.strength_factor import Balance

_TRIAL_LENGTHS = 9
_LEAST_SHARE = 1e-3
_BALANCED = 1e-6
"""A reserve this small is the rounding of the strength factor."""


class StructuralForces(NamedTuple):
    diagrams: InternalForces
    bending_moment: float
    shear: float
    prop_force: float | None
    design_toe_depth: float | None


class _State(NamedTuple):
    toe: float
    pressures: WallPressures
    passive_share: float = 1.0


def structural_forces(method: FrontMethod, situation: Situation, balance: Balance) -> StructuralForces | None:
    """Design values where a wall passes under partial factors, and otherwise those at its strength factor.

    Weakening design strengths until the whole wall balances would factor them twice, so the wall is shortened instead.
    """
    stands = balance.always_stands if balance.factor is None else balance.factor >= 1
    if situation.factors.name and stands:
        states = [_just_balanced(limits, situation) for limits in arrangements(situation, method(situation, None))]
        if states[0] is not None:
            return _greatest([state for state in states if state], situation, None)
    if balance.factor is None or balance.pressures is None:
        return None
    states = [_State(situation.toe, balance.pressures)]
    if situation.section.line_loads or any(strip.variable for strip in situation.strips_behind):
        mobilised = situation.mobilised(balance.factor)
        others = arrangements(mobilised, method(mobilised, None))
        if len(others) > 1:
            states += [_just_balanced(limits, situation) for limits in others]
    return _greatest([state for state in states if state], situation, balance.factor)


def _just_balanced(limits: Limits, situation: Situation) -> _State | None:
    """The wall shortened until it only just stands. At its shortest, its passive pressures are reduced instead."""

    @cache
    def turning(toe: float, share: float) -> tuple[float, WallPressures]:
        return limits.reduced(toe, share).worst_turning()

    def state(toe: float, share: float) -> _State | None:
        reserve, pressures = turning(toe, share)
        # The reserve jumps where the wall carries no load at all.
        return _State(toe, pressures, share) if abs(reserve) < 1e-4 else None

    longer = limits.toe
    if turning(longer, 1.0)[0] < _BALANCED:
        return state(longer, 1.0)
    for toe in np.linspace(longer, _shortest(limits, situation), _TRIAL_LENGTHS)[1:].tolist():
        if turning(toe, 1.0)[0] < 0:
            return state(bracketed_root(lambda trial: turning(trial, 1.0)[0], toe, longer, 1e-9), 1.0)
        longer = toe
    if turning(longer, _LEAST_SHARE)[0] >= 0:
        return None
    log_share = bracketed_root(lambda trial: turning(longer, math.exp(trial))[0], math.log(_LEAST_SHARE), 0.0, 1e-9)
    return state(longer, math.exp(log_share))


def _shortest(limits: Limits, situation: Situation) -> float:
    """The wall that is left out must have nothing to carry: no load, and no soil that the front cannot hold back."""
    held = limits.front_passive + limits.front_water
    unheld = (limits.behind_active + limits.behind_water + held.scaled(-1)).positive_part()
    bottoms = unheld.edges[1:][unheld.start + unheld.end > 1e-6].tolist()
    return float(min(max([situation.formation, *bottoms, *(depth for depth, _ in limits.line_loads)]), limits.toe))


def _greatest(states: list[_State], situation: Situation, factor: float | None) -> StructuralForces:
    drawn = [
        internal_forces(
            state.pressures, situation.toe, situation.prop_depth, _wording(situation, state, factor, states)
        )
        for state in states
    ]
    moments = [float(np.abs(diagrams.bending_moment).max()) for diagrams in drawn]
    worst = moments.index(max(moments))
    force = None if situation.prop_depth is None else max((prop_force(state.pressures) for state in states), key=abs)
    shear = max(float(np.abs(diagrams.shear).max()) for diagrams in drawn)
    return StructuralForces(drawn[worst], moments[worst], shear, force, states[worst].toe if factor is None else None)


def _wording(situation: Situation, state: _State, factor: float | None, states: list[_State]) -> str:
    name = situation.factors.name
    length = f"the {state.toe:.2f} m of wall that balance" if state.toe < situation.toe else "the whole wall"
    if state.passive_share < 1:
        length += f" with {state.passive_share:.0%} of the passive pressure"
    if factor is None:
        text = f"Design values, {name}: factored actions and design strengths on {length}."
    elif name:
        text = f"Not design values: {name} actions, and design strengths divided by {factor:.3f}, on {length}."
    else:
        text = f"Limit state: characteristic actions, and strengths divided by {factor:.3f}, on {length}."
    if len(states) > 1:
        text += " Loads are arranged for the greatest moment"
        text += "." if situation.prop_depth is None else ", and separately for the greatest prop force."
    return text
