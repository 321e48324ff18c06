"""The greatest horizontal force that an abutment can take, by one theory."""

import math

from solvers.abutment.inputs import Abutment, BearingSoil, Block, Theory
from solvers.abutment.ovesen import ovesen_factor
from solvers.abutment.results import Capacity, Point
from solvers.abutment.slices import Wedge
from solvers.coefficients.answers import FRICTIONLESS
from solvers.coefficients.roughness import roughness_ratio
from solvers.coefficients.static_theories import level_coefficients


def capacity(project: Abutment, theory: Theory) -> Capacity:
    """Raises NoAnswerError where the theory has none."""
    block = project.abutment
    wedge = wedge_of(block, project.backfill)
    coefficient, top, foot = _pressures(wedge, theory, passive=True)
    passive = (top + foot) / 2 * block.height
    surface: tuple[Point, ...] = ()
    if theory == "log_spiral":
        spiral = wedge.spiral()
        passive, surface = spiral.horizontal, tuple((x, depth) for x, depth in spiral.surface().tolist())
    active = _active_force(project, theory)
    factor = ovesen_factor(block, coefficient, wedge.friction_angle)
    base_shear = _base_shear(project, _uplift(wedge, theory, passive))
    widened = factor * passive - active + _base_shear(project, _uplift(wedge, theory, factor * passive))
    return Capacity(
        theory,
        coefficient=coefficient,
        passive=passive,
        active=active,
        base_shear=base_shear,
        ovesen_factor=factor,
        total=(passive - active + base_shear) * block.width,
        total_three_dimensional=widened * block.width,
        surface=surface,
    )


def wedge_of(block: Block, soil: BearingSoil) -> Wedge:
    """The soil over a buried block is a surcharge with no strength."""
    return Wedge(
        block.height,
        soil.unit_weight,
        math.radians(soil.friction_angle),
        math.radians(soil.wall_friction_angle),
        soil.cohesion,
        soil.wall_adhesion,
        soil.surcharge + soil.unit_weight * block.top_depth,
    )


def uplift(project: Abutment, found: Capacity) -> float:
    """The backfill's upward shear on the whole face in plane strain, in kN."""
    return _uplift(wedge_of(project.abutment, project.backfill), found.theory, found.passive) * project.abutment.width


def adhesion_taken(wedge: Wedge, theory: Theory) -> float:
    """In kPa. The stress fields of Janbu and EN 1997-1 tie adhesion to wall friction."""
    if theory == "rankine":
        return 0.0
    if theory in ("janbu", "eurocode") and wedge.friction_angle >= FRICTIONLESS:
        return wedge.cohesion * roughness_ratio(wedge.friction_angle, wedge.wall_friction)
    return wedge.adhesion


def _pressures(wedge: Wedge, theory: Theory, *, passive: bool) -> tuple[float, float, float]:
    """The coefficient of weight, and the horizontal pressures at the top and the foot of the face."""
    adhesion_ratio = wedge.adhesion / wedge.cohesion if wedge.cohesion else 0.0
    weight, surcharge, cohesion = level_coefficients(
        theory, wedge.friction_angle, wedge.wall_friction, adhesion_ratio, passive=passive
    )
    top = surcharge * wedge.surcharge + (cohesion if passive else -cohesion) * wedge.cohesion
    return weight, top, top + weight * wedge.unit_weight * wedge.height


def _active_force(project: Abutment, theory: Theory) -> float:
    soil, height = project.active_side, project.abutment.height
    if soil is None:
        return 0.0
    _, top, foot = _pressures(wedge_of(project.abutment, soil), theory, passive=False)
    if soil.suction or top >= 0:
        return (top + foot) / 2 * height
    return max(foot, 0.0) ** 2 / (foot - top) * height / 2


def _uplift(wedge: Wedge, theory: Theory, passive: float) -> float:
    friction = 0.0 if theory == "rankine" else math.tan(wedge.wall_friction)
    return passive * friction + adhesion_taken(wedge, theory) * wedge.height


def _base_shear(project: Abutment, uplift: float) -> float:
    base, block = project.base, project.abutment
    if base is None:
        return 0.0
    normal = max(base.vertical_load / block.width - uplift, 0.0)
    return base.adhesion * (block.thickness or 0.0) + normal * math.tan(math.radians(base.friction_angle))
