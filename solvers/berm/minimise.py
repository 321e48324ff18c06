"""Many one-dimensional minimisations at once: samples to find every dip, then safeguarded Newton steps in each."""

from collections.abc import Callable

import numpy as np

from solvers.model.profile import Array, Indices

Objective = Callable[[Array], Array]
"""Values at rows of trial points, one column a problem."""

_SAMPLES = np.linspace(0.0, 1.0, 9)[:, None]
_STENCIL = np.array([[-1.0], [0.0], [1.0]])
_RESOLUTION = 1e-4
"""Share of a range: the step of the differences, and the last step. Newton's next error is about its square."""
_MOST_STEPS = 40


def local_minima(
    objective_for: Callable[[Indices | slice], Objective], low: Array, high: Array
) -> tuple[Indices, Array, Array]:
    """The range, position and value of each minimum that the samples reveal. Every range gives at least one."""
    width = high - low
    values = objective_for(slice(None))(low + width * _SAMPLES)
    falls = values[1:] < values[:-1]
    dips = np.ones(values.shape, dtype=bool)
    dips[1:] = falls
    dips[:-1] &= ~falls
    sample, problem = dips.nonzero()
    low, high, width = low[problem], high[problem], width[problem]
    sampled, sampled_value = low + width * _SAMPLES[sample, 0], values[sample, problem]

    objective = objective_for(problem)
    delta, reach = width * _RESOLUTION, width * _SAMPLES[1, 0]
    left, right = np.maximum(sampled - reach, low + delta), np.minimum(sampled + reach, high - delta)
    point = np.minimum(np.maximum(sampled, left), right)
    stencil = delta * _STENCIL
    for _ in range(_MOST_STEPS):
        before, here, after = objective(point + stencil)
        rise, bend = after - before, after + before - 2 * here
        rising = rise > 0
        left, right = np.where(rising, left, point), np.where(rising, point, right)
        newton = point - delta * rise / np.maximum(2 * bend, 1e-200)
        following = np.where((newton >= left) & (newton <= right), newton, (left + right) / 2)
        settled = (np.abs(following - point) <= delta).all()
        point = following
        if settled:
            break
    value = objective(point[None])[0]
    better = value < sampled_value
    return problem, np.where(better, point, sampled), np.minimum(value, sampled_value)


def least_in_groups(group: Indices, value: Array) -> Indices:
    """Where each group has its least value, in the order of the groups."""
    order = np.lexsort((value, group))
    ordered = group[order]
    first = np.ones(len(order), dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return order[first]
