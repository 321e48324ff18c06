"""The two hyperbolas of load against deflection: P = y / (A + B y) up to the capacity, and level beyond it."""

import numpy as np

from solvers.abutment.results import Curve, Method

_POINTS = 40
_PLATEAU = 1.25
"""The curve runs on to this many times the peak's deflection, so that a spring table ends level."""


def duncan_mokwa(capacity: float, initial_stiffness: float, failure_ratio: float) -> Curve:
    return _hyperbola("duncan_mokwa", capacity, 1 / initial_stiffness, failure_ratio / capacity)


def log_spiral_hyperbolic(capacity: float, secant_stiffness: float, peak_deflection: float) -> Curve:
    """Shamsabadi's, by Collett's equations 3.8 and 3.9. Stiffness times deflection must reach the capacity."""
    linear = secant_stiffness * peak_deflection
    a = peak_deflection / (2 * linear - capacity)
    b = 2 * (linear - capacity) / (capacity * (2 * linear - capacity))
    return _hyperbola("log_spiral_hyperbolic", capacity, a, b)


def _hyperbola(method: Method, capacity: float, a: float, b: float) -> Curve:
    peak = a * capacity / (1 - b * capacity)
    # Equal steps in the logarithm of A + B y spread the error of straight lines between the points.
    bend = max(b * peak / a, 1e-6)
    deflections = peak * np.expm1(np.linspace(0, np.log1p(bend), _POINTS + 1)[:-1]) / bend
    return Curve(
        method,
        deflections=(*deflections.tolist(), peak, _PLATEAU * peak),
        forces=(*(deflections / (a + b * deflections)).tolist(), capacity, capacity),
        capacity=capacity,
        peak_deflection=peak,
        initial_stiffness=1 / a,
        secant_stiffness=(1 - b * capacity / 2) / a,
    )
