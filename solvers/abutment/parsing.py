"""The one door between plain data and a valid abutment, and the rules that its fields must satisfy together."""

from collections.abc import Iterator, Mapping
from typing import Any

from solvers.abutment.inputs import Abutment, DeformingSoil, TriaxialTest
from solvers.model.hardening_limits import hardening_conflicts
from solvers.model.parsing import parse_table
from solvers.model.problems import FieldPath, Problem


def parse_abutment(data: Mapping[str, Any]) -> Abutment:
    """A valid abutment, or an InputError that names every field at fault."""
    return parse_table(Abutment, data, _conflicts)


def _conflicts(project: Abutment) -> Iterator[Problem]:
    yield from _soil_conflicts(project.backfill, "backfill")
    if project.active_side is not None:
        yield from _soil_conflicts(project.active_side, "active_side")
    if project.natural_soil is not None:
        yield from _soil_conflicts(project.natural_soil, "natural_soil")
    if project.base is not None and project.base.adhesion > 0 and project.abutment.thickness is None:
        yield Problem(("abutment", "thickness"), "is missing: base adhesion acts over the thickness")
    for index, test in enumerate(project.triaxial_tests):
        yield from triaxial_conflicts(test, ("triaxial_tests", index))


def _soil_conflicts(soil: DeformingSoil, key: str) -> Iterator[Problem]:
    if soil.friction_angle == 0 and soil.cohesion == 0:
        yield Problem((key, "friction_angle"), "leaves the soil with no strength: give a friction angle or cohesion", 0)
    if soil.wall_friction_angle > soil.friction_angle:
        reason = f"must be at most the friction angle, {soil.friction_angle:g}°"
        yield Problem((key, "wall_friction_angle"), reason, soil.wall_friction_angle)
    yield from hardening_conflicts(soil.hardening_soil, soil.friction_angle, soil.cohesion, (key,))
    if soil.dilation_angle > soil.friction_angle:
        reason = f"must be at most the friction angle, {soil.friction_angle:g}°"
        yield Problem((key, "dilation_angle"), reason, soil.dilation_angle)
    if soil.wall_adhesion > soil.cohesion:
        yield Problem(
            (key, "wall_adhesion"), f"must be at most the cohesion, {soil.cohesion:g} kPa", soil.wall_adhesion
        )


def triaxial_conflicts(test: TriaxialTest, path: FieldPath = ()) -> Iterator[Problem]:
    where = (*path, "points")
    greatest = max(strain for strain, _ in test.points)
    if greatest >= 1:
        yield Problem(where, f"reach a strain of {greatest:g}: give strain as a fraction, so that 5% is 0.05")
    if test.points[0][0] == greatest:
        yield Problem(where, "start at their greatest strain: give them in the order recorded, compression positive")
    elif not any(strain > 0 and deviator > 0 for strain, deviator in test.points):
        yield Problem(where, "show no compression: strain and deviator stress are positive in compression")
