"""Strength from the peaks of triaxial tests, E50 and m from their secants, and Rf from their shape."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solvers.abutment.inputs import TriaxialTest
from solvers.abutment.mobilisation import (
    DISTINCT_PRESSURES,
    GREATEST_FRICTION_ANGLE,
    GREATEST_SCATTER,
    Envelope,
    backbone,
    fit_envelope,
)
from solvers.model.problems import InputError
from solvers.model.profile import Array
from solvers.results import Caution

_FAILURE_RATIOS = np.arange(50, 100) / 100
_SAMPLES = 200


class Rise(NamedTuple):
    """First loading, as far as the peak."""

    name: str
    cell_pressure: float
    strain: Array
    deviator: Array
    ends_at_peak: bool

    @staticmethod
    def of(test: TriaxialTest) -> "Rise":
        strain, deviator = backbone(test)
        if deviator.max() <= 0:
            raise InputError(f"{test.name} carries no load on first loading: check its columns")
        end = int(deviator.argmax()) + 1
        rising = end == len(strain) and np.interp(0.9 * strain[-1], strain, deviator) < 0.99 * deviator[-1]
        return Rise(test.name, test.cell_pressure, strain[:end], deviator[:end], bool(rising))

    @property
    def peak(self) -> float:
        return float(self.deviator[-1])

    @property
    def secant_modulus(self) -> float | None:
        return secant_modulus(self.strain, self.deviator, self.peak)

    @property
    def samples(self) -> Array:
        """Evenly spaced strains, so that the rate of logging carries no weight."""
        return float(self.strain[-1]) * (np.arange(_SAMPLES) + 0.5) / _SAMPLES

    def error(self, predicted: Array) -> float:
        """The root mean square miss at `samples`, over the peak."""
        misses = predicted - np.interp(self.samples, self.strain, self.deviator)
        return float(np.sqrt(np.mean(misses**2))) / self.peak


class Fit(NamedTuple):
    """Rounded as an engineer would type them."""

    friction_angle: float
    cohesion: float
    secant_modulus: float
    power: float
    failure_ratio: float
    warnings: tuple[Caution, ...]


def secant_modulus(strain: Array, deviator: Array, strength: float) -> float | None:
    """To where the curve first reaches half the strength, if it does."""
    if not (past := int((deviator >= strength / 2).argmax())):
        return None
    return strength / 2 / float(np.interp(strength / 2, deviator[past - 1 : past + 1], strain[past - 1 : past + 1]))


def fit_tests(rises: Sequence[Rise], reference_pressure: float) -> Fit:
    """Raises InputError, with the reason, if the tests cannot give a fit."""
    cells, peaks = np.array([(rise.cell_pressure, rise.peak) for rise in rises]).T
    if cells.max() < DISTINCT_PRESSURES * cells.min():
        raise InputError(
            "it needs triaxial tests at two cell pressures or more to tell friction from cohesion and to find m, and "
            f"has only {cells.min():.4g} kPa. Add a test at a cell pressure that differs by 10% or more"
        )
    envelope = fit_envelope(0.0, cells + peaks / 3, peaks)
    if not 1 <= envelope.friction_angle <= GREATEST_FRICTION_ANGLE:
        raise InputError(
            f"the peaks give a friction angle of {envelope.friction_angle:.0f}°, outside 1° to "
            f"{GREATEST_FRICTION_ANGLE:g}°. Check that the tests are drained, and their cell pressures and units"
        )
    attraction = envelope.intercept / envelope.slope
    levels = np.log((cells + attraction) / (reference_pressure + attraction))
    secants = np.log(np.array([rise.secant_modulus for rise in rises], dtype=float))
    free_power = float(np.polyfit(levels, secants, 1)[0])
    power = round(min(max(free_power, 0.0), 1.0), 3)
    modulus = float(f"{math.exp(np.mean(secants - power * levels)):.4g}")

    def squared_error(ratio: float) -> float:
        total = 0.0
        for rise, level in zip(rises, levels, strict=True):
            strength, initial = envelope.deviator_at(rise.cell_pressure), 2 * modulus / (2 - ratio)
            hyperbola = rise.samples / (math.exp(-power * level) / initial + ratio * rise.samples / strength)
            total += rise.error(np.minimum(hyperbola, strength)) ** 2
        return total

    ratio = float(min(_FAILURE_RATIOS, key=squared_error))
    warnings = tuple(_cautions(rises, envelope, free_power, ratio))
    strength = round(envelope.friction_angle, 2), round(envelope.cohesion, 2)
    return Fit(*strength, modulus, power, ratio, warnings)


def _cautions(rises: Sequence[Rise], envelope: Envelope, free_power: float, ratio: float) -> Iterator[Caution]:
    if envelope.fitted_cohesion < -0.005:
        yield Caution(
            "negative_cohesion",
            f"The peaks fit a negative cohesion of {envelope.fitted_cohesion:.2f} kPa. It is taken as zero, and the "
            "friction angle is fitted again. If it is more than a few kPa, check that the samples had one density.",
        )
    if envelope.cohesion >= 1:
        yield Caution(
            "fitted_cohesion",
            f"The cohesion of {envelope.cohesion:.1f} kPa is where a straight line through the peaks meets zero "
            f"stress. Below the least cell pressure, {min(rise.cell_pressure for rise in rises):.0f} kPa, the soil may "
            "not have it, and a clean sand has none.",
        )
    if envelope.scatter > GREATEST_SCATTER:
        yield Caution(
            "scattered_tests",
            f"A test misses the fitted strength by {envelope.scatter:.0%}. Use tests of one soil at one density.",
        )
    if not -0.005 <= free_power <= 1.005:
        yield Caution(
            "fit_at_limit",
            f"The secant moduli fit m = {free_power:.2f}, which is held between 0 and 1. Check the samples' seating.",
        )
    if ratio in _FAILURE_RATIOS[[0, -1]]:
        yield Caution("fit_at_limit", f"Rf is held at its limit of {ratio:g}: a hyperbola suits these tests poorly.")
    if rising := [rise.name for rise in rises if rise.ends_at_peak]:
        yield Caution(
            "no_peak", f"The load is still rising at the end of {', '.join(rising)}. The last reading is the strength."
        )
