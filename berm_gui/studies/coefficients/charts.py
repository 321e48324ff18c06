"""Earth pressure theories plotted against one input, and their part of the calc sheet."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from berm_gui.drawing.chart import Chart, Marker, Series
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.drawing.styles import Role
from berm_gui.report.blocks import FIGURE_WIDTH, Block, Column, Figure, Heading, Items, Paragraph, Table
from berm_gui.studies.coefficients import wording as words
from solvers.coefficients.catalogue import THEORIES, Theory, compare
from solvers.coefficients.conditions import INPUTS, Conditions
from solvers.coefficients.ranges import Answer


class View(NamedTuple):
    text: str
    kind: str
    varied: str


VIEWS = {
    "delta": View("Against wall friction", "static", "delta"),
    "phi": View("Against friction angle, at this δ/φ′", "static", "phi"),
    "slope": View("Against ground slope", "static", "slope"),
    "batter": View("Against wall batter", "static", "batter"),
    "adhesion": View("Cohesion term against adhesion", "static", "adhesion_ratio"),
    "kh": View("Earthquake, against kh", "earthquake", "kh"),
    "earthquake_phi": View("Earthquake, against friction angle, at this δ/φ′", "earthquake", "phi"),
}

_LOOKS: tuple[tuple[Role, Marker], ...] = (
    (Role.GROUND, "circle"),
    (Role.FACE_CIRCLE, "square"),
    (Role.HANDLE, "triangle"),
    (Role.ACTIVE_SLIP, "diamond"),
    (Role.CURVE, "dot"),
    (Role.WATER_TABLE, "cross"),
)
_POINTS = 21
_HALVINGS = 10
_HEADROOM = 1.5
"""How far above the greatest valid value the axis follows a theory that has left its range."""


def usual_views(given: Conditions) -> list[str]:
    static = "adhesion" if given.undrained else "slope" if given.slope else "batter" if given.batter else "delta"
    return [static, "kh"] if given.kh else [static]


def coefficient_chart(given: Conditions, view: View, state: str) -> Chart:
    """A line runs where its theory is valid. A cross ends it, and beyond that the markers go on without it."""
    low, high = _span(given, view.varied)
    of_cohesion = view.varied == "adhesion_ratio"
    series: list[Series] = []
    exits: list[tuple[float, float]] = []
    valid: list[float] = []
    every: list[float] = []
    theories = [theory for theory in THEORIES.values() if theory.kind == view.kind]
    for theory, (role, marker) in zip(theories, _LOOKS, strict=False):
        if state not in theory.states:
            continue
        grid, edges = _curve(theory, given, view.varied, state, low, high)

        def height(answer: Answer) -> float | None:
            return answer.cohesion if of_cohesion else answer.value

        points = sorted([*grid, *edges], key=lambda point: point[0])
        heights = [height(answer) for _, answer in points]
        if all(y is None for y in heights):
            continue
        inside = [None if answer.reason else y for (_, answer), y in zip(points, heights, strict=True)]
        along = [x for x, _ in points]
        series += [
            Series("", along, heights, marker=None, role=Role.GUIDE),
            Series("", along, inside, marker=None, role=role),
            Series("", [x for x, _ in grid], [height(each) for _, each in grid], line=False, marker=marker, role=role),
            Series(theory.name, [], [], marker=marker, role=role),
        ]
        exits += [(x, y) for x, answer in edges if (y := height(answer)) is not None]
        valid += [y for y in inside if y is not None]
        every += [y for y in heights if y is not None]
    titles = words.input_title(view.varied), f"{state.capitalize()} {'Kc' if of_cohesion else 'K'}, horizontal"
    if not every:
        return Chart(titles[0], f"{titles[1]}: no theory applies", x_range=(low, high))
    top = 1.08 * min(max(every), _HEADROOM * max(valid or [float(np.median(every))]))
    if len(valid) < len(every):
        series.append(Series("Outside its range", [], [], marker=None, role=Role.GUIDE))
    if exits:
        xs, ys = zip(*exits, strict=True)
        series.append(Series("Range ends", xs, ys, line=False, marker="large_cross", role=Role.GROUND))
    here = getattr(given, view.varied)
    series.append(Series("Given", [here, here], [0, top], marker=None, role=Role.NOTE))
    return Chart(*titles, series, x_range=(low, high), y_range=(0.0, top))


def coefficient_blocks(given: Conditions, views: list[str]) -> Iterator[Block]:
    answers = compare(given)
    yield Heading("Earth pressure coefficients")
    yield Paragraph("These are for the values below, and take no part in the verdict. " + words.BASIS, "lead")
    yield Table(
        [Column("Input", "words"), Column("Symbol", "symbol"), Column("Value")],
        [[INPUTS[key].label, INPUTS[key].symbol, words.input_text(key, value)] for key, value in given.values.items()],
        "Soil, wall and earthquake",
    )
    yield from words.tables(given, answers)
    if messages := [notice.message for notice in words.notices(given, answers)]:
        yield Items(messages)
    for view in (VIEWS[key] for key in views):
        charts = [coefficient_chart(given, view, state) for state in ("active", "passive")]
        yield Figure([chart_figure(chart, FIGURE_WIDTH / 2 - 10, 380) for chart in charts], view.text)
    yield Table(
        [Column(title, "words") for title in ("Theory", "Source", "Equation", "Range")],
        [[theory.name, theory.source, theory.equation, theory.valid] for theory in THEORIES.values()],
        "The theories",
    )


def _span(given: Conditions, varied: str) -> tuple[float, float]:
    match varied:
        case "delta":
            return 0.0, given.phi
        case "phi":
            return min(10.0, given.phi), max(50.0, given.phi)
        case "slope":
            return -given.phi, given.phi
        case "kh":
            return 0.0, 0.6 if given.kh <= 0.5 else 1.0
    return INPUTS[varied].low, INPUTS[varied].high


def _curve(
    theory: Theory, given: Conditions, varied: str, state: str, low: float, high: float
) -> tuple[list[tuple[float, Answer]], list[tuple[float, Answer]]]:
    """Evenly spaced points, and the last valid point wherever the theory's range ends."""

    def at(x: float) -> tuple[float, Answer]:
        changes = {varied: x}
        if varied == "phi":
            changes["delta"] = x * (given.delta / given.phi) if given.phi else 0.0
        return x, theory.answer(replace(given, **changes), state)

    grid = [at(round(x, 12) + 0.0) for x in np.linspace(low, high, _POINTS).tolist()]
    edges = []
    for pair in pairwise(grid):
        inside, outside = sorted(pair, key=lambda point: bool(point[1].reason))
        if outside[1].reason and not inside[1].reason:
            for _ in range(_HALVINGS):
                middle = at((inside[0] + outside[0]) / 2)
                inside, outside = (inside, middle) if middle[1].reason else (middle, outside)
            edges.append(inside)
    return grid, edges
