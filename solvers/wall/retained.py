"""Limiting pressures behind the wall."""

from functools import lru_cache

from solvers.coefficients.level_ground import LevelGround
from solvers.model.profile import Profile
from solvers.model.situation import Situation
from solvers.wall.seismic_increment import whitman_pressure, zero_extension_pressure
from solvers.wall.surcharge import strip_stress

MINIMUM_FLUID_WEIGHT = 5.0
"""kN/m³, from CIRIA C580."""
_INCREMENTS = {"whitman": whitman_pressure, "zero_extension_line": zero_extension_pressure}


def retained_ground(situation: Situation, *, passive: bool) -> LevelGround:
    added = strip_stress(situation.strips_behind, situation.behind, 0.0, situation.toe, passive=passive)
    return LevelGround(situation.behind, 0.0, situation.toe, added_stress=added)


@lru_cache(maxsize=4)
def retained_pressure(situation: Situation, *, passive: bool) -> Profile:
    ground, analysis = retained_ground(situation, passive=passive), situation.section.analysis
    method = situation.earthquake.retained_method if situation.earthquake else ""
    if method in _INCREMENTS and situation.inertia and not passive:
        pressure = _INCREMENTS[method](situation, ground)
    else:
        pressure = ground.pressure(passive=passive, theory=analysis.retained_theory, inertia=situation.inertia)
    if passive:
        return pressure
    for top, bottom in undrained_stretches(situation):
        if analysis.minimum_fluid_pressure:
            pressure = pressure.at_least(_fluid(0.0, MINIMUM_FLUID_WEIGHT, top, bottom))
        if analysis.tension_cracks == "flooded":
            table = situation.water.depth_behind
            level = top if table is None else min(top, table)
            pressure = pressure.at_least(_fluid(level, situation.water.unit_weight, top, bottom))
    return pressure


def undrained_stretches(situation: Situation) -> list[tuple[float, float]]:
    """Top and bottom of each unbroken run of undrained soil behind the wall."""
    column = situation.behind
    tops = [top for top in column.top.tolist() if top < situation.toe]
    stretches: list[tuple[float, float]] = []
    for top, bottom, drained in zip(tops, [*tops[1:], situation.toe], column.drained.tolist(), strict=False):
        if not drained:
            joins = stretches and stretches[-1][1] == top
            stretches.append((stretches.pop()[0] if joins else top, bottom))
    return stretches


def _fluid(level: float, weight: float, top: float, bottom: float) -> Profile:
    return Profile.line(top, bottom, weight * (top - level), weight * (bottom - level))
