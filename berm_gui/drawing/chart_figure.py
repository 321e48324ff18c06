"""A chart as shapes, in dots, with its own axes and legend."""

import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from berm_gui.drawing.chart import Chart, Marker
from berm_gui.drawing.shapes import Frame, Shape
from berm_gui.drawing.sketch import BELOW, CIRCLE, LEFT, RIGHT, Sketch, text_width
from berm_gui.drawing.styles import Role
from solvers.model.profile import Array

_LOOKS = (Role.HANDLE, Role.FACE_CIRCLE, Role.GROUND, Role.ACTIVE_SLIP, Role.CURVE, Role.WATER_TABLE)
_LEVEL = Role.BEHIND_PRESSURE
_CROSS = np.array([(-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1)], dtype=float)
_MARKERS: dict[Marker, Array] = {
    "circle": 3 * CIRCLE,
    "square": 2.7 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]),
    "triangle": 3.6 * np.array([(0, -1), (0.9, 0.7), (-0.9, 0.7), (0, -1)]),
    "diamond": 3.6 * np.array([(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)]),
    "cross": 2.5 * _CROSS,
    "large_cross": 6 * _CROSS,
    "dot": 1.6 * CIRCLE[::2],
}
_AUTOMATIC: tuple[Marker, ...] = ("circle", "square", "triangle", "diamond", "cross")
_MOST_AUTOMATIC = 25
_ROW, _SAMPLE, _TOP, _RIGHT, _X_AXIS = 17, 26, 26, 20, 44


class _Entry(NamedTuple):
    label: str
    role: Role
    line: bool = False
    marker: Marker | None = None
    filled: bool = False


def chart_figure(chart: Chart, width: float, height: float) -> tuple[Frame, list[Shape]]:
    frame = Frame(0, width, 0, height, width, height)
    sketch = Sketch(frame)
    curves = [np.array([series.x, series.y], dtype=float).T for series in chart.series]
    everything = np.vstack([np.empty((0, 2)), *curves, *(part for band in chart.bands for part in band.polygons)])
    looks = list(_series_entries(chart))
    entries = [
        *looks,
        *(_Entry(band.label, band.role, filled=True) for band in chart.bands),
        *(_Entry(level.label, _LEVEL, line=True) for level in chart.levels),
    ]
    legend = _legend_places([entry for entry in entries if entry.label], width)
    bottom = max(height - _X_AXIS - _ROW * (legend[-1][2] + 1 if legend else 0), _TOP + 10)
    heights = np.append(everything[:, 1], [level.y for level in chart.levels])
    y_ends, y_ticks = scale(heights, chart.y_range, (bottom - _TOP) / 36)
    left = 12 + max(text_width(text) for text in ("0.00", *y_ticks.values()))
    right = max(width - _RIGHT, left + 10)
    x_ends, x_ticks = scale(everything[:, 0], chart.x_range, (right - left) / 64)
    start = np.array([left, _TOP if chart.y_down else bottom])
    gain = np.array([right - left, (bottom - _TOP) * (1 if chart.y_down else -1)]) / np.ptp([x_ends, y_ends], axis=1)

    def dots(points: Array | Sequence[tuple[float, float]]) -> Array:
        placed: Array = start + (np.asarray(points, dtype=float).reshape(-1, 2) - (x_ends[0], y_ends[0])) * gain
        return placed

    across = dots([(x, y_ends[0]) for x in x_ticks])[:, 0].tolist()
    down = dots([(x_ends[0], y) for y in y_ticks])[:, 1].tolist()
    for band in chart.bands:
        for polygon in band.polygons:
            if len(polygon):
                sketch.area(band.role, dots(polygon))
    sketch.segments(
        Role.SUMMED_PRESSURE, [*((x, _TOP, x, bottom) for x in across), *((left, y, right, y) for y in down)]
    )
    for level in chart.levels:
        sketch.line(_LEVEL, dots([(x, level.y) for x in x_ends]))
    for look, curve in zip(looks, curves, strict=True):
        for run in _runs(dots(curve)) if look.line else ():
            sketch.line(look.role, run)
    # Shapes are not clipped, so the margins are painted over.
    margins = (0, 0, width, _TOP), (0, bottom, width, height), (0, 0, left, height), (right, 0, width, height)
    for margin in margins:
        sketch.area(Role.PAPER, box(*margin))
    sketch.line(Role.NOTE, box(left, _TOP, right, bottom))
    for series, look, curve in zip(chart.series, looks, curves, strict=True):
        spots = dots(curve)
        spots = spots[((spots >= (left - 1, _TOP - 1)) & (spots <= (right + 1, bottom + 1))).all(axis=1)]
        _mark(sketch, look, spots[:: math.ceil(len(spots) / _MOST_AUTOMATIC) or 1] if series.line else spots)

    sketch.label(Role.TITLE, chart.y_title, [(2, 11)], [RIGHT])
    sketch.label(Role.TITLE, chart.x_title, [((left + right) / 2, bottom + 19)], [BELOW])
    for x, text in zip(across, x_ticks.values(), strict=True):
        sketch.label(Role.INK, text, [(x, bottom)], [BELOW], gap=7.5)
    for y, text in zip(down, y_ticks.values(), strict=True):
        sketch.label(Role.INK, text, [(left, y)], [LEFT])
    for entry, x, row in legend:
        _legend_entry(sketch, entry, x, bottom + _X_AXIS + _ROW * row + 6)
    return frame, sketch.shapes


def _series_entries(chart: Chart) -> Iterator[_Entry]:
    turns = count()
    for series in chart.series:
        turn = 0 if series.role else next(turns)
        marker = _AUTOMATIC[turn % len(_AUTOMATIC)] if series.marker == "auto" else series.marker
        yield _Entry(series.label, series.role or _LOOKS[turn % len(_LOOKS)], series.line, marker)


def scale(values: Array, given: tuple[float, float] | None, room: float) -> tuple[Sequence[float], dict[float, str]]:
    """The ends of an axis, and its ticks with their lettering."""
    known = values[np.isfinite(values)]
    low, high = sorted(given) if given else (float(known.min()), float(known.max())) if len(known) else (0.0, 1.0)
    if high - low <= 1e-6 * abs(high):
        spread = 0.1 * abs(high) or 1.0
        low, high = low - spread, high + spread
    least = (high - low) / max(room, 2)
    decade = 10.0 ** math.floor(math.log10(least))
    step = next(size * decade for size in (1, 2, 5, 10, 20) if size * decade >= least)
    if given is None:
        low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
    ticks = [step * index for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    places = max(-math.floor(math.log10(step) + 1e-9), 0)
    return (low, high), {tick: f"{tick:z.{places}f}".replace("-", "−") for tick in ticks}


def _runs(points: Array) -> Iterator[Array]:
    known = np.isfinite(points).all(axis=1)
    for start, end in np.flatnonzero(np.diff(known, prepend=False, append=False)).reshape(-1, 2):
        if end - start > 1:
            yield points[start:end]


def box(left: float, top: float, right: float, bottom: float) -> list[tuple[float, float]]:
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def _mark(sketch: Sketch, look: _Entry, spots: Array) -> None:
    if look.marker is not None:
        outlines = spots[:, None, :] + _MARKERS[look.marker]
        sketch.segments(look.role, np.concatenate([outlines[:, :-1], outlines[:, 1:]], axis=2).reshape(-1, 4))


def _legend_places(entries: Sequence[_Entry], width: float) -> list[tuple[_Entry, float, int]]:
    places: list[tuple[_Entry, float, int]] = []
    x, row = 12.0, 0
    for entry in entries:
        needed = _SAMPLE + text_width(entry.label) + 20
        if places and x + needed > width:
            x, row = 12.0, row + 1
        places.append((entry, x, row))
        x += needed
    return places


def _legend_entry(sketch: Sketch, entry: _Entry, x: float, y: float) -> None:
    if entry.filled:
        sketch.area(entry.role, box(x, y - 5, x + _SAMPLE, y + 5))
    if entry.line:
        sketch.line(entry.role, [(x, y), (x + _SAMPLE, y)])
    _mark(sketch, entry, np.array([(x + _SAMPLE / 2, y)]))
    sketch.label(Role.INK, entry.label, [(x + _SAMPLE, y)], [RIGHT])
