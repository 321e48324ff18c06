"""The passive coefficients of Kerisel and Absi (1990). They are inclined, and ours are horizontal."""

from collections.abc import Callable
from functools import partial
from math import cos, radians

import numpy as np

from solvers.berm.curved import curved_mechanisms
from solvers.coefficients.log_spiral import log_spiral
from solvers.model.situation import situations
from solvers.validation.case import Case, Target, percent
from solvers.validation.sections import section, soil

_FRICTION_ANGLES = range(10, 41, 5)
_SMOOTH, _ROUGH = (1.42, 1.7, 2.05, 2.45, 3.0, 3.7, 4.6), (1.59, 2.05, 2.75, 3.7, 5.3, 8.0, 12.0)


def _by_spiral(friction: float, ratio: float, slope: float = 0) -> float:
    angle = radians(friction)
    return log_spiral(angle, ratio * angle, slope * angle, passive=True).weight


def _by_blocks(friction: float, ratio: float) -> float:
    situation = situations(section(3, 4, soil(friction, passive=ratio)))[0]
    return float(curved_mechanisms(situation, np.array([7.0]), np.array([True])).force[0]) / (20 * 4**2 / 2)


def _series(
    name: str, horizontal: Callable[[float, float], float], ratio: float, published: tuple[float, ...], within: float
) -> Case:
    return Case(
        "Kerisel and Absi (1990), from a transcription",
        name,
        lambda: [horizontal(friction, ratio) / cos(radians(ratio * friction)) for friction in _FRICTION_ANGLES],
        [
            Target(f"inclined Kp at {friction}°", value, percent(within))
            for friction, value in zip(_FRICTION_ANGLES, published, strict=True)
        ],
    )


_rising, _falling = partial(_by_spiral, slope=0.4), partial(_by_spiral, slope=-0.4)

CASES = (
    _series("Log spiral, δ = 0", _by_spiral, 0, _SMOOTH, 4),
    _series("Log spiral, δ = ⅔ φ′", _by_spiral, 2 / 3, _ROUGH, 4),
    _series("Log spiral, δ = 0, slope 0.4 φ′", _rising, 0, (1.52, 1.91, 2.45, 3.2, 4.2, 5.7, 8.1), 4),
    _series("Log spiral, δ = ⅔ φ′, slope 0.4 φ′", _rising, 2 / 3, (1.73, 2.35, 3.4, 5.0, 7.8, 13.0, 24.5), 4),
    _series("Log spiral, δ = ⅔ φ′, slope −0.4 φ′", _falling, 2 / 3, (1.43, 1.72, 2.1, 2.55, 3.2, 4.1, 5.4), 4),
    _series("Curved, δ = 0", _by_blocks, 0, _SMOOTH, 6),
    _series("Curved, δ = ⅔ φ′", _by_blocks, 0.667, _ROUGH, 6),
)
