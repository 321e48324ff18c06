"""The soils of either kind of project, and what a fit changes in one."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from solvers.abutment.inputs import Abutment, DeformingSoil, TriaxialTest
from solvers.fe import inputs as section_inputs
from solvers.model.hardening import HardeningParameters
from solvers.model.hardening_limits import hardening_conflicts, oedometer_range
from solvers.model.problems import FieldPath, InputError, path_text
from solvers.model.section import Section
from solvers.model.soil import Soil
from solvers.push import inputs as abutment_inputs
from solvers.soil_test.fitting import Fit

AnySoil = Soil | DeformingSoil


class Changes(NamedTuple):
    values: Mapping[str, Any]
    """Plain data, by the soil's keys."""
    notes: tuple[str, ...]
    """A sentence for what follows from the fit, and for each other value that it moves."""


def soils_of(project: Section | Abutment) -> dict[FieldPath, AnySoil]:
    if isinstance(project, Section):
        return dict(section_inputs.soils_of(project))
    return {(key,): soil for key, soil in abutment_inputs.soils_of(project).items()}


def soil_title(path: FieldPath, soil: AnySoil) -> str:
    place = f"Layer {int(path[1]) + 1}" if path[0] == "layers" else " ".join(map(str, path)).replace("_", " ")
    return f"{place.capitalize()} ({soil.name})"


def soil_named(project: Section | Abutment, name: str | None) -> FieldPath:
    """By its key or its name. Without either, the first."""
    soils = soils_of(project)
    if name is None:
        return next(iter(soils))
    found = [path for path in soils if path_text(path) == name] or [path for path in soils if soils[path].name == name]
    if len(found) != 1:
        choices = ", ".join(f"{path_text(path)} ({soil.name})" for path, soil in soils.items())
        raise InputError(f"{name} names {'several soils' if found else 'no soil'}: the soils are {choices}")
    return found[0]


def stored_tests(project: Section | Abutment, path: FieldPath) -> tuple[TriaxialTest, ...]:
    """An abutment's tests are of its backfill."""
    return project.triaxial_tests if isinstance(project, Abutment) and path == ("backfill",) else ()


def as_specimen(soil: AnySoil, changes: Mapping[str, Any] | None = None) -> Soil:
    values = {**soil.model_dump(exclude_none=True), **(changes or {})}
    return Soil.model_validate({key: value for key, value in values.items() if key in Soil.model_fields})


def changes_for(soil: AnySoil, fit: Fit) -> Changes:
    """Whatever else the soil has is kept, unless it cannot hold together with the fit."""
    notes = ["If the fit is applied, every analysis takes its φ′ and c′, which are peak values and not cautious ones."]
    if not soil.hardening_soil:
        notes.append("Finite elements change from Mohr-Coulomb to Hardening Soil.")
    values: dict[str, Any] = {"friction_angle": fit.friction_angle, "cohesion": fit.cohesion}
    for key, limit, unit in (
        ("dilation_angle", fit.friction_angle, "°"),
        ("wall_friction_angle", fit.friction_angle, "°"),
        ("wall_adhesion", fit.cohesion, " kPa"),
    ):
        if (old := getattr(soil, key, None) or 0.0) > limit:
            values[key] = limit
            notes.append(f"The {key.replace('_', ' ')} falls from {old:g} to {limit:g}{unit}, the fitted strength.")
    table = soil.hardening_soil.model_dump(exclude_none=True) if soil.hardening_soil else {}
    table |= {"secant_modulus": fit.secant_modulus, "stress_exponent": fit.power, "failure_ratio": fit.failure_ratio}
    values["hardening_soil"] = _consistent(table, fit, notes)
    return Changes(values, tuple(notes))


def _consistent(table: dict[str, Any], fit: Fit, notes: list[str]) -> dict[str, Any]:
    while True:
        given = HardeningParameters.model_validate(table)
        if (problem := next(hardening_conflicts(given, fit.friction_angle, fit.cohesion, ()), None)) is None:
            return table
        key = str(problem.path[-1])
        if key == "oedometer_modulus" and (allowed := oedometer_range(given, fit.friction_angle, fit.cohesion)):
            nearest = min(max(given.oedometer, allowed[0]), allowed[1])
            if nearest != given.oedometer:
                notes.append(f"Eoed becomes {nearest:,.0f} kPa, the nearest to {given.oedometer:,.0f} the fit allows.")
                table[key] = nearest
                continue
        spare = [each for each in (key, "unloading_modulus", "normally_consolidated_k0") if each in table]
        if not (spare := [each for each in spare if each != "oedometer_modulus"]):
            raise InputError(f"the fitted values make no Hardening Soil, since {problem}")
        notes.append(f"The {spare[0]} of {table.pop(spare[0]):g} does not suit the fit, and returns to its default.")
