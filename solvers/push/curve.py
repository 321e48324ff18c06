"""What a curve of load against deflection says of the capacity."""

from collections.abc import Sequence

import numpy as np

from solvers.push.results import PushPoint

_LEVEL = 0.01
_SPAN = 1.5
_NEAR_CAPACITY = 0.95


def last_gain(curve: Sequence[PushPoint]) -> float:
    """The rise of the greatest force over the last third of the deflection, as a share of its rise from rest."""
    greatest = np.maximum.accumulate([point.force for point in curve])
    earlier = np.interp(curve[-1].deflection / _SPAN, [point.deflection for point in curve], greatest)
    return float((greatest[-1] - earlier) / (greatest[-1] - greatest[0])) if greatest[-1] > greatest[0] else 1.0


def is_level(curve: Sequence[PushPoint]) -> bool:
    return last_gain(curve) < _LEVEL


def capacity_of(curve: Sequence[PushPoint]) -> tuple[float, float]:
    """The mean force over the last third, which a passing peak cannot raise, and where 95% of it is first reached."""
    deflections, forces = [point.deflection for point in curve], [point.force for point in curve]
    plateau = np.interp(np.linspace(deflections[-1] / _SPAN, deflections[-1]), deflections, forces).mean()
    return float(plateau), float(np.interp(_NEAR_CAPACITY * plateau, np.maximum.accumulate(forces), deflections))


def is_settled(curve: Sequence[PushPoint]) -> bool:
    """Level, and no longer falling from a peak."""
    return is_level(curve) and curve[-1].force > (1 - _LEVEL) * capacity_of(curve)[0]
