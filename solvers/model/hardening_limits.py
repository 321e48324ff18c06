"""Which Hardening Soil parameters can hold together, and the range of one that cannot. This loads no scipy."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from solvers.model.hardening import HardeningParameters
from solvers.model.hardening_stiffness import Stiffness, stiffness_of
from solvers.model.problems import FieldPath, Problem
from solvers.model.profile import Array, Mask

LEAST_FRICTION = 1.0
_STEPS = 40
_E50_TOLERANCE = 0.01


def hardening_conflicts(
    given: HardeningParameters | None, friction_angle: float | None, cohesion: float, path: FieldPath
) -> Iterator[Problem]:
    """`path` is the soil's, and an undrained soil has no friction angle."""
    if given is None:
        return
    table = (*path, "hardening_soil")
    if friction_angle is None:
        yield Problem(table, "is for drained soil only: remove it, or give a friction angle in place of su")
        return
    if friction_angle < LEAST_FRICTION:
        reason = f"must be from {LEAST_FRICTION:g} to 60° in Hardening Soil, whose stiffness depends on c′ cot φ′"
        yield Problem((*path, "friction_angle"), reason, friction_angle)
        return
    problems = list(_plain_conflicts(given, friction_angle, table))
    yield from problems
    if not problems and (reason := _oedometer_refusal(given, friction_angle, cohesion)):
        yield Problem((*table, "oedometer_modulus"), reason, given.oedometer_modulus)


def _plain_conflicts(given: HardeningParameters, friction_angle: float, table: FieldPath) -> Iterator[Problem]:
    initial = 2 * given.secant_modulus / (2 - given.failure_ratio)
    if given.unloading <= initial:
        reason = f"must be above the hyperbola's initial modulus, 2 E50 / (2 − Rf) = {initial:,.0f} kPa"
        yield Problem((*table, "unloading_modulus"), reason, given.unloading)
    active = math.tan(math.radians(45 - friction_angle / 2)) ** 2
    if given.first_loading_k0(friction_angle) <= active:
        reason = f"must be above the active limit, {active:.3f} at φ′ = {friction_angle:g}°, and at most 0.99"
        yield Problem((*table, "normally_consolidated_k0"), reason, given.normally_consolidated_k0)


@lru_cache(maxsize=256)
def _oedometer_refusal(given: HardeningParameters, friction_angle: float, cohesion: float) -> str:
    too_soft, too_stiff = _faults(given, friction_angle, cohesion, np.array([given.oedometer]))
    if not (too_soft[0] or too_stiff[0]):
        return ""
    start = "is" if given.oedometer_modulus else "is taken as E50, which is"
    fault = "too stiff for the cap to give" if too_stiff[0] else "so soft that the cap would lower E50"
    if (allowed := oedometer_range(given, friction_angle, cohesion)) is None:
        return f"{start} {fault}, and no other value would do: raise unloading_modulus or normally_consolidated_k0"
    return f"{start} {fault}: with the other parameters it must be from {allowed[0]:,.0f} to {allowed[1]:,.0f} kPa"


def oedometer_range(given: HardeningParameters, friction_angle: float, cohesion: float) -> tuple[float, float] | None:
    """The least and greatest Eoed that go with the other parameters, to half a percent on the safe side."""
    trials = np.unique(np.ceil(np.geomspace(given.secant_modulus / 100, 4 * given.unloading, 2000)))
    allowed = trials[~np.logical_or(*_faults(given, friction_angle, cohesion, trials))]
    return (float(allowed[0]), float(allowed[-1])) if len(allowed) else None


def cap_lowers_e50(given: HardeningParameters, friction_angle: float, cohesion: float) -> bool:
    """Much cohesion can do this with parameters that are accepted."""
    return bool(_cap_overshoots_hyperbola(stiffness_of(given, friction_angle, cohesion), given.failure_ratio)[0])


def _faults(given: HardeningParameters, friction_angle: float, cohesion: float, moduli: Array) -> tuple[Mask, Mask]:
    """Whether each Eoed is too soft, and whether too stiff."""
    with np.errstate(all="ignore"):
        real, frictional = (stiffness_of(given, friction_angle, each, moduli) for each in (cohesion, 0.0))
        too_stiff = ~_cap_governs_oedometer(real, given.first_loading_k0(friction_angle), moduli)
        # Without cohesion: with it, every cap is reached before half the strength if the cell pressure is low enough.
        return _cap_overshoots_hyperbola(frictional, given.failure_ratio) & ~too_stiff, too_stiff


def _cap_governs_oedometer(stiffness: Stiffness, at_rest: float, moduli: Array) -> Mask:
    """The plastic strain that Eoed leaves room for must be no less than the hyperbola asks along that path."""
    vertical = stiffness.reference
    before, after = (stiffness.plastic_strain(each, at_rest * each) for each in (0.999 * vertical, 1.001 * vertical))
    elastic = (1 - 2 * stiffness.poisson * at_rest) / (stiffness.unloading * stiffness.scale(at_rest * vertical))
    room = 1 / moduli - elastic >= (after - before) / (0.002 * vertical)
    return np.asarray(room & (stiffness.cap_shape > 0) & (stiffness.cap_modulus > 0))


def _cap_overshoots_hyperbola(stiffness: Stiffness, failure_ratio: float) -> Mask:
    """At half the strength, in a normally consolidated triaxial test at the reference pressure."""
    cell = stiffness.reference
    deviator = np.linspace(0, 1, _STEPS + 1)[:, None] * failure_ratio * stiffness.limit(cell) / 2
    mean = cell + deviator / 3
    size = np.sqrt(mean**2 + deviator**2 / stiffness.cap_shape)
    rate = (1 / 3 + deviator / (stiffness.cap_shape * mean)) / (stiffness.cap_modulus * stiffness.scale(size))
    on_cap = (rate[1:] + rate[:-1]) / 2 * np.diff(size, axis=0)
    on_hyperbola = stiffness.plastic_strain(cell + deviator, cell)
    excess = np.maximum(on_cap - np.diff(on_hyperbola, axis=0), 0.0).sum(axis=0)
    return np.asarray(excess > _E50_TOLERANCE * (on_hyperbola[-1] + deviator[-1] / stiffness.unloading))
