"""The zero extension line coefficients of Anvar and Ghahramani (1995)."""

from math import radians

from solvers.coefficients.zero_extension_line import zero_extension_line
from solvers.validation.case import Case, Target, Tolerance

CASES = (
    Case(
        "Anvar and Ghahramani (1995)",
        "Equation 20, φ′ = 39°, δ = 18°, ν = 4°",
        lambda: zero_extension_line(radians(39), radians(18), radians(4)),
        [Target("static coefficient", 0.176, Tolerance(5e-4)), Target("dynamic coefficient", 0.917, Tolerance(5e-4))],
    ),
)
