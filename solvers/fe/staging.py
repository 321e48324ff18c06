"""Digging a model stage by stage."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.fe.model import Model, Staged, carried_into
from solvers.fe.newton import Newton
from solvers.fe.readings import fields_of, flow_net_of, prop_forces, wall_response
from solvers.fe.results import StageResult
from solvers.fe.stepping import load_steps
from solvers.fe.system import State


class Dug(NamedTuple):
    result: StageResult
    staged: Staged
    state: State
    collapse: State | None
    """In a stage that does not converge: where its last step failed."""


def dig(model: Model, report: Callable[[float], None] = lambda _: None) -> Iterator[Dug]:
    """Up to the first stage that does not converge. `report` takes the number of stages done, with fractions."""
    newton, state = Newton(model.limits), model.at_rest()
    for number in range(len(model.site.stages)):
        staged, reached = model.staged(number), 0.0
        state = carried_into(state, staged.system)
        for step in load_steps(newton, staged.system, state, staged.load):
            if step.balanced:
                reached, state = step.at, step.state
            report(number + reached)
        yield Dug(_result(model, staged, state, reached), staged, state, None if reached == 1 else step.state)
        if reached < 1:
            return


def _result(model: Model, staged: Staged, state: State, reached: float) -> StageResult:
    result = StageResult(
        name=staged.situation.stage or "Excavation",
        converged=reached == 1,
        share_reached=reached,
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
