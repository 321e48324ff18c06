"""A field on a mesh of triangles: filled bands at equal scales, with axes and a colour bar."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from berm_gui.drawing.chart_figure import box, scale
from berm_gui.drawing.contours import outlines_above
from berm_gui.drawing.shapes import Frame, Segments, Shading, Shape
from berm_gui.drawing.sketch import BELOW, LEFT, RIGHT, Sketch
from berm_gui.drawing.styles import Role
from solvers.model.profile import Array, Indices

_LEFT, _TOP, _RIGHT, _BOTTOM = 34, 18, 8, 78
_CLEARANCE = 30
_BAR_TOP, _BAR_HEIGHT, _BAND_WIDTH = 46, 11, 56


class Field(NamedTuple):
    title: str
    """With its unit."""
    points: Array
    """Rows of distance in front of the wall, and depth."""
    triangles: Indices
    values: Array
    """A row for each triangle: one value, or one for each corner. For a value a point, pass `values[triangles]`."""
    levels: Sequence[float] = ()
    """Rising, where one band meets the next. Without them, round numbers that span what is in sight."""


def averaged_at_corners(points: Array, triangles: Indices, values: Array, weights: Array) -> Array:
    """A value a triangle, made continuous."""
    total, weight = (
        np.bincount(triangles.ravel(), each.repeat(3), len(points)) for each in (values * weights, weights)
    )
    return np.asarray(total[triangles] / weight[triangles])


def field_figure(
    field: Field,
    width: float,
    height: float,
    *,
    holding: Array | None = None,
    mesh: bool = False,
    overlay: Callable[[Sketch], None] | None = None,
) -> tuple[Frame, list[Shape]]:
    """As large as will show the points in `holding`, or the whole mesh. The overlay draws in metres."""
    plot = _plot_frame(field.points if holding is None else holding, width - _LEFT - _RIGHT, height - _TOP - _BOTTOM)
    (left, top), (right, bottom) = plot.from_dots(-_LEFT, -_TOP), plot.from_dots(width - _LEFT, height - _TOP)
    frame = Frame(left, right, top, bottom, width, height)

    corners = field.points[field.triangles]
    low, high = (plot.left, plot.top), (plot.right, plot.bottom)
    seen = ((corners.max(axis=1) > low) & (corners.min(axis=1) < high)).all(axis=1)
    values = np.broadcast_to(field.values.reshape(len(corners), -1), field.triangles.shape)[seen]
    levels = list(field.levels) or _round_levels(values)
    shades = np.linspace(0, 1, len(levels) + 1).tolist()
    # Each band is painted over all of the one before, so that no seam shows between them.
    shapes: list[Shape] = [Shading(0.0, outlines_above(corners[seen], np.ones_like(values), 0.0))]
    shapes += [
        Shading(shade, outlines_above(corners[seen], values, level))
        for shade, level in zip(shades[1:], levels, strict=True)
    ]
    if mesh:
        ends = np.stack((field.triangles[seen], np.roll(field.triangles[seen], -1, axis=1)), axis=2).reshape(-1, 2)
        shapes.append(Segments(Role.MESH, field.points[np.unique(np.sort(ends), axis=0)].reshape(-1, 4)))
    over, margins = Sketch(plot), Sketch(frame)
    if overlay is not None:
        overlay(over)
    _axes(margins, plot)
    return frame, [*shapes, *over.shapes, *margins.shapes, *_colour_bar(frame, field.title, levels, shades)]


def _plot_frame(points: Array, width: float, height: float) -> Frame:
    room = np.maximum((width, height), 3 * _CLEARANCE)
    half = room / 2 * (np.ptp(points, axis=0) / (room - 2 * _CLEARANCE)).max()
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    (left, top), (right, bottom) = (middle - half).tolist(), (middle + half).tolist()
    return Frame(left, right, top, bottom, *room.tolist())


def _round_levels(values: Array) -> list[float]:
    """The end bands are open, so that a peak at a corner does not take the whole scale."""
    ticks = list(scale(np.quantile(values, (0.01, 0.99)), None, 12)[1])
    return ticks[1:-1] or ticks[:1]


def _axes(sketch: Sketch, plot: Frame) -> None:
    frame = sketch.frame
    # Shapes are not clipped, so the margins are painted over.
    for margin in (
        (frame.left, frame.top, frame.right, plot.top),
        (frame.left, plot.bottom, frame.right, frame.bottom),
        (frame.left, frame.top, plot.left, frame.bottom),
        (plot.right, frame.top, frame.right, frame.bottom),
    ):
        sketch.area(Role.PAPER, box(*margin))
    sketch.line(Role.NOTE, box(plot.left, plot.top, plot.right, plot.bottom))
    sketch.label(Role.TITLE, "z, m", [frame.from_dots(0, 8)], [RIGHT])
    sketch.label(Role.TITLE, "x, m", [frame.shifted((plot.right, plot.bottom), 0, 13)], [LEFT], gap=0)
    across = scale(np.empty(0), (plot.left, plot.right), plot.width / 48)[1]
    down = scale(np.empty(0), (plot.top, plot.bottom), plot.height / 48)[1]
    tick = 4 * frame.dot_x
    sketch.segments(Role.NOTE, [(x, plot.bottom, x, plot.bottom + tick) for x in across])
    sketch.segments(Role.NOTE, [(plot.left - tick, z, plot.left, z) for z in down])
    for x, text in across.items():
        sketch.label(Role.INK, text, [(x, plot.bottom)], [BELOW], gap=6)
    for z, text in down.items():
        sketch.label(Role.INK, text, [(plot.left, z)], [LEFT], gap=5)


def _colour_bar(frame: Frame, title: str, levels: Sequence[float], shades: Sequence[float]) -> list[Shape]:
    sketch = Sketch(frame)
    band = min(_BAND_WIDTH, (frame.width - _LEFT - _RIGHT) / len(shades))
    edges, top = [_LEFT + band * index for index in range(len(shades) + 1)], frame.height - _BOTTOM + _BAR_TOP
    sketch.label(Role.TITLE, title, [frame.from_dots(x, top - 11) for x in (_LEFT, 0)], [RIGHT], gap=0)
    shapes: list[Shape] = []
    for index, shade in enumerate(shades):
        outline = box(*frame.from_dots(edges[index], top), *frame.from_dots(edges[index + 1], top + _BAR_HEIGHT))
        shapes.append(Shading(shade, [np.array(outline)]))
        sketch.line(Role.NOTE, outline)
    for x, level in zip(edges[1:-1], levels, strict=True):
        sketch.label(Role.INK, f"{level:zg}".replace("-", "−"), [frame.from_dots(x, top + _BAR_HEIGHT)], [BELOW], gap=3)
    return shapes + sketch.shapes
