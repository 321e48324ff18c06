"""The comparison of earth pressure theories in the window."""

import pytest

from berm_gui.studies.coefficients.charts import VIEWS


@pytest.fixture
def tool(window):
    return window.tools.open("coefficients")


@pytest.fixture
def enter(tool, qtbot):
    def enter(**texts):
        for key, text in texts.items():
            tool.fields[key].selectAll()
            qtbot.keyClicks(tool.fields[key], text)

    return enter


def test_wall_friction_and_roughness_follow_each_other(tool, enter):
    enter(phi="35", roughness="0.75")
    assert tool.fields["delta"].text() == "27.71"
    enter(phi="30")
    assert tool.fields["delta"].text() == "23.41"
    enter(delta="30")
    assert tool.fields["roughness"].text() == "1"


def test_the_chart_marks_where_coulomb_leaves_his_range(tool):
    [ends] = [series for series in tool.charts["passive"].chart.series if series.label == "Range ends"]
    assert list(ends.x) == pytest.approx([10], abs=0.03)


def test_bad_input_clears_the_result_and_keeps_it_off_the_sheet(tool, enter):
    assert not tool.sheet_blocks()
    tool.on_sheet.setChecked(True)
    assert tool.sheet_blocks()
    enter(delta="45")
    assert "Wall friction must be at most the friction angle" in tool.status.text()
    assert tool.charts["active"].chart is None and not tool.sheet_blocks()
    enter(delta="15")
    assert tool.status.text() == "" and tool.current.delta == 15


@pytest.mark.slow
@pytest.mark.parametrize(
    "texts", [{"delta": "0", "phi": "0"}, {"phi": "60", "slope": "-60", "batter": "30", "kh": "1"}]
)
def test_every_view_draws_at_the_ends_of_the_ranges(tool, enter, texts):
    enter(**texts)
    for index in range(len(VIEWS)):
        tool.view.setCurrentIndex(index)
        assert tool.charts["passive"].item.shapes and not tool.grab().isNull()
