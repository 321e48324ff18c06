"""Sweeps: their points, their pool and their charts."""

import math
import multiprocessing
import time

import numpy as np
import pytest

from berm_gui.drawing.chart import Band, Chart, Level, Series
from berm_gui.drawing.chart_figure import chart_figure
from berm_gui.drawing.chart_region import passing_region
from berm_gui.drawing.shapes import Label, Line
from berm_gui.drawing.styles import Role
from berm_gui.processes import in_parallel
from berm_gui.studies.sweep.charts import VIEWS, sweep_chart
from berm_gui.studies.sweep.running import run_sweep
from solvers.model.parsing import edited
from solvers.model.problems import InputError
from solvers.studies import sweep
from solvers.studies.sweep import axis, input_named, row_at
from solvers.verdict.analysis import check
from tests.sections import NAMED, berm, section, soil

EMBEDMENT, FRICTION = ("wall", "embedment"), ("layers", 0, "friction_angle")
STAGES = [{"name": "Berm"}, {"name": "Propped", "berm": False, "props_in_place": 1}]
STAGED = section(6, 5, soil(32), soil(36, top=7), berm=berm(3, 1, 20), props=[{"depth": 1}], stages=STAGES)


def test_steps_are_exact_and_run_either_way():
    assert axis(EMBEDMENT, 0.1, 0.4, 0.1).values == (0.1, 0.2, 0.3, 0.4)
    assert axis(EMBEDMENT, 5, 3.5, -1).values == (5, 4)
    assert axis(EMBEDMENT, 5, 5, 1).values == (5,)


def test_an_input_is_named_in_full_or_by_an_ending_that_no_other_has():
    assert input_named(STAGED, "layers[2].friction_angle") == ("layers", 1, "friction_angle")
    assert input_named(STAGED, "stages[1].excavation_depth") == ("stages", 0, "excavation_depth")
    assert input_named(STAGED, "embedment") == EMBEDMENT
    with pytest.raises(InputError, match=r"could mean layers\[1\].friction_angle or layers\[2\]"):
        input_named(STAGED, "friction_angle")


def test_a_row_holds_the_worst_of_every_stage():
    row, (first, second) = row_at(STAGED, [EMBEDMENT], (5.0,)), check(STAGED).cases
    assert row.strength_factor == min(first.wall.strength_factor, second.wall.strength_factor)
    assert row.prop_force == second.wall.prop_force
    assert {item.name: item.provided for item in row.checks}["berm_face"] == first.berm_face_factor


def test_a_fault_in_one_point_is_its_result(monkeypatch):
    monkeypatch.setattr(sweep, "check", lambda *_: 1 / 0)
    row = row_at(STAGED, [EMBEDMENT], (5.0,))
    assert row.passed is None and "ZeroDivisionError" in row.error


def test_the_pool_gives_each_point_its_own_check_and_goes_on_after_one_that_has_none():
    given = section(4, 4, soil())
    result = run_sweep(given, [axis(EMBEDMENT, 0, 6, 2), axis(FRICTION, 26, 38, 4)], lambda *_: None)
    assert [row.values for row in result.rows] == [(d, phi) for d in (0, 2, 4, 6) for phi in (26, 30, 34, 38)]
    assert all("wall.embedment" in row.error for row in result.rows[:4])
    for row in result.rows[4::3]:
        alone = check(edited(given, dict(zip((EMBEDMENT, FRICTION), row.values, strict=True))), ())
        assert (row.passed, row.strength_factor) == (alone.passed, pytest.approx(alone.wall.strength_factor))
    for view in VIEWS:
        for rows in (result.rows, result.rows[:5], []):
            _, shapes = chart_figure(sweep_chart(result._replace(rows=rows), view), 700, 360)
            assert all(np.isfinite(shape[1]).all() for shape in shapes if not isinstance(shape, Label))


def test_a_pivot_left_off_the_wall_is_replaced_unless_it_is_what_varies():
    assert "pivot_left_out" in row_at(NAMED["dry-sand"], [EMBEDMENT], (3.0,)).warnings
    assert "no deeper than the toe" in row_at(NAMED["dry-sand"], [("wall", "pivot_depth")], (11.0,)).error


def test_stopping_ends_processes_that_are_busy():
    before, started = set(multiprocessing.active_children()), []

    def stop():
        started.extend(set(multiprocessing.active_children()) - before)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        list(in_parallel(time.sleep, [600] * 100, 2, stop))
    assert len(started) == 2 and not any(process.is_alive() for process in started)


def test_the_pass_line_of_a_circle():
    x = np.linspace(-2, 2, 41)
    polygons, line = passing_region(x, x, 1.234 - np.hypot(*np.meshgrid(x, x)))
    assert np.hypot(*line[~np.isnan(line[:, 0])].T) == pytest.approx(1.234, abs=0.002)
    area = sum(abs(a @ np.roll(b, 1) - b @ np.roll(a, 1)) / 2 for a, b in (polygon.T for polygon in polygons))
    assert area == pytest.approx(math.pi * 1.234**2, rel=0.005)


def test_nothing_is_shaded_beside_a_point_with_no_result():
    assert passing_region([0, 1], [0, 1], np.array([[1, 1], [1, np.nan]]))[0] == []


@pytest.mark.parametrize("y_down", [False, True])
def test_a_curve_lies_at_the_lettering_of_its_values_and_breaks_at_a_gap(y_down):
    curve = Series("Curve", [0, 2, 4, 6, 10], [0, 40, None, 60, 100], marker=None, role=Role.CURVE)
    band = Band.between("Band", [0, 10], [0, 0], [20, 30])
    _, shapes = chart_figure(Chart("x", "y", [curve], [band], [Level("Level", 50)], y_down=y_down), 700, 360)
    places = {shape.text: shape.at for shape in shapes if isinstance(shape, Label)}
    first, second, _legend = [shape.points for shape in shapes if isinstance(shape, Line) and shape.role is Role.CURVE]
    assert first[1] == pytest.approx((places["2"][0], places["40"][1]))
    assert second[0] == pytest.approx((places["6"][0], places["60"][1]))
    assert (places["60"][1] > places["40"][1]) == y_down and {"Curve", "Band", "Level", "x", "y"} <= set(places)
