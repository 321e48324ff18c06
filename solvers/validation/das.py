"""Sheet pile walls of Das, Principles of Foundation Engineering, 8th edition."""

from solvers.validation.case import Case, Target, percent
from solvers.validation.sections import Values, at_the_limit, section, soil, water

_SOURCE = "Das, Principles of Foundation Engineering, 8th edition, quoted second-hand"


def _level_water(depth: float) -> Values:
    return water(depth, depth, model="hydrostatic") | {"unit_weight": 9.80665}


def cantilever() -> list[float | None]:
    sand = soil(32, weight=15.9) | {"saturated_unit_weight": 19.33}
    embedment, wall = at_the_limit(lambda depth: section(5, depth, sand, water=_level_water(2)))
    return [embedment, wall.max_bending_moment]


def _anchored() -> list[float | None]:
    sand, props = soil(30, weight=16) | {"saturated_unit_weight": 19.5}, [{"depth": 1.52}]
    embedment, wall = at_the_limit(lambda depth: section(9.15, depth, sand, water=_level_water(3.05), props=props))
    return [embedment, wall.prop_force, wall.max_bending_moment]


_REVERSAL = "Das reverses the pressure linearly at the toe. A pivot gives a shorter wall and the same moment."

CASES = (
    Case(
        _SOURCE,
        "Example 14.1, cantilever",
        cantilever,
        [
            Target("embedment, m", 5.402, None, "published_comparison", _REVERSAL),
            Target("bending moment, kNm/m", 209.57, percent(0.5)),
        ],
    ),
    Case(
        _SOURCE,
        "Example 14.7, anchored",
        _anchored,
        [
            Target("embedment, m", 4.075, percent(0.3)),
            Target("anchor force, kN/m", 116.1, percent(0.3)),
            Target("bending moment, kNm/m", 353.01, percent(0.3)),
        ],
    ),
)
