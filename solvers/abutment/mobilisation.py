"""The friction and cohesion that triaxial tests have mobilised at each strain (Schmertmann; Collett's 4.1 to 4.4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.abutment.inputs import TriaxialTest
from solvers.model.profile import Array

DISTINCT_PRESSURES = 1.1
"""Cell pressures closer than this ratio are one pressure, measured twice."""
GREATEST_FRICTION_ANGLE = 60.0
GREATEST_SCATTER = 0.15


@dataclass(frozen=True)
class Envelope:
    """The line q = slope p + intercept through the tests at one strain."""

    strain: float
    mean_stresses: Array
    deviator_stresses: Array
    slope: float
    intercept: float
    free_slope: float
    free_intercept: float
    """The free fit, before a negative slope or intercept is held at zero."""

    @property
    def friction_angle(self) -> float:
        return math.degrees(math.asin(min(3 * self.slope / (6 + self.slope), 1.0)))

    @property
    def cohesion(self) -> float:
        return _cohesion(self.slope, self.intercept)

    @property
    def fitted_cohesion(self) -> float:
        return _cohesion(self.free_slope, self.free_intercept)

    @property
    def scatter(self) -> float:
        """The worst test's distance from the line, as a share of the mean deviator stress."""
        misses = self.deviator_stresses - self.slope * self.mean_stresses - self.intercept
        return float(np.abs(misses).max() / self.deviator_stresses.mean())

    def deviator_at(self, cell_pressure: float) -> float:
        return (self.slope * cell_pressure + self.intercept) / (1 - self.slope / 3)


def envelopes(tests: Sequence[TriaxialTest], count: int) -> list[Envelope]:
    """As far as the shortest test goes. A strain at which some test carries no load yet is passed over."""
    backbones = [backbone(test) for test in tests]
    cell_pressures = np.array([test.cell_pressure for test in tests])
    # Strength is gained early, so the steps start small.
    strains = min(strain[-1] for strain, _ in backbones) * (np.arange(1, count + 1) / count) ** 2
    shallowest_strains, shallowest_deviators = backbones[int(cell_pressures.argmin())]
    peak = shallowest_strains[shallowest_deviators.argmax()]
    if strains[0] < peak < strains[-1]:
        strains[np.abs(strains[:-1] - peak).argmin()] = peak
    deviators = np.array([np.interp(strains, *curve) for curve in backbones]).T
    return [
        fit_envelope(strain, cell_pressures + deviator / 3, deviator)
        for strain, deviator in zip(strains.tolist(), deviators, strict=True)
        if deviator.min() > 0
    ]


def backbone(test: TriaxialTest) -> tuple[Array, Array]:
    """Strains and deviator stresses from the origin, without the loops of unloading and reloading."""
    strains, deviators = np.array(((0.0, 0.0), *test.points)).T
    advances = np.append(True, strains[1:] > np.maximum.accumulate(strains)[:-1])
    return strains[advances], deviators[advances]


def fit_envelope(strain: float, p: Array, q: Array) -> Envelope:
    spread = p - p.mean()
    variance = float(spread @ spread)
    free_slope = float(spread @ q) / variance if variance else 0.0
    free_intercept = float(q.mean() - free_slope * p.mean())
    slope, intercept = free_slope, free_intercept
    if free_intercept < 0:
        slope, intercept = float(p @ q / (p @ p)), 0.0
    elif free_slope < 0:
        slope, intercept = 0.0, float(q.mean())
    return Envelope(strain, p, q, slope, intercept, free_slope, free_intercept)


def _cohesion(slope: float, intercept: float) -> float:
    """Collett's b tan φ / m, in a form that holds at m = 0. No soil has a slope outside these limits."""
    slope = min(max(slope, 0.0), 2.9)
    return 3 * intercept / math.sqrt((6 + slope) ** 2 - 9 * slope**2)
