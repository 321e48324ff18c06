"""Active pressure on a vertical wall under level dry sand, by zero extension lines: Anvar and Ghahramani (1995)."""

import math
from typing import NamedTuple

from solvers.coefficients.answers import FRICTIONLESS, SLACK, NoAnswerError, mohr_angle, require_angles
from solvers.coefficients.rankine import rankine


class ZeroExtension(NamedTuple):
    """The horizontal pressure at depth z is γ z (static + kh × dynamic)."""

    static: float
    dynamic: float


def usual_dilation(friction_angle: float) -> float:
    """The authors' φ′ − 35°, and not below zero."""
    return max(friction_angle - math.radians(35), 0.0)


def zero_extension_line(friction_angle: float, wall_friction: float, dilation: float) -> ZeroExtension:
    """Equations 18 and 19, with the exponential term inside the bracket that cos(β + ν) multiplies.

    The paper prints it outside, which does not give its own 0.176 and 0.917. On a rough wall, with ν well below φ,
    the static coefficient is less than Coulomb's, and so unsafe.
    """
    require_angles(friction_angle, wall_friction)
    _require_sand(friction_angle, dilation)
    sin, cos = math.sin, math.cos
    sine, cosine = sin(friction_angle), cos(friction_angle)
    xi = math.pi / 4 - dilation / 2
    psi = mohr_angle(wall_friction, friction_angle)
    beta = xi + (wall_friction - psi) / 2
    growth = 2 * (1 - sine * sin(dilation)) / (cosine * cos(dilation)) * sine / cosine + math.tan(dilation)
    lag, decay = math.atan(growth), math.exp(-(xi - beta) * growth)
    # sin(ψ − δ) / sin ψ, in a form that holds for a smooth wall.
    traction = cos(wall_friction) - sine * cos(psi)
    scale = traction * cos(wall_friction) / (cos(dilation) * cosine) ** 2

    def static_fan(ray: float) -> float:
        return cos(lag) * (sine * sin(ray - lag) + cos(ray - lag + dilation))

    def dynamic_fan(ray: float) -> float:
        return cos(lag) * (sine * cos(ray - lag) - sin(ray - lag + dilation))

    wedge, reach = sin(beta) * cos(dilation), cos(beta + dilation)
    static = wedge * (sin(beta + dilation) - sine * cos(beta))
    static += reach * (static_fan(beta) + decay * (cos(xi) * cos(dilation) * (1 - sine) - static_fan(xi)))
    dynamic = wedge * (reach + sine * sin(beta))
    dynamic += reach * (dynamic_fan(beta) + decay * (sin(xi) * cos(dilation) * (1 + sine) - dynamic_fan(xi)))
    if min(static, dynamic) <= 0:
        raise NoAnswerError("the field of zero extension lines needs tension on the wall")
    return ZeroExtension(scale * static, scale * dynamic)


def approximate_zero_extension_line(friction_angle: float, dilation: float) -> ZeroExtension:
    """Equation 21, tan²(45° − φ/2) and tan(45° − ν/2), which the authors offer for φ′ from 35° to 45°."""
    static = rankine(friction_angle, passive=False).weight
    _require_sand(friction_angle, dilation)
    return ZeroExtension(static, math.tan(math.pi / 4 - dilation / 2))


def _require_sand(friction_angle: float, dilation: float) -> None:
    if friction_angle < FRICTIONLESS:
        raise NoAnswerError("the theory is for soil with friction")
    if not 0 <= dilation <= friction_angle + SLACK:
        raise NoAnswerError("the dilation angle must be from 0° to the friction angle")
