"""Pore pressures on both sides of the wall: dry, hydrostatic, or the linear seepage of Padfield and Mair (1984)."""

from dataclasses import dataclass

import numpy as np

from solvers.model.profile import Array
from solvers.model.section import Water


@dataclass(frozen=True)
class WaterSide:
    depth: float
    gradient: float
    """Down to the toe, kPa/m."""
    deep_gradient: float
    """Below the toe, where water no longer flows down the wall's back: never less than hydrostatic."""
    suction_gradient: float
    toe: float

    def pressure_and_gradient(self, depth: float) -> tuple[float, float]:
        """Just below a depth."""
        if depth < self.depth:
            return self.suction_gradient * (depth - self.depth), self.suction_gradient
        turn = max(self.toe, self.depth)
        if depth < turn:
            return self.gradient * (depth - self.depth), self.gradient
        return self.gradient * (turn - self.depth) + self.deep_gradient * (depth - turn), self.deep_gradient


@dataclass(frozen=True)
class Seepage:
    behind: WaterSide | None
    front: WaterSide | None
    unit_weight: float
    flows: bool
    """Whether water seeps round the toe. It cannot unless both tables are above it."""

    @property
    def depth_behind(self) -> float | None:
        return self.behind.depth if self.behind else None

    @property
    def depth_in_front(self) -> float | None:
        return self.front.depth if self.front else None

    def stands_above(self, depth: float) -> bool:
        return self.front is not None and self.front.depth < depth

    def standing_pressure(self, depth: Array) -> Array:
        """Of free water in front of the wall."""
        if self.front is None:
            return np.zeros_like(depth)
        return self.unit_weight * np.maximum(depth - self.front.depth, 0.0)


def seepage(
    water: Water, depth_behind: float | None, depth_in_front: float | None, toe: float, gravity: float = 1.0
) -> Seepage:
    weight = water.unit_weight * gravity
    if water.model == "dry" or depth_behind is None or depth_in_front is None:
        return Seepage(None, None, weight, flows=False)
    length_behind, length_front = toe - depth_behind, toe - depth_in_front
    flows = water.model == "linear_seepage" and min(length_behind, length_front) > 0
    behind = front = weight
    if flows:
        behind = 2 * length_front / (length_behind + length_front) * weight
        front = 2 * length_behind / (length_behind + length_front) * weight
    return Seepage(
        WaterSide(depth_behind, behind, max(behind, weight), 0.0, toe),
        WaterSide(depth_in_front, front, max(front, weight), water.suction_factor * front, toe),
        weight,
        flows,
    )
