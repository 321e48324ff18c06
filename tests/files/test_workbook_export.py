import io
import random
import zipfile

import openpyxl
import pytest

from berm_gui.files.workbook import export_layout
from berm_gui.files.workbook.export import workbook_bytes
from berm_gui.files.workbook.project_sheet import project_rows
from solvers import check
from solvers.model.parsing import edited
from tests.sections import NAMED, plausible_section, soil, water, wild_section
from tests.sections import section as make_section

TAVARES = NAMED["tavares-2h1v"]


def exported(section, *, values=True):
    result = check(section)
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(section, result)), data_only=values), result


def formulas(sheet):
    return [cell.coordinate for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


def test_the_cells_that_the_macros_address():
    book, result = exported(TAVARES)
    sheet = book.worksheets[0]
    assert book.sheetnames == ["MCW", "Methods", "Checks", "Warnings", "Bending", "Circles", "Project"]
    for number, node in enumerate(result.methods["mcw"].nodes, 1):
        assert sheet.cell(4, number + 2).value == number
        assert sheet.cell(7, number + 2).value == pytest.approx(node.force, rel=1e-6)
        assert sheet.cell(21, number + 2).value == node.angle
    # From 0.25 m below the crest, the berm's toe is 6.75 m down and 16 m away.
    assert sheet["C23"].value == pytest.approx(-22.8737, abs=1e-4)
    assert [[cell.value for cell in row] for row in sheet["T50:U53"]] == [[1, 46], [1, 46], [47, 48], [47, 48]]


def test_the_rows_of_section_2_2_are_formulas_in_the_order_of_the_source():
    sheet = exported(TAVARES, values=False)[0].worksheets[0]
    source = "Moment Pressure F N' Ur Uw W l l* c'*l cw*a1 θ θmin θ* φ'd δp u1* u2* u1 u2 u3 upgr uagr x1 x2 x3 Atrap"
    wanted = [*source.split(), "Atriang", "A", "Aberm", "α"]
    rows = {sheet.cell(row, 2).value.split()[0]: row for row in range(5, 48)}
    assert [label for label in rows if label in wanted] == wanted
    assert [label for label in wanted if sheet.cell(rows[label], 10).data_type != "f"] == ["θ"]
    assert len(sheet._charts) == 4


def test_the_sheet_says_what_is_not_live():
    book, result = exported(TAVARES)
    sheet = book.worksheets[0]
    assert "strength factor, are stored values and not live" in sheet["B3"].value
    assert sheet["L59"].value == pytest.approx(result.methods["mcw"].strength_factor - 0.005, abs=0.005)
    assert book["Methods"]["B6"].value == result.methods["mcw"].strength_factor
    assert [row[1].value for row in book["Warnings"].iter_rows(min_row=5)] == [item.message for item in result.warnings]


@pytest.mark.parametrize("seed", range(12))
def test_a_plausible_section_has_live_formulas(seed):
    sheet = exported(plausible_section(random.Random(seed)), values=False)[0].worksheets[0]
    assert {"C7", "L56"} <= set(formulas(sheet))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(100))
def test_any_section_stores_the_forces_of_the_check(seed):
    book, result = exported(wild_section(random.Random(seed)))
    forces = [node.force for node in result.methods["mcw"].nodes]
    assert [cell.value for cell in book["MCW"][7][2 : len(forces) + 2]] == pytest.approx(forces, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(
    ("section", "reason"),
    [
        (edited(TAVARES, {("props",): [{"depth": 1}]}), "a prop"),
        (edited(TAVARES, {("layers",): [soil(28), soil(34, top=8)]}), "more than one layer"),
        (edited(TAVARES, {("design", "approach"): "DA2"}), "partial factors"),
        (edited(TAVARES, {("layers", 0, "saturated_unit_weight"): 21}), "saturated weight"),
    ],
)
def test_a_section_beyond_the_layout_has_values_a_statement_and_every_input(section, reason):
    book, result = exported(section, values=False)
    sheet, method = book.worksheets[0], result.methods["mcw"]
    assert formulas(sheet) == []
    assert sheet["B3"].value.startswith("VALUES ONLY") and reason in sheet["B3"].value
    assert result.basis in sheet["B3"].value
    assert [cell.value for cell in sheet[7][2 : len(method.nodes) + 2]] == [node.force for node in method.nodes]
    assert sheet["L56"].value == method.moment_factor
    stored = [(key, "" if value is None else value) for key, value, *_ in book["Project"].values]
    assert stored == [row[:2] for row in project_rows(section)]


def test_formulas_that_disagree_with_the_check_are_not_written(monkeypatch):
    wrong = export_layout.WEDGE["weight"]._replace(formula="1.00001*gamma*area")
    monkeypatch.setitem(export_layout.WEDGE, "weight", wrong)
    sheet = exported(TAVARES, values=False)[0].worksheets[0]
    assert formulas(sheet) == [] and sheet["B3"].value.startswith("VALUES ONLY")


@pytest.mark.parametrize("text", ["=1+1", "{=A1}", "https://example.com", "<r>a & b</r>", "007", '"&A'])
def test_users_text_stays_text(text):
    section = edited(TAVARES, {("title",): text, ("notes",): text, ("stages",): [{"name": text}, {"name": "Last"}]})
    data = workbook_bytes(section, check(section))
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert [name for sheet in book for name in formulas(sheet)] == []
    assert [value for key, value, *_ in book["Project"].values if key in ("title", "notes")] == [text, text]
    assert text in [cell.value for cell in book["Methods"][6]]
    assert b"hyperlink" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet6.xml")


def test_water_level_with_the_toe_is_still_live_when_the_sum_of_the_lengths_is_inexact():
    level_with_toe = make_section(3.1, 4.2, soil(30), water=water(1, 7.3), pivot=7)
    sheet = exported(level_with_toe)[0].worksheets[0]
    assert not sheet["B3"].value.startswith("VALUES ONLY")
    assert sheet["P58"].value == sheet["P59"].value == 9.81
