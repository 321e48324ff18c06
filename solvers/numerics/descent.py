"""Quasi-Newton descent from many starts at once, so that one call of the objective serves them all."""

from collections.abc import Callable

import numpy as np

from solvers.model.profile import Array, Indices
from solvers.numerics.interruption import checkpoint

Objective = Callable[[Array, Indices], Array]
"""Takes points as columns, and the start that each belongs to. It is infinite where a point is not allowed."""

_STEPS = np.array([3.0, 1.0, 0.3, 0.06, 0.006])
_NUDGE = 1e-6
_LONGEST_STEP = 0.5
_SETTLED = 2e-6


def descend(objective: Objective, starts: Array, iterations: int) -> tuple[Array, Array]:
    """BFGS with forward differences. Takes and returns a column a start, with the values reached."""
    size, count = starts.shape
    points, values = starts.T.copy(), objective(starts, np.arange(count))
    identity = np.eye(size)
    inverse = np.tile(identity, (count, 1, 1))
    moves, gradients = np.zeros((2, count, size))
    stalls = np.where(np.isfinite(values), 0, 2)

    def around(live: Indices, offsets: Array) -> Array:
        trials = (points[live, None] + offsets).reshape(-1, size)
        return objective(np.ascontiguousarray(trials.T), live.repeat(offsets.shape[-2])).reshape(len(live), -1)

    for _ in range(iterations):
        checkpoint()
        live = np.flatnonzero(stalls < 2)
        if not len(live):
            break
        gradient = (around(live, _NUDGE * identity) - values[live, None]) / _NUDGE
        gradient[~np.isfinite(gradient)] = 0.0
        inverse[live] = _updated(inverse[live], moves[live], gradient - gradients[live])
        direction = -np.einsum("nij,nj->ni", inverse[live], gradient)
        direction /= np.maximum(np.abs(direction).max(axis=1, keepdims=True) / _LONGEST_STEP, 1.0)
        tried = around(live, _STEPS[:, None] * direction[:, None])
        gain = np.maximum(values[live] - tried.min(axis=1), 0.0)
        moves[live] = (_STEPS[tried.argmin(axis=1)] * (gain > 0))[:, None] * direction
        points[live] += moves[live]
        values[live] -= gain
        gradients[live] = gradient
        # A blocked start tries once more, straight downhill.
        inverse[live[gain == 0]] = 0.1 * identity
        stalls[live] = np.where(gain > _SETTLED, 0, stalls[live] + 1)
    return points.T, values


def _updated(inverse: Array, move: Array, change: Array) -> Array:
    curvature = (move * change).sum(axis=1, keepdims=True)
    weight = (curvature > 1e-14) / np.maximum(curvature, 1e-14)
    bent = np.einsum("nij,nj->ni", inverse, change)
    half = weight * ((1 + weight * (change * bent).sum(axis=1, keepdims=True)) * move / 2 - bent)
    outer = half[:, :, None] * move[:, None, :]
    return np.asarray(inverse + outer + outer.transpose(0, 2, 1))
