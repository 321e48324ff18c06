"""Each theory under given conditions: its answer, and why the conditions lie outside its range if they do."""

import math
from typing import NamedTuple

from solvers.coefficients.answers import SLACK, Coefficients, NoAnswerError
from solvers.coefficients.at_rest import jaky, mayne_kulhawy
from solvers.coefficients.boussinesq import boussinesq_passive_coefficient
from solvers.coefficients.conditions import Conditions
from solvers.coefficients.coulomb import coulomb
from solvers.coefficients.eurocode import eurocode, fan_angle
from solvers.coefficients.janbu import janbu
from solvers.coefficients.log_spiral import log_spiral
from solvers.coefficients.mononobe_okabe import mononobe_okabe
from solvers.coefficients.rankine import rankine
from solvers.coefficients.whitman import DYNAMIC, GREATEST_KH, whitman_increment
from solvers.coefficients.zero_extension_line import approximate_zero_extension_line, zero_extension_line

_THIRD, _TWO_THIRDS = 0.334, 0.67
"""Rounded up, as people type them."""
_GREATEST_COHESION_FACTOR = 2.56


class Answer(NamedTuple):
    value: float | None
    """The horizontal coefficient of the soil's weight, or None if the theory has none."""
    surcharge: float | None = None
    cohesion: float | None = None
    reason: str = ""
    """Why there is no value, or why the value is outside the theory's range."""


def rankine_answer(given: Conditions, state: str) -> Answer:
    _require_vertical(given)
    phi, _, slope, _ = given.radians
    reason = "a thrust parallel to this ground needs more friction than the wall has"
    return _answer(rankine(phi, slope, passive=state == "passive"), reason if _concave(given, state) else "")


def coulomb_answer(given: Conditions, state: str) -> Answer:
    found = coulomb(*given.radians, given.adhesion_ratio, passive=state == "passive")
    reason = _plane_reason(given, state)
    if not reason and (found.cohesion or 0.0) > _GREATEST_COHESION_FACTOR * math.sqrt(found.weight):
        reason = "the cohesion term exceeds the 2.56 √K that EN 1997-1 Annex C.1 allows, and is unsafe"
    return _answer(found, reason)


def log_spiral_answer(given: Conditions, state: str) -> Answer:
    _require_vertical(given)
    passive, reason = state == "passive", ""
    if _concave(given, state):
        reason = "the slope exceeds the wall friction, so the spiral is concave and errs on the unsafe side"
    elif passive and (given.slope > 0.4 * given.phi + SLACK or (given.phi > 45 and (given.delta or given.slope))):
        reason = "beyond Kerisel and Absi's φ′ of 45° or rising slope of 0.4 φ′ it is unchecked, and can run high"
    elif passive and given.phi > 30 and given.delta > _TWO_THIRDS * given.phi:
        reason = "with φ′ over 30° and δ over ⅔ φ′ it runs up to 11% above Kerisel and Absi"
    return _answer(log_spiral(*given.radians[:3], given.adhesion_ratio, passive=passive), reason)


def janbu_answer(given: Conditions, state: str) -> Answer:
    _require_level(given)
    return _answer(janbu(given.radians[0], given.roughness, passive=state == "passive"), "")


def eurocode_answer(given: Conditions, state: str) -> Answer:
    passive = state == "passive"
    found = eurocode(*given.radians, given.adhesion_ratio, passive=passive)
    overlaps = fan_angle(*given.radians, passive=passive) < -SLACK
    return _answer(found, "the fan's angle is negative, so the stress field is only approximate" if overlaps else "")


def boussinesq_answer(given: Conditions, state: str) -> Answer:
    _require_vertical(given)
    if given.slope > 0:
        raise NoAnswerError("it is integrated here for level or falling ground only")
    phi, delta, slope, _ = given.radians
    return Answer(boussinesq_passive_coefficient(phi, delta, -slope))


def at_rest_answer(given: Conditions, state: str) -> Answer:
    _require_level(given)
    _require_friction(given)
    phi = given.radians[0]
    if state == "jaky":
        return Answer(jaky(phi), reason="it is for normally consolidated soil" if given.overconsolidation > 1 else "")
    value = mayne_kulhawy(phi, given.overconsolidation)
    failed = value >= rankine(phi, passive=True).weight
    return Answer(value, reason="the soil has failed in unloading, so this is Rankine's passive" if failed else "")


def mononobe_okabe_answer(given: Conditions, state: str) -> Answer:
    phi, delta, slope, batter = given.radians
    value = mononobe_okabe(phi, delta, given.kh, given.kv, slope, batter, passive=state == "passive")
    return Answer(value, reason=_plane_reason(given, state))


def whitman_answer(given: Conditions, state: str) -> Answer:
    _require_level(given)
    _require_friction(given)
    static = rankine(given.radians[0], passive=False).weight
    reason = ""
    if given.phi < 30 or given.kh > GREATEST_KH:
        reason = f"with φ′ under 30° or kh over {GREATEST_KH} it can fall well short of Mononobe–Okabe"
    return _linear_answer(given, state, (static, DYNAMIC, static + whitman_increment(given.kh)), reason)


def zero_extension_answer(given: Conditions, state: str) -> Answer:
    _require_level(given)
    static, dynamic = zero_extension_line(*given.radians[:2], given.dilation_radians)
    reason = "" if 15 <= given.phi <= 45 else "its authors worked it for φ′ from 15° to 45°"
    if given.delta > given.phi / 2:
        reason = "once δ exceeds φ′/2 it can fall far below the thrust that a plane wedge needs"
    return _linear_answer(given, state, (static, dynamic, static + given.kh * dynamic), reason)


def approximate_zero_extension_answer(given: Conditions, state: str) -> Answer:
    _require_level(given)
    static, dynamic = approximate_zero_extension_line(given.radians[0], given.dilation_radians)
    reason = "" if 35 <= given.phi <= 45 else "it is for φ′ from 35° to 45°"
    return _linear_answer(given, state, (static, dynamic, static + given.kh * dynamic), reason)


def _linear_answer(given: Conditions, state: str, values: tuple[float, float, float], reason: str) -> Answer:
    static, dynamic, total = values
    if state != "active":
        return Answer(static if state == "static" else dynamic, reason=reason)
    # A straight line in kh runs on past the acceleration at which the ground slides, where this raises.
    mononobe_okabe(given.radians[0], 0.0, given.kh, given.kv, passive=False)
    return Answer(total, reason=reason or ("it leaves out the vertical acceleration" if given.kv else ""))


def _answer(found: Coefficients, reason: str) -> Answer:
    return Answer(*found, reason)


def _concave(given: Conditions, state: str) -> bool:
    return (-given.slope if state == "passive" else given.slope) > given.delta


def _plane_reason(given: Conditions, state: str) -> str:
    if state != "passive" or given.undrained:
        return ""
    if given.delta > _THIRD * given.phi:
        return "a plane overstates the resistance once δ exceeds φ′/3"
    phi, curve = given.radians[0], abs(fan_angle(*given.radians, passive=True))
    if curve > fan_angle(phi, _THIRD * phi, 0.0, 0.0, passive=True) + SLACK:
        return "this slope and batter curve the slip surface, so a plane overstates the resistance"
    if given.phi > 45 and curve > SLACK:
        return "beyond φ′ = 45° even a slight curve in the slip surface makes a plane overstate the resistance"
    return ""


def _require_vertical(given: Conditions) -> None:
    if given.batter:
        raise NoAnswerError("it is for a vertical wall")


def _require_level(given: Conditions) -> None:
    if given.slope or given.batter:
        raise NoAnswerError("it is for a vertical wall and level ground")


def _require_friction(given: Conditions) -> None:
    if given.undrained:
        raise NoAnswerError("the theory is for soil with friction")
