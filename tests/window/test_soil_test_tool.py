import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from berm_gui.report.blocks import Heading
from berm_gui.window.laboratory import dialog
from solvers.abutment.inputs import Abutment
from solvers.model.section import Section
from solvers.soil_test.soils import soils_of
from tests.soil_samples import sample_files


def finished(qtbot, tool):
    qtbot.waitUntil(lambda: not tool.runner.busy, timeout=60_000)
    return tool.current


@pytest.mark.slow
@pytest.mark.parametrize("kind", [Section, Abutment])
def test_tests_are_imported_fitted_and_applied_in_one_step(kind, user, qtbot, tmp_path, monkeypatch):
    window = user.launch(kind)
    tool, document = window.tools.open("soil_test"), window.document
    before = document.state.section
    tool.soil.setCurrentIndex([bool(soil.friction_angle) for soil in soils_of(before).values()].index(True))
    monkeypatch.setattr(dialog, "choose_files", lambda *_: sample_files(tmp_path))
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())
    tool.import_button.click()
    result = finished(qtbot, tool)
    assert result.fitted.error < 0.005
    assert "3 tests imported" in tool.source.text()
    assert len(tool.shear.chart.series) == 6
    assert Heading("Soil test") in tool.sheet_blocks()

    tool.apply_button.click()
    assert finished(qtbot, tool).applied
    assert not tool.apply_button.isEnabled()
    assert not document.state.problems
    assert soils_of(document.state.section)[result.path].hardening_soil.failure_ratio == 0.85
    document.history.undo()
    assert document.state.section == before
    assert (tool.current, tool.sheet_blocks()) == (None, [])


def test_a_cell_pressure_that_is_no_number_is_named(window):
    tool = window.tools.open("soil_test")
    tool.pressures.setText("50, lots")
    tool.run_button.click()
    assert "the cell pressure lots is not a number" in tool.status.text()
