"""The windows of the Analysis menu."""

import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from berm_gui.processes import cores
from berm_gui.window.document import Origin, State
from tests.sections import berm, section, soil

SECTION = section(5, 6, soil(35), berm=berm(1.5, 2, 25), pivot=10.5)
EMBEDMENT = ("wall", "embedment")


@pytest.fixture
def window(window):
    window.document.replace(State.of(SECTION), Origin())
    return window


def finished(tool, qtbot):
    tool.run_button.click()
    qtbot.waitUntil(lambda: not tool.runner.busy, timeout=30_000)
    return tool.current


def set_range(row, key, *texts):
    row.input.setCurrentIndex(row.input.findData(key))
    for field, text in zip(row.limits, texts, strict=True):
        field.setText(text)


def test_an_answer_is_applied_as_one_step_and_printed_only_while_it_holds(user, window, qtbot):
    tool, document = window.tools.open("design"), window.document
    answer = finished(tool, qtbot)
    tool.apply_button.click()
    assert document.state.section.wall.embedment == answer.value and document.state.section.wall.pivot_depth is None
    assert document.history.count() == 1 and tool.current is answer and not tool.apply_button.isEnabled()

    document.edit({("title",): "Renamed"}, "Title")
    user.chosen_file = user.folder / "sheet.pdf"
    window.exports.export(".pdf")
    qtbot.waitUntil(user.chosen_file.exists, timeout=30_000)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(user.chosen_file).pages]
    assert any(tool.headline.text() in page for page in pages)

    for value, words in ((20.0, "Out of date"), (-1.0, "Mend this first")):
        document.edit({("layers", 0, "friction_angle"): value}, "Soil")
        assert words in tool.status.text() and not tool.results_area.isEnabled()
        assert window.tools.sheet_blocks() == [] and not tool.apply_button.isEnabled()
    document.history.setIndex(0)
    assert document.state.section == SECTION and tool.apply_button.isEnabled()
    tool.on_sheet.setChecked(False)
    assert window.tools.sheet_blocks() == []


def test_a_sweep_is_drawn_and_exported_and_goes_stale_with_its_settings(user, window, qtbot):
    tool = window.tools.open("sweep")
    set_range(tool.ranges[0], "berm.height", "4", "6", "x")
    assert finished(tool, qtbot) is None and "“Step” of Berm height, m is not a number" in tool.status.text()
    tool.ranges[0].limits[2].setText("1")
    assert [row.passed for row in finished(tool, qtbot).rows] == [True, True, None]
    assert tool.table.model().rowCount() == 3 and "No result: 1" in tool.summary.text()
    user.chosen_file = user.folder / "sweep.csv"
    tool.csv_button.click()
    assert len(user.chosen_file.read_text("utf-8-sig").splitlines()) == 4
    tool.ranges[0].limits[0].setText("3")
    assert tool.current is None and tool.chart.item.greyed and not tool.csv_button.isEnabled()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="lists processes through /proc")
@pytest.mark.parametrize("how", ["cancel", "edit"])
def test_points_arrive_as_it_runs_and_stopping_ends_the_pool(window, qtbot, how):
    tool = window.tools.open("sweep")
    set_range(tool.ranges[0], "wall.embedment", "1", "10", "0.001")
    tool.run_button.click()
    qtbot.waitUntil(lambda: tool.table.model().rowCount() > 0, timeout=30_000)
    worker = tool.runner.process_id
    pool = Path(f"/proc/{worker}/task/{worker}/children").read_text().split()
    assert pool or cores() == 1
    tool.cancel_button.click() if how == "cancel" else window.document.edit({EMBEDMENT: 7.0}, "Wall")
    qtbot.waitUntil(lambda: not any(Path(f"/proc/{child}").exists() for child in pool), timeout=10_000)
    assert tool.current is None and tool.chart.item.greyed and tool.run_button.isEnabled()
