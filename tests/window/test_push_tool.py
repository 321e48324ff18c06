"""The push by finite elements in the window."""

import subprocess
import sys

import pytest

from berm_gui.drawing.shapes import Label
from berm_gui.report.blocks import Figure
from berm_gui.window.document import Origin, State
from solvers.abutment.inputs import Abutment
from solvers.abutment.parsing import parse_abutment
from tests.abutments import NUDGED, SMOOTH

pytestmark = pytest.mark.slow


def opened(user, data):
    window = user.launch(Abutment)
    window.document.replace(State.of(parse_abutment(data), parse_abutment), Origin())
    return window, window.tools.open("push")


def test_a_missing_input_is_named_and_a_zone_of_backfill_is_sketched(user):
    window, tool = opened(user, SMOOTH)
    tool.run_button.click()
    assert not tool.runner.busy and "Backfill, Young's modulus is missing" in tool.missing.text()
    user.type(window, ("backfill", "youngs_modulus"), "20000")
    assert tool.missing.text() == ""

    switches = {box.accessibleName(): box for box in window.panel.findChildren(type(tool.compare))}
    switches["Natural soil: Round the backfill"].click()
    user.type(window, ("natural_soil", "backfill_length"), "1.5")
    assert "Natural soil, Young's modulus is missing" in tool.missing.text()
    assert "natural_soil_left_out" in [warning.code for warning in user.result(window).warnings]
    shapes = window.results.figures.left.item.shapes
    assert any("beyond 1.5 m" in shape.text for shape in shapes if isinstance(shape, Label))


def test_a_push_grows_and_is_exported_printed_and_outdated(user, qtbot, tmp_path):
    window, tool = opened(user, NUDGED)
    lengths = []
    tool.runner.progressed.connect(lambda: lengths.append(len(tool.curves.views[0].chart.series[0].x)))
    tool.run_button.click()
    qtbot.waitUntil(lambda: not tool.runner.busy, timeout=120_000)
    pushed = tool.current
    assert lengths[0] < lengths[-1] == len(pushed.result.curve)
    assert "had not levelled off" in tool.outcome.text() and "no failure" in tool.mechanism_note.text()
    assert sum(isinstance(block, Figure) for block in tool.sheet_blocks()) == 5

    user.chosen_file = tmp_path / "a.vtu"
    tool.vtk_button.click()
    assert (tmp_path / "a-push.vtu").exists()
    qtbot.keyClicks(tool.choices.editors["weight"], "9")
    assert window.document.state.section.push.weight == 9 and not tool.sheet_blocks()

    tool.run_button.click()
    tool.show_partial(pushed)
    tool.cancel_button.click()
    assert "Interrupted at 0.5 mm" in tool.outcome.text() and tool.curves.views[0].item.greyed
    assert tool.current is None


def test_the_abutment_window_loads_no_scipy():
    code = "import sys, berm_gui.window.abutment.window; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
