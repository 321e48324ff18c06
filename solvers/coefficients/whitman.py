"""Whitman's (1991) increment on the active pressure, as Anvar and Ghahramani (1995) give it.

It is a straight line through Mononobe and Okabe's results for a vertical wall, level dry sand with φ′ near 35°, and
no vertical acceleration.
"""

import math

from solvers.coefficients.answers import NoAnswerError

DYNAMIC = 0.75
GREATEST_KH = 0.35
"""Beyond it the line falls ever further below Mononobe and Okabe's curve."""


def whitman_increment(kh: float) -> float:
    """ΔK = 0.75 kh, to add to the static active coefficient."""
    if not 0 <= kh < math.inf:
        raise NoAnswerError("kh must be at least 0")
    return DYNAMIC * kh
