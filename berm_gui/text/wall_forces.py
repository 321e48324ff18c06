"""Shear, bending moment and prop force as they are reported: at round depths, and the largest over all cases."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from solvers.model.situation import Situation
from solvers.results import CaseResult, CheckResult, MethodResult

_STEPS = (0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0)
_MOST_STEPS = 30
_SAME_DEPTH = 1e-6


class Station(NamedTuple):
    depth: float
    net_pressure: float
    shear: float
    bending_moment: float


def stations(situation: Situation, wall: MethodResult) -> list[Station]:
    """Just above each round depth and each peak, and also just below where shear jumps or the pressure reverses."""
    forces = wall.internal_forces
    if forces is None:
        return []
    table = np.column_stack([forces.depths, forces.net_pressure, forces.shear, forces.bending_moment])
    length = wall.design_toe_depth or situation.toe
    step = next(size for size in _STEPS if size * _MOST_STEPS >= length)
    loads = [situation.prop_depth or 0.0, *(load.depth for load in situation.section.line_loads)]
    peaks = [
        forces.depths[find(values)]
        for values in (forces.shear, forces.bending_moment)
        for find in (np.argmin, np.argmax)
        if abs(values[find(values)]) > 1e-3 * abs(values).max()
    ]
    rows: list[Station] = []
    for depth in sorted([*np.arange(0, length, step), length, situation.formation, situation.toe, *loads, *peaks]):
        if rows and depth - rows[-1].depth < _SAME_DEPTH:
            continue
        at = table[abs(forces.depths - depth) < _SAME_DEPTH]
        if not len(at):
            at = np.array([[np.interp(depth, forces.depths, column) for column in table.T]])
        above, below = Station(*at[0].tolist()), Station(*at[-1].tolist())
        rows.append(above)
        if abs(above.shear - below.shear) > 0.01 or above.net_pressure * below.net_pressure < 0:
            rows.append(below)
    return rows


class Effect(NamedTuple):
    key: str
    label: str
    unit: str
    of: Callable[[MethodResult], float | None]


EFFECTS = (
    Effect("bending_moment", "Bending moment", "kNm/m", lambda wall: wall.max_bending_moment),
    Effect("shear", "Shear", "kN/m", lambda wall: wall.max_shear),
    Effect("prop_force", "Prop force", "kN/m", lambda wall: wall.prop_force),
)


def largest_effects(result: CheckResult) -> Iterator[tuple[Effect, float, CaseResult]]:
    """The case that governs the verdict is often not the one that sizes the wall or its prop."""
    for effect in EFFECTS:
        found = [(value, case) for case in result.cases if (value := effect.of(case.wall)) is not None]
        if found:
            yield effect, *max(found, key=lambda pair: abs(pair[0]))


def governing_index(result: CheckResult) -> int:
    return next(index for index, case in enumerate(result.cases) if case.situation is result.situation)
