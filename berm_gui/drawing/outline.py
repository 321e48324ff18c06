"""Reshaping a berm's outline, as plain data: distance from the wall and height above formation of each corner."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from berm_gui.drawing.shapes import Point
from solvers.model.section import Berm

TRAPEZOID_KEYS = ("height", "bench_width", "slope_angle")


def as_points(berm: Mapping[str, Any]) -> dict[str, Any]:
    """The same outline, or a ValueError if the trapezoid is not whole and valid."""
    if any(berm.get(key) is None for key in TRAPEZOID_KEYS):
        raise ValueError("the trapezoid lacks a value")
    wall, crest, toe = Berm.model_validate({key: berm[key] for key in TRAPEZOID_KEYS}).outline
    return {"points": [list(point) for point in ((wall, toe) if crest in (wall, toe) else (wall, crest, toe))]}


def as_trapezoid(berm: Mapping[str, Any]) -> dict[str, Any]:
    """The trapezoid with the same crest and toe, or a ValueError if the points are not numbers."""
    points = Berm.model_validate({"points": berm["points"]}).outline
    height, bench = max((y, x) for x, y in points)
    slope = math.degrees(math.atan2(height, points[-1][0] - bench)) if height else 45.0
    return {"height": height, "bench_width": bench, "slope_angle": round(slope, 12)}


def nearest_on_outline(outline: Sequence[Point], point: Point) -> tuple[int, Point]:
    """The closest place on the outline, and the index that a corner there would have."""
    places = []
    for index, ((x0, y0), (x1, y1)) in enumerate(pairwise(outline), start=1):
        run, rise = x1 - x0, y1 - y0
        share = ((point[0] - x0) * run + (point[1] - y0) * rise) / max(run**2 + rise**2, 1e-18)
        share = min(max(share, 0.0), 1.0)
        places.append((index, (x0 + share * run, y0 + share * rise)))
    return min(places, key=lambda place: math.dist(place[1], point))
