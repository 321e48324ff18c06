import csv

import pytest
from PySide6.QtWidgets import QApplication

from berm_gui.window.laboratory import dialog as importing
from berm_gui.window.laboratory.page import LaboratoryPage
from tests.laboratory_files import plain, written

pytestmark = pytest.mark.slow

PRESSURES = [50, 100, 200]
HEIGHT, WIDTH = 1.7, 5


def test_an_abutment_from_triaxial_files_to_a_spring_table(user, desk, tmp_path, monkeypatch):
    def accept(dialog):
        dialog.show()
        desk.look(dialog, "import")
        return dialog.import_button.isEnabled()

    files = [written(tmp_path, plain(pressure), f"{pressure} kPa.csv") for pressure in PRESSURES]
    monkeypatch.setattr(importing, "choose_files", lambda *_: files)
    monkeypatch.setattr(importing.ReadingsDialog, "exec", accept)
    window = user.launch()
    desk.choose(window, "Abutment or anchor block")
    window = user.follow(window)
    user.type(window, ("abutment", "height"), str(HEIGHT))
    user.type(window, ("abutment", "width"), str(WIDTH))
    assert "collett" not in user.result(window).curves
    desk.look(window, "new")

    page = window.findChild(LaboratoryPage)
    window.panel.setCurrentIndex(2)
    page.add_tests.click()
    assert [round(test.cell_pressure, -1) for test in window.document.state.section.triaxial_tests] == PRESSURES
    curve = user.result(window).curves["collett"]
    tables = window.results.tables
    tables.setCurrentIndex(2)
    tables.method.setCurrentIndex(tables.method.findData("collett"))
    desk.look_through(window, window.results.figures.tabs, "steps")

    tables.copy_button.click()
    _, *lines = QApplication.clipboard().text().splitlines()
    deflections, forces, per_width, pressures = zip(*(map(float, line.split("\t")[:4]) for line in lines), strict=True)
    assert deflections[0] == forces[0] == 0 and list(deflections) == sorted(set(deflections))
    assert forces == pytest.approx(curve.forces, abs=0.05)
    assert per_width == pytest.approx([force / WIDTH for force in forces], abs=0.1)
    assert pressures == pytest.approx([force / WIDTH / HEIGHT for force in forces], abs=0.1)

    with desk.export(window, "springs.csv").open(encoding="utf-8-sig") as file:
        saved = [float(row[2]) for row in csv.reader(file) if row[0] == "collett"]
    assert saved == pytest.approx(curve.forces, abs=0.05)
    assert f"{max(forces):.1f}" in desk.calc_sheet(window)
