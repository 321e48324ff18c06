import pytest

from berm_gui import load
from berm_gui.window.import_dialog import ImportDialog
from tests.workbooks import SECTION, listed, save


@pytest.fixture
def shown(monkeypatch):
    """The tables of each import dialog. It is accepted unless the workbook is named refused."""
    tables = []

    def answer(dialog):
        tables.append([table and table.model().rows for table in (dialog.inputs, dialog.wedges)])
        return "refused" not in dialog.windowTitle()

    monkeypatch.setattr(ImportDialog, "exec", answer)
    return tables


def test_import_shows_the_cells_and_save_leaves_the_workbook_alone(user, window, shown, tmp_path):
    user.chosen_file = path = save(tmp_path / "wall.xlsx", listed(), [["θ (°)", 50, 50, 50, 50]])
    before = path.read_bytes()
    window.files.import_workbook()
    ((inputs, wedges),) = shown
    assert ("Depth in front", "7 m", "S1!B8", "j", "-1", "depth = f − j") in inputs
    assert [row[-1][:6] for row in wedges] == ["MISSED"] * 4
    assert window.document.state.section == SECTION
    assert window.document.modified

    assert not window.files.save()
    assert "never saved as a workbook" in user.warnings[0]
    user.chosen_file = tmp_path / "wall.berm"
    assert window.files.save()
    assert load(user.chosen_file) == SECTION
    assert path.read_bytes() == before


def test_a_cancelled_or_faulty_import_keeps_the_open_project(user, window, shown, tmp_path):
    before = window.document.state
    window.files.open_path(save(tmp_path / "refused.xlsx", listed()))
    window.files.open_path(save(tmp_path / "wall.xlsx", listed({"i": ["i", 2]})))
    assert len(shown) == 1
    assert "S1!B7" in user.warnings[0]
    assert window.document.state is before
