import pytest

from berm_gui.files.laboratory.kinds import TRIAXIAL
from berm_gui.files.laboratory.tables import read_tables
from berm_gui.window.laboratory import dialog as importing
from berm_gui.window.laboratory.page import LaboratoryPage
from solvers.abutment.inputs import Abutment
from tests.laboratory_files import STRAINS, deviators, plain, rows, written


def pick(picker, key):
    picker.setCurrentIndex(picker.findData(key))
    picker.activated.emit(picker.currentIndex())


def test_nothing_is_imported_until_every_question_is_answered(qtbot, tmp_path):
    tables = read_tables(written(tmp_path, "A;B\n" + rows("{Q};{f}")), TRIAXIAL.wanted)
    dialog = importing.ReadingsDialog(None, [tables], TRIAXIAL, 20)
    qtbot.addWidget(dialog)
    for picker, key, question in (
        (dialog.columns.quantities[1], "axial_strain", "Which column is the axial strain"),
        (dialog.columns.units[1], "fraction", "What is its unit"),
        (dialog.columns.quantities[0], "deviator_stress", "Which column is the deviator"),
        (dialog.columns.units[0], "MPa", "What is its unit"),
    ):
        assert question in dialog.questions.text() and not dialog.import_button.isEnabled()
        pick(picker, key)
    assert "cell pressure" in dialog.questions.text() and not dialog.import_button.isEnabled()
    qtbot.keyClicks(dialog.pressures[0], "100")
    assert dialog.import_button.isEnabled() and dialog.curves[0].cell_pressure == 100
    (series,) = dialog.chart.chart.series
    assert (series.x, series.y) == (pytest.approx(STRAINS), pytest.approx(deviators(100)))
    qtbot.keyClicks(dialog.pressures[0], "x")
    assert "not a number" in dialog.questions.text() and not dialog.import_button.isEnabled()


def test_the_page_adds_and_removes_in_single_steps(user, tmp_path, monkeypatch):
    window = user.launch(Abutment)
    page, document = window.findChild(LaboratoryPage), window.document
    chosen = [written(tmp_path, plain(c), f"{c}.csv") for c in (50, 100)] + [written(tmp_path, "words", "bad.csv")]
    monkeypatch.setattr(importing, "choose_files", lambda *_: chosen)
    monkeypatch.setattr(importing.ReadingsDialog, "exec", lambda dialog: dialog.import_button.isEnabled())

    def pressures():
        return [test.cell_pressure for test in document.state.section.triaxial_tests]

    page.add_tests.click()
    assert pressures() == [50, 100] and "bad.csv" in user.warnings[0]
    page.tests.topLevelItem(0).setSelected(True)
    page.remove_tests.click()
    assert pressures() == [100] and page.tests.topLevelItemCount() == 1
    chosen[:] = [written(tmp_path, "Deflection (mm),Load (MN)\n0,0\n10,1\n20,1.5\n")]
    page.add_measured.click()
    assert document.state.section.measured_curve.points == ((0, 0), (0.01, 1000), (0.02, 1500))
    page.remove_measured.click()
    assert document.state.section.measured_curve is None and document.history.count() == 4
    document.history.setIndex(1)
    assert pressures() == [50, 100] and page.tests.topLevelItemCount() == 2
