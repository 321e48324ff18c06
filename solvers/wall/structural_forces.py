"""The balanced state that gives a wall's bending moment and prop force."""

from typing import NamedTuple

import numpy as np

from solvers.berm.front import FrontMethod
from solvers.model.situation import Situation
from solvers.results import InternalForces, WallPressures
from solvers.roots import bracketed_root
from solvers.wall.arrangements import arrangements
from solvers.wall.equilibrium import Limits
from solvers.wall.internal_forces import internal_forces, prop_force
from solvers.wall.strength_factor import Balance

_TRIAL_LENGTHS = 9
_BALANCED = 1e-6
"""A reserve this small is the rounding of the strength factor."""


class StructuralForces(NamedTuple):
    diagrams: InternalForces
    bending_moment: float
    prop_force: float | None
    design_toe_depth: float | None


class _State(NamedTuple):
    toe: float
    pressures: WallPressures


def structural_forces(method: FrontMethod, situation: Situation, balance: Balance) -> StructuralForces | None:
    """Design values where a wall passes under partial factors, and otherwise those at its strength factor.

    Weakening design strengths until the whole wall balances would factor them twice, so the wall is shortened instead.
    """
    stands = balance.always_stands if balance.factor is None else balance.factor >= 1
    if situation.factors.name and stands:
        states = [_needed_length(limits, situation) for limits in arrangements(situation, method(situation, None))]
        if states[0] is not None:
            return _greatest([state for state in states if state], situation, None)
    if balance.factor is None or balance.pressures is None:
        return None
    states = [_State(situation.toe, balance.pressures)]
    if situation.section.line_loads or any(strip.variable for strip in situation.strips_behind):
        mobilised = situation.mobilised(balance.factor)
        others = arrangements(mobilised, method(mobilised, None))
        if len(others) > 1:
            states += [_needed_length(limits, situation) for limits in others]
    return _greatest([state for state in states if state], situation, balance.factor)


def _needed_length(limits: Limits, situation: Situation) -> _State | None:
    """Coming up from the toe, the first length at which the wall only just stands. It keeps every line load."""
    known: dict[float, tuple[float, WallPressures]] = {}

    def reserve(toe: float) -> float:
        if toe not in known:
            known[toe] = limits.down_to(toe).worst_turning()
        return known[toe][0]

    longer = limits.toe
    if reserve(longer) < _BALANCED:
        return _State(longer, known[longer][1])
    shortest = max(situation.contact_top, limits.prop_depth or 0.0, *(depth for depth, _ in limits.line_loads)) + 1e-6
    for toe in np.linspace(longer, min(shortest, longer), _TRIAL_LENGTHS)[1:].tolist():
        if reserve(toe) < 0:
            root = bracketed_root(reserve, toe, longer, 1e-9)
            # The reserve jumps where a wall this short carries no load at all.
            return _State(root, known[root][1]) if abs(reserve(root)) < 1e-4 else None
        longer = toe
    return None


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
    return StructuralForces(drawn[worst], moments[worst], force, states[worst].toe if factor is None else None)


def _wording(situation: Situation, state: _State, factor: float | None, states: list[_State]) -> str:
    name = situation.factors.name
    length = f"the {state.toe:.2f} m of wall that balance" if state.toe < situation.toe else "the whole wall"
    if factor is None:
        text = f"Design values, {name}: factored actions and design strengths on {length}."
    elif name:
        text = f"Not design values: {name} actions, and design strengths divided by {factor:.2f}, on {length}."
    else:
        text = f"Limit state: characteristic actions, and strengths divided by {factor:.2f}, on {length}."
    if len(states) > 1:
        text += " Loads are arranged for the greatest moment"
        text += "." if situation.prop_depth is None else ", and separately for the greatest prop force."
    return text
