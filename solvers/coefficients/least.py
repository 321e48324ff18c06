"""The least of a smooth function of one angle, in plain floats: numpy's overhead would be most of the cost."""

from collections.abc import Callable

_GOLDEN = 0.3819660112501051
_MOST_STEPS = 100
_FIRST_SPREAD = 0.02
_CLOSE = 0.1
"""A parabola through points this close is trusted to have found the least."""


def least_between(function: Callable[[float], float], low: float, high: float, start: float, tolerance: float) -> float:
    """Where it is least, by Brent's (1973) parabolas and golden sections. The ends are never evaluated."""
    # Three close points make the first step Newton's.
    spread = min(_FIRST_SPREAD, (start - low) / 2, (high - start) / 2)
    before, after = start - spread, start + spread
    points = sorted(((function(start), start), (function(before), before), (function(after), after)))
    (value, best), (second_value, second), (third_value, third) = points
    low, high = (low, start) if best == before else (start, high) if best == after else (before, after)
    step = earlier_step = 2 * (high - low)
    for _ in range(_MOST_STEPS):
        if best - low <= 2 * tolerance and high - best <= 2 * tolerance:
            break
        wider = low - best if best - low > high - best else high - best
        one, other = (best - second) * (value - third_value), (best - third) * (value - second_value)
        vertex = ((best - third) * other - (best - second) * one) / (2 * (one - other)) if one != other else 2 * wider
        if abs(vertex) < abs(earlier_step) / 2 and low < best + vertex < high:
            if abs(vertex) < tolerance and abs(second - third) < _CLOSE:
                break
            earlier_step, step = step, vertex
        else:
            earlier_step, step = wider, _GOLDEN * wider
        if abs(step) < tolerance:
            step = tolerance if wider > 0 else -tolerance
        trial = best + step
        trial_value = function(trial)
        if trial_value <= value:
            low, high = (best, high) if step > 0 else (low, best)
            third, third_value, second, second_value = second, second_value, best, value
            best, value = trial, trial_value
        else:
            low, high = (low, trial) if step > 0 else (trial, high)
            if trial_value <= second_value or second == best:
                third, third_value, second, second_value = second, second_value, trial, trial_value
            elif trial_value <= third_value or third in (best, second):
                third, third_value = trial, trial_value
    return best
