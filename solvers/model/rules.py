"""What the fields of a section must satisfy together."""

import math
from collections.abc import Iterator
from itertools import pairwise

from solvers.model.earthquake import SEISMIC_METHODS
from solvers.model.hardening_limits import hardening_conflicts
from solvers.model.problems import FieldPath, InputError, Problem
from solvers.model.section import Berm, Section
from solvers.model.soil import Soil

MOST_NODES = 5000
STEEPEST_FRICTION = 89.0
"""Degrees of φ′ + δ. At 90° every passive wedge locks."""

ONE_PROP = "statics can solve one prop only, since the share of each of several depends on stiffness"


def has_statics(section: Section) -> bool:
    """Whether limit equilibrium applies. A section without it is still valid, for finite elements."""
    return len(section.props) <= 1


def require_statics(section: Section) -> None:
    if not has_statics(section):
        reason = f"has {len(section.props)} entries, but {ONE_PROP}: use finite elements (bermwall fe)"
        raise InputError.of([Problem(("props",), reason)])


def conflicts(section: Section) -> Iterator[Problem]:
    yield from _wall(section)
    if section.berm is not None:
        yield from _berm(section.berm, section.wall.retained_height)
        if section.berm.fill is not None:
            yield from _soil(section.berm.fill, ("berm", "fill"), section.analysis.mobilisation_factor)
    yield from _layers(section)
    if section.water.model != "dry":
        for key in ("depth_behind", "depth_in_front"):
            if getattr(section.water, key) is None:
                yield Problem(("water", key), 'is missing: give a depth in m, or make the model "dry"')
    yield from _supports_and_loads(section)
    yield from _stages(section)
    if section.earthquake is not None and (method := section.analysis.governing_method) not in SEISMIC_METHODS:
        reason = 'does not count an earthquake: choose "mcw" or "curved", or remove the earthquake'
        yield Problem(("analysis", "governing_method"), reason, method)


def _wall(section: Section) -> Iterator[Problem]:
    wall, spacing = section.wall, section.analysis.node_spacing
    if wall.pivot_depth is not None and not wall.retained_height < wall.pivot_depth <= wall.toe_depth:
        reason = (
            f"must be below formation ({wall.retained_height:g} m) and no deeper than the toe ({wall.toe_depth:g} m)"
        )
        yield Problem(("wall", "pivot_depth"), reason, wall.pivot_depth)
    berm = section.berm
    berm_height = 0.0 if berm is None else berm.points[0][1] if berm.points else berm.height or 0.0
    stage_heights = [
        wall.retained_height - stage.excavation_depth for stage in section.stages if stage.excavation_depth
    ]
    contact = wall.embedment + min(max([berm_height, *stage_heights]), wall.retained_height)
    if contact / spacing > MOST_NODES + 1e-6:
        reason = (
            f"gives {math.ceil(contact / spacing):,} nodes, and at most {MOST_NODES:,} are allowed: "
            f"use at least {math.ceil(contact / MOST_NODES * 1e4) / 1e4:g} m"
        )
        yield Problem(("analysis", "node_spacing"), reason, spacing)


def _berm(berm: Berm, retained_height: float) -> Iterator[Problem]:
    trapezoid = {"height": berm.height, "bench_width": berm.bench_width, "slope_angle": berm.slope_angle}
    for key, value in trapezoid.items():
        if berm.points is None and value is None:
            yield Problem(("berm", key), "is missing: a berm needs height, bench_width and slope_angle, or else points")
        if berm.points is not None and value is not None:
            yield Problem(("berm", key), "cannot be given together with points", value)
    too_high = f"must not be higher than the excavation ({retained_height:g} m retained)"
    if berm.height is not None and berm.height > retained_height:
        yield Problem(("berm", "height"), too_high, berm.height)
    if berm.points is not None:
        for index, reason in _outline_faults(berm.points, retained_height, too_high):
            yield Problem(("berm", "points", index), reason, list(berm.points[index]))


def _outline_faults(
    points: tuple[tuple[float, float], ...], retained_height: float, too_high: str
) -> Iterator[tuple[int, str]]:
    if points[0][0] != 0:
        yield 0, "must be at the wall, at distance 0"
    if points[-1][1] != 0:
        yield len(points) - 1, "must be the berm's toe, at height 0"
    for index, (_, height) in enumerate(points):
        if height > retained_height:
            yield index, too_high
    for index, (before, point) in enumerate(pairwise(points), start=1):
        if point[0] < before[0]:
            yield index, f"makes the ground line double back: its distance must be at least {before[0]:g} m"
        elif point[0] == before[0] == 0 and point != before:
            yield index, "must be away from the wall, which only the first point may touch"
        elif (
            index > 1
            and points[index - 2][0] == point[0]
            and (point[1] - before[1]) * (before[1] - points[index - 2][1]) < 0
        ):
            yield index, "makes the ground line double back along a vertical face"


def _layers(section: Section) -> Iterator[Problem]:
    if section.layers[0].top_depth != 0:
        yield Problem(("layers", 0, "top_depth"), "must be 0, the top of the wall", section.layers[0].top_depth)
    for index, (above, layer) in enumerate(pairwise(section.layers), start=1):
        if layer.top_depth <= above.top_depth:
            reason = f"overlaps layer {index}: it must be deeper than that layer's top ({above.top_depth:g} m)"
            yield Problem(("layers", index, "top_depth"), reason, layer.top_depth)
    for index, layer in enumerate(section.layers):
        yield from _soil(layer, ("layers", index), section.analysis.mobilisation_factor)


def _soil(soil: Soil, path: FieldPath, mobilisation: float) -> Iterator[Problem]:
    if soil.saturated_unit_weight is not None and soil.saturated_unit_weight < soil.unit_weight:
        reason = f"must be at least the unit weight ({soil.unit_weight:g} kN/m³)"
        yield Problem((*path, "saturated_unit_weight"), reason, soil.saturated_unit_weight)
    if soil.undrained or soil.friction_angle is not None:
        yield from hardening_conflicts(soil.hardening_soil, soil.friction_angle, soil.cohesion, path)
    if soil.undrained:
        if soil.friction_angle is not None:
            reason = "cannot be given together with undrained_strength: a soil is drained or undrained"
            yield Problem((*path, "friction_angle"), reason, soil.friction_angle)
        for key in ("cohesion", "dilation_angle"):
            if value := getattr(soil, key):
                yield Problem((*path, key), "must be 0 in an undrained soil", value)
    elif soil.friction_angle is None:
        yield Problem((*path, "friction_angle"), "is missing: give it (0 to 60°), or else undrained_strength")
    else:
        yield from _drained_soil(soil, soil.friction_angle, path, mobilisation)


def _drained_soil(soil: Soil, friction_angle: float, path: FieldPath, mobilisation: float) -> Iterator[Problem]:
    if soil.undrained_strength_gradient:
        reason = "must be 0 in a drained soil"
        yield Problem((*path, "undrained_strength_gradient"), reason, soil.undrained_strength_gradient)
    if friction_angle < 1 and soil.cohesion == 0:
        yield Problem((*path, "friction_angle"), "must be at least 1° in a soil with no cohesion", friction_angle)
    if (soil.dilation_angle or 0.0) > friction_angle:
        reason = f"must be at most the friction angle ({friction_angle:g}°)"
        yield Problem((*path, "dilation_angle"), reason, soil.dilation_angle)
    for key in ("passive_friction_ratio", "active_friction_ratio"):
        if getattr(soil, key) is None:
            yield Problem((*path, key), "is missing: a drained soil needs a number from 0 to 1")
    mobilised = math.degrees(math.atan(math.tan(math.radians(friction_angle)) / min(mobilisation, 1.0)))
    total = mobilised * (1 + (soil.passive_friction_ratio or 0.0))
    if total > STEEPEST_FRICTION:
        reason = (
            f"admits no passive wedge with passive_friction_ratio = {soil.passive_friction_ratio or 0:g}: "
            f"the mobilised φ′ + δ is {total:.1f}° and must be at most {STEEPEST_FRICTION:g}°"
        )
        yield Problem((*path, "friction_angle"), reason, friction_angle)


def _supports_and_loads(section: Section) -> Iterator[Problem]:
    wall = section.wall
    for index, prop in enumerate(section.props):
        if prop.depth >= wall.retained_height:
            yield Problem(
                ("props", index, "depth"), f"must be above formation ({wall.retained_height:g} m)", prop.depth
            )
    for index, load in enumerate(section.line_loads):
        if load.depth > wall.toe_depth:
            yield Problem(
                ("line_loads", index, "depth"), f"must be on the wall, at most {wall.toe_depth:g} m", load.depth
            )
    if section.design.unplanned_excavation:
        allowance = unplanned_depth(wall.retained_height, None)
        if wall.embedment <= allowance + 0.005:
            reason = f"must be more than the unplanned excavation ({allowance:g} m)"
            yield Problem(("wall", "embedment"), reason, wall.embedment)


def unplanned_depth(formation: float, prop_depth: float | None) -> float:
    """EN 1997-1, 9.3.2.2: a tenth of the height below the lowest support, at most 0.5 m."""
    return min(0.1 * (formation - (prop_depth or 0.0)), 0.5)


def _stages(section: Section) -> Iterator[Problem]:
    names: set[str] = set()
    final = section.wall.retained_height
    for index, stage in enumerate(section.stages):
        if not stage.name.strip() or stage.name in names:
            yield Problem(("stages", index, "name"), "must be a name that no other stage has", stage.name)
        names.add(stage.name)
        formation = stage.excavation_depth or final
        if formation > final:
            yield Problem(
                ("stages", index, "excavation_depth"), f"must be at most the retained height ({final:g} m)", formation
            )
        if stage.props_in_place > len(section.props):
            reason = f"must be at most the number of props ({len(section.props)})"
            yield Problem(("stages", index, "props_in_place"), reason, stage.props_in_place)
        elif buried := [prop for prop in section.props[: stage.props_in_place] if formation <= prop.depth < final]:
            reason = f"puts the prop at {buried[0].depth:g} m below this stage's formation ({formation:g} m)"
            yield Problem(("stages", index, "props_in_place"), reason, stage.props_in_place)
