"""Digging a model stage by stage."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.fe.collapse import Collapse, run_on
from solvers.fe.model import Model, Staged, carried_into
from solvers.fe.newton import Newton
from solvers.fe.readings import fields_of, flow_net_of, prop_forces, wall_response
from solvers.fe.results import StageResult
from solvers.fe.stepping import load_steps
from solvers.fe.system import State
from solvers.fe.wording import likely_reason

_BEYOND = 0.05
"""A collapse is confirmed under this further share of the stage's change in load."""


class Dug(NamedTuple):
    result: StageResult
    staged: Staged
    state: State


def dig(model: Model, report: Callable[[float], None] = lambda _: None) -> Iterator[Dug]:
    """Up to the first stage that does not converge. `report` takes the number of stages done, with fractions."""
    newton, state = Newton(model.limits), model.at_rest()
    for number in range(len(model.site.stages)):
        staged, reached, collapse = model.staged(number), 0.0, None
        state = carried_into(state, staged.system)
        while reached < 1 and collapse is None:
            start = reached
            for step in load_steps(newton, staged.system, state, staged.load):
                if step.balanced:
                    reached, state = 1 - (1 - start) * (1 - step.at), step.state
                report(number + reached)
            if reached < 1:
                beyond, carried = min(reached + _BEYOND, 1.0), staged.system.forces(state)
                load = carried + (staged.load - carried) * (beyond - reached) / (1 - reached)
                if isinstance(outcome := run_on(model, staged._replace(load=load), step.state), Collapse):
                    collapse = outcome
                else:
                    reached, state = beyond, outcome
        yield Dug(_result(model, staged, state, reached, collapse), staged, state)
        if collapse:
            return


def _result(model: Model, staged: Staged, state: State, reached: float, collapse: Collapse | None) -> StageResult:
    result = StageResult(
        name=staged.situation.stage or "Excavation",
        converged=reached == 1,
        share_reached=reached,
        reason=likely_reason(collapse.failure) if collapse else None,
        situation=staged.situation,
        fields=fields_of(model, staged, state),
        flow_net=flow_net_of(model, staged),
    )
    if not result.converged:
        return result
    wall = wall_response(model, staged, state)
    return replace(
        result,
        max_deflection=float(np.abs(wall.deflection).max()),
        max_bending_moment=float(np.abs(wall.bending_moment).max()),
        max_shear=float(np.abs(wall.shear).max()),
        prop_forces=prop_forces(staged, state),
        wall=wall,
    )
