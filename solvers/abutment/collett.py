"""Collett's (2018) load against deflection, from triaxial tests."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.abutment.capacity import wedge_of
from solvers.abutment.elasticity import influence
from solvers.abutment.inputs import Abutment
from solvers.abutment.mobilisation import (
    DISTINCT_PRESSURES,
    GREATEST_FRICTION_ANGLE,
    GREATEST_SCATTER,
    Envelope,
    envelopes,
)
from solvers.abutment.ovesen import ovesen_factor
from solvers.abutment.results import CollettStep, CollettWorking, Curve
from solvers.abutment.slices import Wedge, sliced_spiral
from solvers.results import Caution


class CollettOutcome(NamedTuple):
    curve: Curve | None
    working: CollettWorking | None
    warnings: tuple[Caution, ...]


def collett(project: Abutment) -> CollettOutcome:
    """No curve, and a warning that says why, if the tests cannot give one."""
    pressures = [test.cell_pressure for test in project.triaxial_tests]
    if not pressures:
        return CollettOutcome(None, None, ())
    if max(pressures) < DISTINCT_PRESSURES * min(pressures):
        return _refused(
            "too_few_cell_pressures",
            "it needs triaxial tests at two cell pressures or more to tell friction from cohesion, and has only "
            f"{min(pressures):.4g} kPa. Add a test at a cell pressure that differs by 10% or more",
        )
    fits = envelopes(project.triaxial_tests, project.curves.strain_steps)
    if not fits:
        return _refused("unusable_tests", "at no strain do all the triaxial tests carry load. Check their columns")
    steepest = max(fits, key=lambda fit: fit.friction_angle)
    if steepest.friction_angle > GREATEST_FRICTION_ANGLE:
        return _refused(
            "unusable_tests",
            f"the triaxial tests give a friction angle of {steepest.friction_angle:.0f}° at {steepest.strain:.2%} "
            f"strain, and the most is {GREATEST_FRICTION_ANGLE:g}°. Check their cell pressures and units",
        )

    wedge = wedge_of(project.abutment, project.backfill)
    confining_stress = wedge.surcharge + wedge.unit_weight * wedge.height * 2 / 3
    distances, factors, length = influence(project.abutment, project.backfill.poissons_ratio)
    steps = tuple(_step(project, wedge, fit, confining_stress, length) for fit in fits)
    working = CollettWorking(steps, confining_stress, distances, factors, length)
    peak = max(range(len(steps)), key=lambda index: steps[index].force)
    advancing = _advancing(steps, peak)
    warnings = (*_fit_cautions(fits, peak), *_range_cautions(working, pressures, peak, len(advancing)))
    return CollettOutcome(_curve(advancing), working, warnings)


def _refused(code: str, reason: str) -> CollettOutcome:
    return CollettOutcome(None, None, (Caution(code, f"Collett's method gives no curve: {reason}."),))


def _step(project: Abutment, backfill: Wedge, fit: Envelope, confining_stress: float, length: float) -> CollettStep:
    block, friction = project.abutment, math.radians(fit.friction_angle)
    wedge = backfill._replace(
        friction_angle=friction,
        wall_friction=min(backfill.wall_friction, friction),
        cohesion=fit.cohesion,
        adhesion=min(backfill.adhesion, fit.cohesion),
    )
    spiral = sliced_spiral(wedge)
    factor = 1.0
    if project.curves.three_dimensional:
        factor = ovesen_factor(block, Wedge(1, 2, friction, wedge.wall_friction).spiral().horizontal, friction)
    modulus = fit.deviator_at(confining_stress) / fit.strain
    return CollettStep(
        strain=fit.strain,
        mean_stresses=tuple(fit.mean_stresses.tolist()),
        deviator_stresses=tuple(fit.deviator_stresses.tolist()),
        slope=fit.slope,
        intercept=fit.intercept,
        fitted_cohesion=fit.fitted_cohesion,
        friction_angle=fit.friction_angle,
        cohesion=fit.cohesion,
        wall_friction_angle=math.degrees(wedge.wall_friction),
        surface=spiral.surface,
        slice_forces=spiral.slice_forces,
        passive=spiral.force,
        secant_modulus=modulus,
        deflection=factor * spiral.force / block.height * length / modulus,
        force=factor * spiral.force * block.width,
    )


def _advancing(steps: Sequence[CollettStep], peak: int) -> list[CollettStep]:
    """The steps that a wall pushed steadily forward passes through, worked outward from the peak."""
    kept = [steps[peak]]
    for step in reversed(steps[:peak]):
        if step.deflection < kept[0].deflection:
            kept.insert(0, step)
    for step in steps[peak + 1 :]:
        if step.deflection > kept[-1].deflection:
            kept.append(step)
    return kept


def _curve(steps: Sequence[CollettStep]) -> Curve:
    deflections = (0.0, *(step.deflection for step in steps))
    forces = (0.0, *(step.force for step in steps))
    capacity = max(forces)
    past = next(index for index, force in enumerate(forces) if force >= capacity / 2)
    half_way = float(np.interp(capacity / 2, forces[past - 1 : past + 1], deflections[past - 1 : past + 1]))
    return Curve(
        "collett",
        deflections,
        forces,
        capacity=capacity,
        peak_deflection=deflections[forces.index(capacity)],
        initial_stiffness=forces[1] / deflections[1],
        secant_stiffness=capacity / 2 / half_way,
    )


def _fit_cautions(fits: Sequence[Envelope], peak: int) -> Iterator[Caution]:
    if negative := [fit for fit in fits if fit.fitted_cohesion < -0.005]:
        worst = min(negative, key=lambda fit: fit.fitted_cohesion)
        yield Caution(
            "negative_cohesion",
            f"The triaxial tests fit a negative cohesion at {len(negative)} of {len(fits)} strains, down to "
            f"{worst.fitted_cohesion:.2f} kPa at {worst.strain:.2%}. There it is taken as zero, and the friction angle "
            "is fitted again. If it is more than a few kPa, check that the samples had the same density.",
        )
    if falling := [fit for fit in fits if fit.free_slope < -1e-9]:
        yield Caution(
            "negative_friction",
            f"At {len(falling)} of {len(fits)} strains, from {falling[0].strain:.2%}, the triaxial tests get weaker as "
            "the cell pressure rises. There the friction angle is taken as zero. Check the cell pressures and the "
            "seating of the samples.",
        )
    if fits[peak].scatter > GREATEST_SCATTER:
        yield Caution(
            "scattered_tests",
            f"At the peak a triaxial test misses the fitted strength by {fits[peak].scatter:.0%}. Use tests of one "
            "soil at one density.",
        )


def _range_cautions(working: CollettWorking, pressures: Sequence[float], peak: int, kept: int) -> Iterator[Caution]:
    steps, stress = working.steps, working.confining_stress
    if not min(pressures) / 2 <= stress <= 2 * max(pressures):
        cohesion = steps[peak].cohesion
        doubt = f", and the peak's cohesion of {cohesion:.1f} kPa may not exist there" if cohesion >= 0.05 else ""
        yield Caution(
            "stress_outside_tests",
            f"The backfill stands at {stress:.0f} kPa, and the cell pressures run from {min(pressures):.0f} to "
            f"{max(pressures):.0f} kPa. Collett's stiffness and strength are extrapolated{doubt}. "
            "Test nearer the backfill's stress.",
        )
    if peak == len(steps) - 1:
        yield Caution(
            "no_peak",
            f"Collett's curve is still rising where the shortest triaxial test ends, at {steps[-1].strain:.2%} strain. "
            "It shows no peak and no softening.",
        )
    if kept < len(steps):
        yield Caution(
            "steps_left_out",
            f"At {len(steps) - kept} of {len(steps)} strains the wall would have to move back, so Collett's curve "
            "leaves them out. Look for seating errors or noise in the triaxial tests.",
        )
