"""Published slopes, each as a berm 10 m high at 2H:1V. A very strong layer stands for a rigid base."""

from solvers.validation import griffiths_lane
from solvers.validation.case import Case, Target, Tolerance, percent
from solvers.validation.sections import TWO_TO_ONE, Values, berm, section, soil
from solvers.verdict.analysis import check

_GRIFFITHS_LANE = "Griffiths and Lane (1999), quoted second-hand"
_NARROW_BENCH = (
    "Taylor's crest has no end. On a bench under 25 m, a circle that parts from the wall is up to 4% weaker."
)


def _circles(
    source: str, name: str, published: float, narrowest: float, embedment: float, *layers: Values, note: str = ""
) -> Case:
    """On three benches, since the width of the search must not change the answer."""
    benches = (narrowest, 100, 500)

    def compute() -> list[float | None]:
        slopes = (section(10, embedment, *layers, berm=berm(10, bench, TWO_TO_ONE)) for bench in benches)
        return [check(slope, methods=["mcw"]).berm_face_factor for slope in slopes]

    targets = [Target(f"Bishop's factor, {bench} m bench", published, percent(1.5), note=note) for bench in benches]
    return Case(source, name, compute, targets)


def _base(depth: float) -> Values:
    return soil(45, cohesion=10_000, top=depth)


_CLAY = {"top_depth": 0, "unit_weight": 20, "undrained_strength": 50}

CASES = (
    _circles("ACADS slope stability review, quoted second-hand", "Problem 1a", 0.987, 20, 10, soil(19.6, cohesion=3)),
    _circles(_GRIFFITHS_LANE, "Example 1", 1.38, 12, 15, soil(20, cohesion=10), _base(10)),
    _circles(_GRIFFITHS_LANE, "Taylor's undrained slope", 1.47, 30, 15, _CLAY, _base(20), note=_NARROW_BENCH),
    Case(
        _GRIFFITHS_LANE,
        "Example 1",
        lambda: [griffiths_lane.slope_factor()],
        [Target("factor by finite elements", griffiths_lane.PUBLISHED, Tolerance(0.05))],
        slow=True,
    ),
)
