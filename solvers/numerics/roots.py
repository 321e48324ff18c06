"""One bracketed root. scipy.optimize would cost every check half a second and 40 MB to load."""

from collections.abc import Callable

_MOST_STEPS = 200


def bracketed_root(function: Callable[[float], float], one: float, other: float, tolerance: float) -> float:
    """By Chandrupatla's (1997) method: inverse quadratic interpolation where it is safe, and bisection elsewhere.

    The function must change sign between the two points. The result is a point at which it was evaluated.
    """
    a, b, value_a, value_b = one, other, function(one), function(other)
    share = value_a / (value_a - value_b) if value_a != value_b else 0.5
    for _ in range(_MOST_STEPS):
        if value_a == 0 or value_b == 0 or abs(b - a) <= 2 * tolerance:
            break
        margin = tolerance / abs(b - a)
        trial = a + min(max(share, margin), 1 - margin) * (b - a)
        value = function(trial)
        if (value > 0) == (value_a > 0):
            c, value_c = a, value_a
        else:
            c, value_c, b, value_b = b, value_b, a, value_a
        a, value_a = trial, value
        position, height = (a - b) / (c - b), (value_a - value_b) / (value_c - value_b)
        share = 0.5
        if height**2 < position and (1 - height) ** 2 < 1 - position:
            share = value_a / (value_b - value_a) * value_c / (value_b - value_c)
            share += (c - a) / (b - a) * value_a / (value_c - value_a) * value_b / (value_c - value_b)
    return a if abs(value_a) <= abs(value_b) else b
