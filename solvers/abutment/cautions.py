"""Warnings about an abutment's capacities and curves. Those about its triaxial tests come with Collett's method."""

from collections.abc import Iterator, Mapping

from solvers.abutment.capacity import adhesion_taken, uplift, wedge_of
from solvers.abutment.inputs import THEORY_LABELS, Abutment, Theory
from solvers.abutment.results import METHOD_LABELS, Capacity, Curve, Method
from solvers.results import Caution

_PLANAR_WALL_FRICTION = 0.4
"""Duncan and Mokwa's limit on δ/φ for Coulomb's plane."""
_LARGE_OVESEN_FACTOR = 2.0
_GREATEST_DISAGREEMENT = 1.25
_LARGE_DEFLECTION = 0.1
"""Of the height."""


def capacity_cautions(project: Abutment, capacities: Mapping[Theory, Capacity]) -> Iterator[Caution]:
    soil, block, spiral = project.backfill, project.abutment, capacities["log_spiral"]
    if "coulomb" in capacities and soil.wall_friction_angle > _PLANAR_WALL_FRICTION * soil.friction_angle:
        yield Caution(
            "coulomb_overestimates",
            "With wall friction above 0.4 φ′, Coulomb's plane overstates the capacity. Use the log spiral.",
        )
    implied = adhesion_taken(wedge_of(block, soil), "janbu")
    if abs(implied - soil.wall_adhesion) > 0.1 * soil.cohesion:
        yield Caution(
            "implied_adhesion",
            f"Janbu and EN 1997-1 take the wall adhesion as c′ tan δ / tan φ′ = {implied:.1f} kPa, in place of the "
            f"{soil.wall_adhesion:g} kPa given. Allow for that when you compare the theories.",
        )
    if spiral.ovesen_factor > _LARGE_OVESEN_FACTOR:
        yield Caution(
            "large_ovesen_factor",
            f"Ovesen's factor is {spiral.ovesen_factor:.2f} by the log spiral. It is a fit to model tests: confirm a "
            f"factor above {_LARGE_OVESEN_FACTOR:g} by other means before relying on it.",
        )
    if project.natural_soil is not None:
        yield Caution(
            "natural_soil_left_out",
            "These capacities and curves take all the soil to be backfill, and are too high if the wedge reaches "
            "weaker natural soil. Only a push by finite elements counts the natural soil.",
        )
    if block.top_depth > block.height:
        yield Caution(
            "deep_block",
            "The block lies deeper than its own height, so the soil may flow round it before a wedge lifts. Check it "
            "as a deep anchor too.",
        )
    if project.base is not None and 0 < project.base.vertical_load < (lift := uplift(project, spiral)):
        yield Caution(
            "block_lifts",
            f"By the log spiral the backfill lifts the block with {lift:.0f} kN, more than its vertical load of "
            f"{project.base.vertical_load:g} kN. Unless it is held down, reduce the wall friction and adhesion.",
        )
    if project.base is not None and project.base.friction_angle > 0 and project.base.vertical_load == 0:
        yield Caution("no_vertical_load", "The base's friction carries nothing without a vertical load. Give one.")
    if any(found.active < 0 for found in capacities.values()):
        yield Caution(
            "suction_counted",
            "The totals count on soil pulling at the back of the block. That is lost as soon as a gap opens: do not "
            "design with it.",
        )
    if pushed := [THEORY_LABELS[theory] for theory, found in capacities.items() if found.total <= 0]:
        yield Caution(
            "no_net_capacity",
            f"By {', '.join(pushed)} the active side pushes harder than the backfill and the base resist, with no load "
            "on the block. Check the two soils and their surcharges.",
        )


def curve_cautions(project: Abutment, spiral_force: float, curves: Mapping[Method, Curve]) -> Iterator[Caution]:
    """Takes the log spiral's capacity as the curves count it."""
    if curves and (project.base is not None or project.active_side is not None):
        yield Caution(
            "curves_of_backfill_only",
            "The curves are the backfill's resistance alone. Model the base and the active side separately.",
        )
    for method, curve in curves.items():
        if (share := curve.peak_deflection / project.abutment.height) > _LARGE_DEFLECTION + 1e-9:
            yield Caution(
                "large_deflection",
                f"The {METHOD_LABELS[method]} curve peaks at {curve.peak_deflection:.2f} m, {share:.0%} of the height. "
                "It ignores the change of shape, and the load tests in the manual peaked at 3 to 5%. Rely on its early "
                "part only, and try a stiffer curve too.",
            )
    from_tests = curves.get("collett")
    if from_tests and not 1 / _GREATEST_DISAGREEMENT <= from_tests.capacity / spiral_force <= _GREATEST_DISAGREEMENT:
        yield Caution(
            "strengths_disagree",
            f"The triaxial tests give {from_tests.capacity:.0f} kN, and the backfill's friction angle and cohesion "
            f"give {spiral_force:.0f} kN. Check that they describe the same soil.",
        )
