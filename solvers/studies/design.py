"""The least embedment, berm height or bench width that passes every check in every case.

Passing is not monotonic, so the search only moves up: it takes a check that fails, goes to the first value at which
that check passes, and looks at all the checks again. Every value that it skips fails the check that it was following.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from solvers.berm.methods import METHODS
from solvers.model.parsing import edited
from solvers.model.problems import FieldPath, InputError
from solvers.model.rules import require_statics
from solvers.model.section import Section
from solvers.model.situation import Situation, situations
from solvers.results import CaseResult, CheckResult, Requirement
from solvers.slopes.search import face_circle, overall_circle
from solvers.studies.first_pass import Margin, first_pass
from solvers.studies.variation import EMBEDMENT, changes_for
from solvers.verdict.analysis import check, ground_checks
from solvers.wall.heave import water_passes_under_toe
from solvers.wall.strength_factor import reserve_at

DIMENSIONS: dict[str, FieldPath] = {
    "embedment": EMBEDMENT,
    "berm-height": ("berm", "height"),
    "bench-width": ("berm", "bench_width"),
}

WATER_UNDER_TOE = "water_under_toe"
"""A hurdle that is no line of the verdict: the heave check vanishes there, which must not count as passing it."""

_PER_METRE = 1000
"""The search is in whole millimetres, so that the value printed is the value checked."""
_STATIONS = 24
_SAME_MARGIN = 1e-3
"""Below this, the scatter of a slip circle search would choose which value is best."""


class Hurdle(NamedTuple):
    """One check in one case."""

    case: int
    name: str


@dataclass(frozen=True, kw_only=True)
class Answer:
    dimension: str
    value: float | None
    """None where nothing in the range passes."""
    searched: tuple[float, float]
    checked_at: float
    """The value, or else where the check that prevents one comes closest to passing."""
    changes: dict[FieldPath, float | None]
    section: Section
    result: CheckResult
    """With `changes` and `section`, at `checked_at`."""
    deciding: Hurdle | None
    """What fails just below the value, or what prevents one. None where the least of the range passes."""
    earlier: tuple[Hurdle, ...] = ()
    """Where nothing passes: the other checks, which rule out all below `blocked_from`."""
    blocked_from: float | None = None

    def requirement(self, hurdle: Hurdle) -> tuple[CaseResult, Requirement | None]:
        case = self.result.cases[hurdle.case]
        return case, next((item for item in case.checks if item.name == hurdle.name), None)


def least_passing(section: Section, dimension: str, report: Callable[[float], None] = lambda _: None) -> Answer:
    require_statics(section)
    search = _Search(section, DIMENSIONS[dimension], report)
    stations = search.stations()
    here, cleared = stations[0], list[Hurdle]()
    value: float | None = None
    while (failure := search.failure(here)) is not None:
        hurdle, margin = failure
        ahead = [here, *(station for station in stations if station > here)]
        cleared.append(hurdle)
        if (found := first_pass(margin, ahead)) is None:
            best = max(map(margin, ahead))
            shown = next(station for station in ahead if margin(station) >= best - _SAME_MARGIN)
            break
        here = found
    else:
        shown, value = here, here / _PER_METRE
    blocked = value is None
    return Answer(
        dimension=dimension,
        value=value,
        searched=(stations[0] / _PER_METRE, stations[-1] / _PER_METRE),
        checked_at=shown / _PER_METRE,
        changes=search.changes(shown),
        section=search.section_at(shown),
        result=search.result_at(shown),
        deciding=cleared[-1] if cleared else None,
        earlier=tuple(dict.fromkeys(item for item in cleared if blocked and item != cleared[-1])),
        blocked_from=here / _PER_METRE if blocked else None,
    )


class _Search:
    def __init__(self, section: Section, path: FieldPath, report: Callable[[float], None]) -> None:
        if path != EMBEDMENT and section.berm is None:
            raise InputError("the section has no berm to size: give it one of any size, with the slope that you want")
        if path != EMBEDMENT and section.berm is not None and section.berm.points is not None:
            raise InputError(
                "a berm given as points has no one height or bench width: give it as height, bench width and slope"
            )
        self._section, self._path, self._report = section, path, report
        self._least, self._most = self._range()
        self.section_at = cache(lambda at: edited(section, self.changes(at)))
        self.result_at = cache(lambda at: check(self.section_at(at)))
        self._situations_at = cache(lambda at: situations(self.section_at(at)))
        self._quick_margin = cache(self._one_check)
        self._front = METHODS[section.analysis.governing_method].front

    def changes(self, at: int) -> dict[FieldPath, float | None]:
        return changes_for(self._section, {self._path: at / _PER_METRE})

    def _range(self) -> tuple[int, int]:
        height = self._section.wall.retained_height
        if self._path == DIMENSIONS["berm-height"]:
            return 0, int(height * _PER_METRE + 1e-9)
        most = round(max(min(max(5 * height, 20.0), 200.0), self._present()) * _PER_METRE)
        return (10 if self._path == EMBEDMENT else 0), most

    def _present(self) -> float:
        table, key = self._path
        return float(getattr(getattr(self._section, str(table)), str(key)))

    def stations(self) -> list[int]:
        """Closer together at small values, with the present value and each at which the ground changes."""
        wall, span = self._section.wall, self._most - self._least
        power = 1 if self._path == DIMENSIONS["berm-height"] else 2
        found = {self._least + round(span * (step / _STATIONS) ** power) for step in range(_STATIONS + 1)}
        marks = [self._present()]
        if self._path != DIMENSIONS["bench-width"]:
            sense = 1 if self._path == EMBEDMENT else -1
            marks += [sense * (layer.top_depth - wall.retained_height) for layer in self._section.layers[1:]]
        found |= {at for mark in marks if self._least <= (at := round(mark * _PER_METRE)) <= self._most}
        valid = sorted(filter(self._is_valid, found))
        if not valid:
            self.section_at(self._most)
        # A load on the wall, or the unplanned excavation, may rule out the shortest walls.
        if valid[0] > self._least:
            first = first_pass(lambda at: 1.0 if self._is_valid(at) else -1.0, [self._least, valid[0]])
            valid = sorted({first or valid[0], *valid})
        return valid

    def _is_valid(self, at: int) -> bool:
        try:
            self.section_at(at)
        except InputError:
            return False
        return True

    def failure(self, at: int) -> tuple[Hurdle, Margin] | None:
        """A check that fails, and a way to follow it. Only the whole check can say that there is none."""
        for case, situation in enumerate(self._situations_at(at)):
            if water_passes_under_toe(situation):
                leak = Hurdle(case, WATER_UNDER_TOE)
                return leak, partial(self._quick_margin, leak)
        walls = [Hurdle(case, "wall") for case in range(len(self._situations_at(at)))]
        hurdle = min(walls, key=lambda wall: self._quick_margin(wall, at))
        if self._quick_margin(hurdle, at) >= 0:
            result = self.result_at(at)
            if result.passed:
                return None
            case = next(index for index, each in enumerate(result.cases) if each.situation is result.situation)
            hurdle = Hurdle(case, result.governing_check)
        knows_it = self._quick_margin(hurdle, at) < 0
        return hurdle, partial(self._quick_margin if knows_it else self._whole_check, hurdle)

    def _one_check(self, hurdle: Hurdle, at: int) -> float:
        """Several times quicker than the whole check."""
        self._advance(at)
        situation: Situation = self._situations_at(at)[hurdle.case]
        if hurdle.name == WATER_UNDER_TOE:
            return -1.0 if water_passes_under_toe(situation) else 1.0
        if hurdle.name == "wall":
            return reserve_at(self._front, situation, situation.required_factor)[0]
        face = face_circle(situation) if hurdle.name == "berm_face" else None
        overall = overall_circle(situation) if hurdle.name == "overall" else None
        return _margin(hurdle.name, tuple(ground_checks(situation, face, overall)))

    def _whole_check(self, hurdle: Hurdle, at: int) -> float:
        self._advance(at)
        return _margin(hurdle.name, self.result_at(at).cases[hurdle.case].checks)

    def _advance(self, at: int) -> None:
        self._report((at - self._least) / (self._most - self._least))


def _margin(name: str, checks: tuple[Requirement, ...]) -> float:
    """Negative exactly when the check fails. One that does not apply passes."""
    for item in checks:
        if item.name == name:
            size = 1.0 if item.provided is None else max(abs(item.provided / item.required - 1), 1e-12)
            return size if item.passed else -size
    return 1.0
