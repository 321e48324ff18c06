"""The face search against pyslope, and embedments against geotech-staff-engineer's sheet_pile module.

Neither is a dependency. Install them beside the project and run this as follows:

    pip install --target PEERS pyslope
    pip install --target PEERS --no-deps geotech-staff-engineer
    PYTHONPATH=PEERS python -m benchmarks.peers
"""

import contextlib
import io
import math
import sys
from functools import partial
from importlib import import_module
from itertools import pairwise
from typing import Any, NamedTuple

from benchmarks.timing import seconds, show
from solvers import check
from solvers.model.parsing import parse_section
from solvers.model.section import Section
from solvers.model.situation import situations
from solvers.slopes.search import face_circle


class Soil(NamedTuple):
    top: float
    weight: float
    friction: float
    cohesion: float


class Wall(NamedTuple):
    height: float
    soils: list[Soil]
    prop: float | None = None
    water: tuple[float, float] | None = None
    surcharge: float = 0.0


SLOPES = {
    "ACADS 1a": (10.0, 26.565, [Soil(0, 20, 19.6, 3)]),
    "Griffiths and Lane 1": (10.0, 26.565, [Soil(0, 20, 20, 10)]),
    "Steep c′ face": (6.0, 55.0, [Soil(0, 19, 25, 15)]),
    "Three layers": (8.0, 35.0, [Soil(0, 18, 32, 4), Soil(3, 19, 22, 10), Soil(6, 20, 30, 8)]),
}

WALLS = {
    "Anchored, dry sand": Wall(8, [Soil(0, 18, 32, 0)], prop=1.5),
    "Anchored, water and surcharge": Wall(7, [Soil(0, 20, 30, 0)], prop=1, water=(3, 7), surcharge=10),
    "Anchored, three layers": Wall(8, [Soil(0, 18, 28, 0), Soil(4, 19, 24, 6), Soil(9, 20, 36, 0)], prop=1),
    "Anchored, sand over clay": Wall(7, [Soil(0, 18, 30, 0), Soil(7, 19, 0, 45)], prop=1),
    "Cantilever, dry sand": Wall(4, [Soil(0, 18, 32, 0)]),
    "Cantilever, water and surcharge": Wall(4, [Soil(0, 20, 34, 0)], water=(2, 4), surcharge=10),
}


def section_of(height: float, embedment: float, soils: list[Soil], **tables: Any) -> Section:
    smooth = {"passive_friction_ratio": 0, "active_friction_ratio": 0}
    keys = "top_depth", "unit_weight", "friction_angle", "cohesion"
    layers = [dict(zip(keys, soil, strict=True)) | smooth for soil in soils]
    wall = {"retained_height": height, "embedment": embedment}
    return parse_section({"wall": wall, "layers": layers, "water": {"model": "dry"}} | tables)


def bases(soils: list[Soil]) -> list[float]:
    return [*(soil.top for soil in soils[1:]), 60.0]


def our_face(section: Section) -> float:
    circle = face_circle(situations(section)[0])
    return circle.factor if circle else math.nan


def their_face(height: float, angle: float, soils: list[Soil], *, converged: bool = False) -> float:
    pyslope = import_module("pyslope")
    slope = pyslope.Slope(height=height, angle=angle)
    layers = zip(soils, bases(soils), strict=True)
    slope.set_materials(*(pyslope.Material(soil.weight, soil.friction, soil.cohesion, base) for soil, base in layers))
    if converged:
        slope.update_analysis_options(slices=200, tolerance=1e-5, max_iterations=100)
    with contextlib.redirect_stderr(io.StringIO()):
        slope.analyse_slope()
    return float(slope.get_min_FOS())


def compare_face(name: str, height: float, angle: float, soils: list[Soil]) -> bool:
    section = section_of(height, height, soils, berm={"height": height, "bench_width": 30, "slope_angle": angle})
    ours, theirs = partial(our_face, section), partial(their_face, height, angle, soils)
    our_time, their_time = seconds(ours, theirs, rounds=3)
    factor, usual, converged = ours(), theirs(), theirs(converged=True)
    ratio = their_time / our_time
    quick = show(f"{name}: times faster than pyslope", f"{ratio:.1f}", "at least 10", met=ratio >= 10)
    target = f"at most pyslope's {usual:.4f} ({converged:.4f} with 200 slices)"
    return show(f"{name}: factor", f"{factor:.4f}", target, met=factor <= usual) and quick


def our_embedment(wall: Wall) -> float:
    """The length that balances with every partial factor at 1."""
    ones = dict.fromkeys(("variable", "drained_strength", "undrained_strength"), 1)
    tables: dict[str, Any] = {
        "design": {"approach": "DA3", "da3": ones},
        "props": [] if wall.prop is None else [{"depth": wall.prop}],
        "surcharges": [{"side": "behind", "pressure": wall.surcharge}],
    }
    if wall.water:
        tables["water"] = {"model": "hydrostatic", "depth_behind": wall.water[0], "depth_in_front": wall.water[1]}
    found = check(section_of(wall.height, 3 * wall.height, wall.soils, **tables), ["mcw"]).methods["mcw"]
    assert found.design_toe_depth is not None and found.internal_forces is not None
    if wall.prop is not None:
        return found.design_toe_depth - wall.height
    return blum_depth(found.internal_forces.depths.tolist(), found.internal_forces.net_pressure.tolist()) - wall.height


def blum_depth(depths: list[float], pressures: list[float]) -> float:
    """The peer stops a cantilever where its moment would return to zero, leaving out the length that reverses it.

    Our net pressure above the pivot is carried on as a straight line to find the same point.
    """
    pivot = max(range(1, len(depths)), key=lambda index: pressures[index] - pressures[index - 1]) - 1
    before = next(index for index in range(pivot, 0, -1) if depths[index] < depths[pivot] - 1)
    rate = (pressures[pivot] - pressures[before]) / (depths[pivot] - depths[before])
    points = list(zip(depths[: pivot + 1], pressures[: pivot + 1], strict=True))
    points += [(depths[pivot] + step / 1000, pressures[pivot] + rate * step / 1000) for step in range(1, 3000)]
    shear = moment = 0.0
    for (top, upper), (bottom, lower) in pairwise(points):
        length = bottom - top
        following = moment + (shear + (2 * upper + lower) / 6 * length) * length
        if following < 0:
            return top + length * moment / (moment - following)
        shear, moment = shear + (upper + lower) / 2 * length, following
    return math.nan


def their_embedment(wall: Wall) -> float:
    cantilever, anchored = (import_module(f"sheet_pile.{name}") for name in ("cantilever", "anchored"))
    layers = [
        cantilever.WallSoilLayer(base - soil.top, soil.weight, soil.friction, soil.cohesion)
        for soil, base in zip(wall.soils, bases(wall.soils), strict=True)
    ]
    rest = layers, *(wall.water or (None, None)), wall.surcharge, 1.0
    if wall.prop is None:
        return float(cantilever.analyze_cantilever(wall.height, *rest).embedment_depth)
    return float(anchored.analyze_anchored(wall.height, wall.prop, *rest).embedment_depth)


def compare_embedment(name: str, wall: Wall) -> bool:
    ours, theirs = our_embedment(wall), their_embedment(wall)
    target = f"within 1% of sheet_pile's {theirs:.3f} m"
    return show(f"{name}: embedment", f"{ours:.3f} m", target, met=abs(ours / theirs - 1) <= 0.01)


def main() -> int:
    met = [compare_face(name, *slope) for name, slope in SLOPES.items()]
    met += [compare_embedment(name, wall) for name, wall in WALLS.items()]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
