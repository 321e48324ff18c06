"""Many one-dimensional minimisations at once: samples to find every dip, then safeguarded Newton steps in each."""

from collections.abc import Callable

import numpy as np

from solvers.model.profile import Array, Indices

Objective = Callable[[Array], Array]
"""The value of each of some problems at a trial point of its own. Flat arrays are much quicker than broadcasting."""

_SAMPLES = np.linspace(0.0, 1.0, 9)[:, None]
_STENCIL = np.array([[-1.0], [0.0], [1.0]])
_RESOLUTION = 1e-4
"""Share of a range: the step of the differences, and the last bisection."""
_LAST_NEWTON_STEP = 10.0
"""In resolutions. The error after it is about its square."""
_MOST_STEPS = 40


def local_minima(
    objective_for: Callable[[Indices], Objective], low: Array, high: Array
) -> tuple[Indices, Array, Array]:
    """The range, position and value of each minimum that the samples reveal. Every range gives at least one."""
    width, count = high - low, len(low)
    points = low + width * _SAMPLES
    values = objective_for(np.concatenate([np.arange(count)] * len(_SAMPLES)))(points.ravel()).reshape(points.shape)
    falls = values[1:] < values[:-1]
    dips = np.ones(values.shape, dtype=bool)
    dips[1:] = falls
    dips[:-1] &= ~falls
    sample, problem = dips.nonzero()
    low, high, width = low[problem], high[problem], width[problem]
    sampled, sampled_value = points[dips], values[dips]

    objective = objective_for(np.concatenate((problem, problem, problem)))
    delta, reach = width * _RESOLUTION, width * _SAMPLES[1, 0]
    first, last = low + delta, high - delta
    left, right = np.maximum(sampled - reach, first), np.minimum(sampled + reach, last)
    inner = (sample > 0) & (sample < len(_SAMPLES) - 1)
    before, after = values[sample - inner, problem], values[sample + inner, problem]
    vertex = sampled - reach * (after - before) / (2 * (after + before - 2 * sampled_value) + 1e-200)
    # A start on the end of a range would stay there if a small hump hid the dip beyond it.
    point = np.where(inner, vertex, (left + right) / 2)
    stencil, last_step = delta * _STENCIL, delta * _LAST_NEWTON_STEP
    for _ in range(_MOST_STEPS):
        before, here, after = objective((point + stencil).ravel()).reshape(3, -1)
        rise = after - before
        # From a point that is worse than the sample, the way down leads back towards the sample.
        rising = np.where(here > sampled_value, point > sampled, rise > 0)
        left, right = np.where(rising, left, point), np.where(rising, point, right)
        step = rise / np.maximum(2 * (after + before - here - here), 1e-200)
        newton = np.minimum(np.maximum(point - delta * step, first), last)
        inside = (newton >= left) & (newton <= right)
        previous, point = point, np.where(inside, newton, (left + right) / 2)
        if (np.abs(point - previous) <= np.where(inside, last_step, delta)).all():
            break
    value = objective_for(problem)(point)
    return problem, np.where(value < sampled_value, point, sampled), np.minimum(value, sampled_value)


def least_in_groups(group: Indices, value: Array) -> Indices:
    """Where each group has its least value, in the order of the groups."""
    order = np.lexsort((value, group))
    ordered = group[order]
    first = np.ones(len(order), dtype=bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return order[first]
