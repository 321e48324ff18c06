"""A sweep as curves or as a design chart, and its part of the calc sheet."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import attrgetter

import numpy as np

from berm_gui.drawing.chart import Band, Chart, Level, Marker, Series
from berm_gui.drawing.chart_region import passing_region
from berm_gui.drawing.styles import Role
from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table
from berm_gui.report.charts import chart_block
from berm_gui.studies.sweep.running import Sweep, input_title, sweep_notes, sweep_summary
from berm_gui.studies.sweep.table import FIGURES, brief_headings, brief_row, check_labels
from solvers.studies.sweep import Axis, Row, share

VIEWS = {"verdict": "Pass or fail", "strength_factor": "Strength factor of the wall", **FIGURES}

_MOST_CURVES = 6
_MOST_MARKED = 2500
_MOST_PRINTED = 60
_HIGHEST_SHARE = 3.0
_OUTCOMES: tuple[tuple[bool | None, str, Marker, Role], ...] = (
    (True, "Passes", "dot", Role.HANDLE),
    (False, "Fails", "cross", Role.NOTE),
    (None, "No result", "square", Role.FACE_CIRCLE),
)


def sweep_chart(sweep: Sweep, view: str = "verdict") -> Chart:
    if view != "verdict":
        return _curves(sweep, VIEWS[view], attrgetter(view))
    return _check_curves(sweep) if len(sweep.axes) == 1 else _design_chart(sweep)


def _ends(axis: Axis) -> tuple[float, float]:
    return axis.values[0], axis.values[-1]


def _share_of(name: str, row: Row) -> float | None:
    return next((share(item) for item in row.checks if item.name == name and item.provided is not None), None)


def _check_curves(sweep: Sweep) -> Chart:
    [axis], x = sweep.axes, [row.values[0] for row in sweep.rows]
    shares = {label: list(map(partial(_share_of, name), sweep.rows)) for name, label in check_labels(sweep).items()}
    # A check with plenty to spare would flatten the ones that matter.
    top = max(
        [_HIGHEST_SHARE, *(min(filter(None, each), default=0) * 1.1 for each in zip(*shares.values(), strict=True))]
    )
    too_high = any(value and value > top for values in shares.values() for value in values)
    return Chart(
        input_title(axis.path),
        "Factor provided ÷ factor required",
        [Series(label, x, values) for label, values in shares.items()],
        levels=[Level("Pass line", 1.0)],
        x_range=_ends(axis),
        y_range=(0.0, top) if too_high else None,
    )


def _curves(sweep: Sweep, title: str, figure: Callable[[Row], float | None]) -> Chart:
    def curve(label: str, rows: Sequence[Row]) -> Series:
        return Series(label, [row.values[0] for row in rows], [figure(row) for row in rows])

    first, last = sweep.axes[0], sweep.axes[-1]
    series = [curve("", sweep.rows)]
    if len(sweep.axes) == 2:
        count, name = len(last.values), input_title(last.path).removesuffix(f", {last.unit}")
        chosen = sorted({round(place) for place in np.linspace(0, count - 1, _MOST_CURVES)})
        series = [curve(f"{name} {last.values[at]:g} {last.unit}".strip(), sweep.rows[at::count]) for at in chosen]
    return Chart(input_title(first.path), title, series, x_range=_ends(first))


def _margin(row: Row) -> float:
    if row.governing is None:
        return math.nan
    size = min(max(abs(share(row.governing) - 1), 1e-12), 100)
    return size if row.passed else -size


def _design_chart(sweep: Sweep) -> Chart:
    across, up = sweep.axes
    margins = np.full(len(across.values) * len(up.values), np.nan)
    margins[: len(sweep.rows)] = [_margin(row) for row in sweep.rows]
    polygons, line = passing_region(across.values, up.values, margins.reshape(len(across.values), -1))
    series = [Series("Pass line", line[:, 0], line[:, 1], marker=None, role=Role.CHOSEN)] if len(line) else []
    for outcome, label, marker, role in _OUTCOMES:
        spots = np.array([row.values for row in sweep.rows if row.passed is outcome])
        if len(spots) and (
            outcome is None or len(margins) <= _MOST_MARKED or min(map(len, (across.values, up.values))) < 2
        ):
            series.append(Series(label, spots[:, 0], spots[:, 1], False, marker, role))
    return Chart(
        input_title(across.path),
        input_title(up.path),
        series,
        [Band("Every check passes", polygons)] if polygons else [],
        x_range=_ends(across),
        y_range=_ends(up),
    )


def sweep_blocks(sweep: Sweep, view: str = "verdict") -> Iterator[Block]:
    yield Heading("Parameter study")
    ranges = (f"{each.key} from {each.values[0]:g} to {each.values[-1]:g} {each.unit}".strip() for each in sweep.axes)
    yield Paragraph(" ".join([f"Varies {' and '.join(ranges)}.", sweep_summary(sweep), *sweep_notes(sweep)]), "lead")
    for shown in dict.fromkeys(("verdict", view)):
        caption = f"{VIEWS[shown]}: {sweep.basis} values. Lines are interpolated, so check any point that you adopt."
        yield chart_block(sweep_chart(sweep, shown), caption)
    if len(sweep.rows) <= _MOST_PRINTED:
        *figures, last = brief_headings(sweep)
        columns = [*map(Column, figures), Column(last, "words")]
        yield Table(columns, [brief_row(row) for row in sweep.rows], f"Each point: {sweep.basis} values")
