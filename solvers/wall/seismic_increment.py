"""The active pressure behind the wall in an earthquake, by the two methods that are not Mononobe-Okabe's."""

import math

import numpy as np

from solvers.coefficients.answers import NoAnswerError
from solvers.coefficients.level_ground import LevelGround, wedge_pressure
from solvers.coefficients.whitman import whitman_increment
from solvers.coefficients.zero_extension_line import usual_dilation, zero_extension_line
from solvers.model.profile import Profile
from solvers.model.situation import Situation
from solvers.model.soil import Soil


def whitman_pressure(situation: Situation, level: LevelGround) -> Profile:
    """The added thrust is a trapezium over the whole wall, with its resultant 0.6 of the way up."""
    stretches = level.stretches()
    mean = whitman_increment(situation.inertia) * Profile(stretches.edges, *stretches.solid).force() / level.toe
    static = level.pressure(passive=False, theory=situation.section.analysis.retained_theory)
    return static + Profile.line(0.0, level.toe, 1.6 * mean, 0.4 * mean)


def zero_extension_pressure(situation: Situation, level: LevelGround) -> Profile:
    """Soil for which the theory has no answer, such as undrained clay, takes the wedge's increment."""
    layers = situation.section.layers
    tops = [layer.top_depth for layer in layers]
    stretches = level.stretches(curved=True, breaks=tops)
    increment = wedge_pressure(stretches, situation.inertia, passive=False)
    increment -= wedge_pressure(stretches, 0.0, passive=False)
    owners = np.searchsorted(tops, stretches.edges[:-1], side="right") - 1
    for owner in set(owners.tolist()):
        own = owners == owner
        angle = math.atan(stretches.soil.friction[own][0])
        if (dynamic := dynamic_coefficient(layers[owner], angle)) is not None:
            increment[:, own] = dynamic * situation.inertia * stretches.solid[:, own]
    static = level.static(stretches, situation.section.analysis.retained_theory, passive=False)
    return Profile(stretches.edges, *(static + increment)).positive_part()


def dynamic_coefficient(soil: Soil, mobilised_angle: float) -> float | None:
    given = soil.dilation_angle
    dilation = usual_dilation(math.radians(soil.friction_angle or 0.0)) if given is None else math.radians(given)
    delta = mobilised_angle * (soil.active_friction_ratio or 0.0)
    try:
        return zero_extension_line(mobilised_angle, delta, min(dilation, mobilised_angle)).dynamic
    except NoAnswerError:
        return None
