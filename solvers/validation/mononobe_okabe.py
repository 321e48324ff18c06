"""Published Mononobe-Okabe coefficients."""

from math import cos, radians

from solvers.coefficients.mononobe_okabe import mononobe_okabe
from solvers.validation.case import Case, Target, Tolerance, percent

_FRICTION = radians(30)

CASES = (
    Case(
        "FHWA GEC 11, example E7, quoted second-hand",
        "Mononobe-Okabe, φ′ = δ = 30°, kh = 0.206",
        lambda: [mononobe_okabe(_FRICTION, _FRICTION, 0.206, passive=False) / cos(_FRICTION)],
        [Target("inclined Ka", 0.4785, percent(0.1))],
    ),
    Case(
        "EN 1998-5 Annex E, as in the XC test suite",
        "Mononobe-Okabe, φ′ = 30°, kh = 0.24, kv = 0.12",
        lambda: [mononobe_okabe(_FRICTION, 0, 0.24, 0.12, passive=passive) for passive in (False, True)],
        [Target("Ka", 0.48562, Tolerance(5e-6)), Target("Kp", 2.6, Tolerance(5e-4))],
    ),
)
