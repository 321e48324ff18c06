"""Help > Validation."""

import pytest
from PySide6.QtGui import QAction

from berm_gui.window.tools import validation_tool
from solvers.abutment.inputs import Abutment
from solvers.model.section import Section
from solvers.validation.case import Case, Target, Validation, percent


def choose(window):
    [action] = (action for action in window.findChildren(QAction) if action.text() == "&Validation…")
    action.trigger()
    return window.tools.opened["validation"]


@pytest.mark.parametrize("kind", [pytest.param(Section, marks=pytest.mark.slow), Abutment])
def test_it_runs_when_opened_from_either_window_and_can_be_cancelled(user, qtbot, kind):
    tool = choose(user.launch(kind))
    assert tool.progress.isVisible()
    if kind is Section:
        qtbot.waitUntil(lambda: tool.progress.value() > 0, timeout=30_000)
    tool.cancel_button.click()
    assert tool.status.text() == "Cancelled: there is no result." and tool.current is None
    assert tool.run_button.isEnabled()


def test_it_shows_each_kind_on_its_own_page_and_goes_on_the_sheet_only_if_asked(window, qtbot, monkeypatch):
    targets = [Target("force", 123, percent(1)), Target("load < 5", 456, None, "measured")]
    rows = Case("A book", "Wall", lambda: [130, 400], targets).run()
    monkeypatch.setattr(validation_tool.ValidationTool, "job", lambda *_: (Validation, (rows, ["Nothing else."])))
    tool = choose(window)
    qtbot.waitUntil(lambda: tool.current is not None, timeout=30_000)
    assert tool.headline.text().startswith("FAILS on 1 value. 0 of 1 published")
    published, measured = (tool.pages[title].toPlainText() for title in ("Published values", "Measured load tests"))
    assert published.split()[-5:] == ["123", "130.0", "+5.7%", "±1%", "FAILS"] and "456" not in published
    assert "Wall: load < 5" in measured and "Nothing else." in tool.pages["Not validated"].toPlainText()
    assert not window.tools.sheet_blocks()
    tool.on_sheet.setChecked(True)
    assert window.tools.sheet_blocks()
