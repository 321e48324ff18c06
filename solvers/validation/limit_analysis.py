"""Passive moments in kNm/m, bracketed by a finite element limit analysis that shares no code with this program."""

from collections import deque
from functools import partial

from solvers.berm.methods import METHODS
from solvers.bounds.domain import Domain
from solvers.bounds.narrowing import power_brackets
from solvers.model.parsing import edited
from solvers.model.section import Section
from solvers.model.situation import situations
from solvers.validation.case import Case, Kind, Target, percent
from solvers.validation.sections import SAND_BERM, section, soil
from solvers.validation.tavares import FLAT_BERM, STEEP_BERM

_SOURCE = "An independent finite element limit analysis"

SMOOTH_WALL = edited(STEEP_BERM, {("layers", 0, "passive_friction_ratio"): 0.0})
_LEVEL_SAND = section(7, 5, soil(30, passive=0.5, active=0.667), pivot=11.5)

_BRACKET = (
    "Curved is compared with the upper bound, and may not fall below the lower. "
    "No lower bound was found for the 3H:1V berm, so 98% of the upper stands in."
)
_SMOOTH = (
    "Beside a smooth wall, curved is 15.6% above the upper bound, which is unsafe. Its forces are those of a wall that "
    "slides, and a wall that turns finds a weaker mechanism."
)
_PLANES = (
    "MCW, which governs by default, tries only planes, and so overstates the passive moment, which is unsafe. "
    "Compare with curved, or run the bounds."
)


def _pivot(wall: Section) -> float:
    assert wall.wall.pivot_depth is not None
    return wall.wall.pivot_depth


def _moments(wall: Section) -> list[float]:
    situation, pivot = situations(wall)[0], _pivot(wall)
    return [METHODS[name].front(situation, pivot).passive.moment(pivot) for name in ("curved", "mcw")]


def _methods(name: str, wall: Section, lower: float, upper: float, miss: str = "") -> Case:
    kind: Kind = "known_miss" if miss else "independent"
    curved = Target("passive moment by curved, kNm/m", upper, percent(8, least=lower), kind, miss or _BRACKET)
    planar = Target("passive moment by MCW, kNm/m", upper, None, "known_miss", _PLANES)
    return Case(_SOURCE, name, partial(_moments, wall), [curved, planar])


def _bracket(wall: Section) -> list[float | None]:
    domain = Domain(situations(wall)[0], _pivot(wall), both_sides=False)
    [last] = deque(power_brackets(domain.triangulation(), domain.body, domain.drive), maxlen=1)
    return [last.lower, last.upper]


def _bounds(name: str, wall: Section, lower: float, upper: float) -> Case:
    targets = [
        Target("lower bound, kNm/m", lower, percent(2, most=upper), "independent"),
        Target("upper bound, kNm/m", upper, percent(2, least=lower), "independent"),
    ]
    return Case(_SOURCE, name, partial(_bracket, wall), targets, slow=True)


_STEEP = ("Tavares's 2H:1V berm", STEEP_BERM, 5521, 5531)

CASES = (
    _methods(*_STEEP),
    _methods("2H:1V berm, smooth wall", SMOOTH_WALL, 4424, 4438, _SMOOTH),
    _methods("Tavares's 3H:1V berm", FLAT_BERM, 0.98 * 10832, 10832),
    _methods("Berm of dry sand", SAND_BERM, 4151, 4183),
    _methods("Level dry sand", _LEVEL_SAND, 1352, 1353),
    _bounds(*_STEEP),
)
