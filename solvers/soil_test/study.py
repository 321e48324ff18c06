"""A soil as it is given and as it is fitted, each put through the tests."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from solvers.abutment.inputs import Abutment, TriaxialTest
from solvers.fe.hardening_soil import HardeningSoil
from solvers.fe.inputs import at_rest
from solvers.fe.materials import mohr_coulomb
from solvers.fe.mohr_coulomb import MohrCoulomb
from solvers.fe.soil_law import STATE_ROWS, SoilLaw
from solvers.model.hardening import HardeningParameters
from solvers.model.hardening_stiffness import stiffness_of
from solvers.model.problems import FieldPath, InputError, path_text
from solvers.model.profile import Array
from solvers.model.section import Section
from solvers.model.soil import Soil
from solvers.results import Caution
from solvers.soil_test.fitting import Rise, fit_tests, secant_modulus
from solvers.soil_test.paths import Path, oedometer, triaxial
from solvers.soil_test.soils import Changes, as_specimen, changes_for, soil_title, soils_of

USUAL_PRESSURES = (50.0, 100.0, 200.0)
MOST_TESTS = 20
_POOR_FIT = 0.1
_LEAST_SECANT = 0.97
_REFERENCE: float = HardeningParameters.model_fields["reference_pressure"].default


class Triaxial(NamedTuple):
    cell_pressure: float
    path: Path
    strength: float
    """The deviator stress at failure, which the path may end short of."""
    measured: Rise | None

    @property
    def secant_modulus(self) -> float | None:
        loading = self.path.first_loading
        return secant_modulus(loading.strain, loading.deviator, self.strength)

    @property
    def error(self) -> float | None:
        if self.measured is None:
            return None
        loading = self.path.first_loading
        return self.measured.error(np.interp(self.measured.samples, loading.strain, loading.deviator))


class Trial(NamedTuple):
    """One set of parameters."""

    soil: Soil
    triaxial: tuple[Triaxial, ...]
    oedometer: Path
    reference_pressure: float

    @property
    def error(self) -> float | None:
        """The root mean square of the tests' errors."""
        errors = [error for test in self.triaxial if (error := test.error) is not None]
        return math.sqrt(np.mean(np.square(errors))) if errors else None

    @property
    def oedometer_modulus(self) -> float:
        return self._rate(self.oedometer.axial, self.oedometer.strain)

    @property
    def k0(self) -> float:
        return self._rate(self.oedometer.radial, self.oedometer.axial)

    def _rate(self, one: Array, other: Array) -> float:
        """In first loading, at the reference pressure."""
        loading = slice(self.oedometer.loop.start)
        rates = np.gradient(one[loading], other[loading])
        return float(np.interp(self.reference_pressure, self.oedometer.axial[loading], rates))


class SoilTest(NamedTuple):
    path: FieldPath
    title: str
    tests: tuple[TriaxialTest, ...]
    given: Trial | None
    """None if the soil has no stiffness yet."""
    fitted: Trial | None
    changes: Changes | None
    warnings: tuple[Caution, ...]

    @property
    def applied(self) -> bool:
        return self.given is not None and self.fitted is not None and self.given.soil == self.fitted.soil

    @property
    def edits(self) -> dict[FieldPath, Any]:
        """What applies the fit to the project."""
        return {(*self.path, key): value for key, value in self.changes.values.items()} if self.changes else {}


def run_soil_test(
    project: Section | Abutment, path: FieldPath, tests: Sequence[TriaxialTest] = (), pressures: Sequence[float] = ()
) -> SoilTest:
    """At the cell pressures of the tests, and at any others that are asked for."""
    soil = soils_of(project)[path]
    if not soil.friction_angle:
        raise InputError(f"{soil_title(path, soil)} is in total stress, and these tests are drained")
    if max(len(tests), len(pressures)) > MOST_TESTS:
        raise InputError(f"give at most {MOST_TESTS} triaxial tests, and as many cell pressures")
    if wrong := [pressure for pressure in pressures if not 0.1 <= pressure <= 100_000]:
        raise InputError(f"a cell pressure must be from 0.1 to 100,000 kPa, and {wrong[0]:g} is not")
    tests = sorted(tests, key=lambda test: test.cell_pressure)
    rises, pressures = list(map(Rise.of, tests)), pressures or (() if tests else USUAL_PRESSURES)
    given = fitted = changes = None
    warnings: list[Caution] = []
    if soil.youngs_modulus or soil.hardening_soil:
        given = run_trial(as_specimen(soil), rises, pressures)
    if rises:
        try:
            fit = fit_tests(rises, _reference(as_specimen(soil)))
            wanted = changes_for(soil, fit)
            fitted, changes = run_trial(as_specimen(soil, wanted.values), rises, pressures), wanted
            warnings += fit.warnings
        except InputError as error:
            warnings.append(Caution("no_fit", f"There is no fit: {error}."))
    if fitted and (worst := max(test.error or 0.0 for test in fitted.triaxial)) > _POOR_FIT:
        warnings.insert(0, Caution("poor_fit", f"The fit misses a test by {worst:.0%}. Compare the curves."))
    for name, trial in (("fitted soil", fitted), ("soil as given", given)):
        warnings += _softened_by_cap(name, trial) if trial else ()
    if not (given or fitted):
        needs = f"{path_text((*path, 'youngs_modulus'))} is missing: give it or Hardening Soil, or fit triaxial tests."
        raise InputError(" ".join([needs, *(warning.message for warning in warnings)]))
    return SoilTest(path, soil_title(path, soil), tuple(tests), given, fitted, changes, tuple(warnings))


def _softened_by_cap(name: str, trial: Trial) -> Iterator[Caution]:
    """With much cohesion, the cap can yield more than the hyperbola has room for."""
    soil = trial.soil
    if (given := soil.hardening_soil) is None:
        return
    stiffness = stiffness_of(given, soil.friction_angle or 0.0, soil.cohesion)
    for test in trial.triaxial:
        wanted = given.secant_modulus * float(stiffness.scale(np.array([test.cell_pressure]))[0])
        if (measured := test.secant_modulus) and measured < _LEAST_SECANT * wanted:
            yield Caution(
                "cap_lowers_e50",
                f"At {test.cell_pressure:.4g} kPa the {name} measures E50 = {measured:,.0f} kPa and not {wanted:,.0f}, "
                "since its cap yields. A greater Eoed, or overconsolidation in the ground, lessens that.",
            )
            return


def run_trial(soil: Soil, rises: Sequence[Rise], pressures: Sequence[float], steps: int = 60) -> Trial:
    """Every sample starts normally consolidated."""
    cases: list[tuple[float, Rise | None]] = [(rise.cell_pressure, rise) for rise in rises]
    cases += [(pressure, None) for pressure in set(pressures) - {pressure for pressure, _ in cases}]
    cases.sort(key=lambda case: case[0])
    cells = np.array([pressure for pressure, _ in cases], dtype=float)
    law, start = _sample(soil, cells, cells)
    strength = _mohr_coulomb(soil, len(cells))
    strengths = (strength.limits[0] - 1) * cells + strength.limits[1]
    if isinstance(law, HardeningSoil):
        to_failure = law.stiffness.plastic_strain(cells + strengths, cells) + strengths / (2 * law.moduli(start).shear)
    else:
        to_failure = 3 * strengths / (soil.youngs_modulus or 1.0)
    last = 1.25 * max([rise.strain[-1] for rise in rises] or [min(to_failure.max(), 0.16)])
    paths = zip(cases, triaxial(law, start, last, steps), strengths.tolist(), strict=True)
    sheared = tuple(Triaxial(cell, path, limit, rise) for (cell, rise), path, limit in paths)

    reference, given = _reference(soil), soil.hardening_soil
    ratio = given.first_loading_k0(soil.friction_angle or 0.0) if given else at_rest(soil)
    active, vertical = 1 / strength.limits[0, 0], np.array([reference / 10])
    law, start = _sample(soil, vertical, min(max(ratio, active), 1.0) * vertical)
    return Trial(soil, sheared, oedometer(law, start, 4 * reference, 3 * steps), reference)


def _reference(soil: Soil) -> float:
    return soil.hardening_soil.reference_pressure if soil.hardening_soil else _REFERENCE


def _mohr_coulomb(soil: Soil, count: int) -> MohrCoulomb:
    return mohr_coulomb([soil], np.zeros(count, dtype=int), np.zeros(count), cut_off=True)


def _sample(soil: Soil, axial: Array, radial: Array) -> tuple[SoilLaw, Array]:
    strength, state = _mohr_coulomb(soil, len(axial)), np.zeros((STATE_ROWS, len(axial)))
    state[[0, 3]], state[1] = radial, axial
    if (given := soil.hardening_soil) is None:
        return strength, state
    stiffness = stiffness_of(given, soil.friction_angle or 0.0, soil.cohesion, np.full(len(axial), given.oedometer))
    law = HardeningSoil(stiffness, strength)
    return law, law.consolidated(state, np.array((axial, radial, radial)))
