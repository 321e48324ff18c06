import math
import random

import openpyxl
import pytest
import xlsxwriter

from berm_gui import load
from berm_gui.cli.main import main
from berm_gui.files.workbook.cells import Sheet
from berm_gui.files.workbook.reading import import_sheets, read_workbook
from berm_gui.files.workbook.wedge_comparison import MISSED, compare_wedges
from solvers import critical_wedges
from solvers.model.parsing import edited
from solvers.model.problems import InputError
from tests.workbooks import INPUTS, SECTION, listed, random_layout, save


def imported(*sheets):
    def cells(rows):
        return {
            (row, column): float(cell) if type(cell) is int else cell
            for row, line in enumerate(rows, 1)
            for column, cell in enumerate(line, 1)
            if cell is not None
        }

    return import_sheets([Sheet(f"S{number}", cells(rows)) for number, rows in enumerate(sheets, 1)])


@pytest.mark.parametrize("seed", range(300))
def test_any_layout_gives_the_section_and_none_does_with_a_value_missing(seed):
    assert imported(*random_layout(random.Random(seed))).section == SECTION
    with pytest.raises(InputError, match="missing"):
        imported(*random_layout(random.Random(seed), without=list(INPUTS)[seed % len(INPUTS)]))


@pytest.mark.parametrize(
    "rows",
    [
        listed({"d": ["d (mm)", 6000], "c": ["c'", 0.008, "MPa"], "b": ["b", "150 cm"], "s": ["Suctions", "50%"]}),
        listed({"α": ["α (rad)", math.radians(35)], "γw": ["γw", "9,810"]}),
        listed({"δp": ["δp (°)", 12.5]}),
        listed({"δp": ["δ/φ'", "1/2"]}),
        listed({"δp": ["δ/φ' (passive)", 0.5], "δa": ["δ/φ' active", 0.667]}),
        listed({"hberm": ["h", 3.5], "f": ["H", 6], "d": ["D", 6]}),
        listed({"hberm": ["H", 3.5]}),
        listed({"b": ["b = 1,5 m"], "d": ["d", "=", 6], "f": ["f:", 6]}),
        listed({"φ": ["φ' (°) – angle of shearing resistance of soil", 25], "d": ["Wall embedment, d, m", 6]}),
        listed({"M": ["Mobilisation factor (M)", 1], "hberm": ["Berm height (hberm) [m]", 3.5]}),
        listed({"i": ["Depth of water behind the wall", 1.5], "j": ["zf", 7]}),
        listed({}, ["d", 6], ["α (rad)", 0.611], ["δp (°)", 12.5], ["φ'd (°)", 21], ["F (kN/m)", 40], ["a1 (m)", 2]),
        listed({}, ["Pile diameter", "d", 0.6], ["Factor of safety", "F", 2], ["Area of the berm", 14]),
        [[value, label] for label, value in listed()],
        [[number, *row] for number, row in enumerate(listed(), 1)],
        [[label, "see the drawing", None, value] for label, value in listed()],
        [[cell] for row in listed() for cell in row],
        [[cell for row in listed() for cell in row]],
        [["Symbol", "Min", "Value", "Max"], *([label, 0, value, 99] for label, value in listed())],
    ],
)
def test_other_ways_to_write_the_inputs(rows):
    assert imported(rows).section == SECTION


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (listed({"d": None, "c": None}), r"embedment \(d\) is missing.*cohesion \(c′\) is missing"),
        (listed({"c": ["c'", "tbc", 5]}), "missing.*S1!A12"),
        (listed({}, ["Wall embedment", 7]), "repeated.*S1!B5 = 6 and S1!B19 = 7"),
        (listed({}, ["zb", 2]), "repeated.*S1!B7 and S1!B19"),
        (listed({"i": ["i", 2]}), "ambiguous.*S1!B7 = 2 is positive"),
        (listed({"j": ["Depth of water in front", 1]}), "S1!B8 is ambiguous"),
        (listed({"hberm": ["h", 3.5], "f": None}), "S1!B1 is ambiguous"),
        (listed({"δp": ["δp", 0.5]}), "S1!B10 is ambiguous"),
        (listed({"δp": ["δp (°)", 12.5], "M": ["M", 1.2]}), "S1!B10 = 12.5 is ambiguous"),
        (listed({}, ["δp (°)", 20]), "S1!B10.*another angle, S1!B19"),
        (listed({"φ": ["φ'", 25, 30]}), "S1!B9 and S1!C9 hold different"),
        (listed({"φ": ["φ'", 25, 30, 35]}), "S1!B9 and S1!C9 hold different"),
        (listed({"γ": ["γ (t/m³)", 1.9]}), "S1!B14 is in 't/m3'"),
        (listed({"d": ["d (fathoms)", 3]}), "S1!B5 is in 'fathoms'"),
        (listed({"d": ["d (m)", 6, "ft"]}), "S1!B5 has two units"),
        (listed({"c": ["c'", "1,500"]}), "S1!B12.*1500 or 1.500"),
        (listed({"c": ["c'", "5-8"]}), "S1!B12 holds '5-8'"),
        (listed({"c": ["c'", True]}), "S1!B12 holds true"),
        (listed({"d": ["Minimum embedment", 6]}), "missing"),
        (listed({"d": ["Embedment in rock", 6]}), "S1!A5 may mean something else"),
        (listed({"hberm": ["hberm", 9]}), r"berm.height = 9 .*from S1!B1"),
        ([[number, *row] for number, row in enumerate(listed({"b": ["b"]}), 1)], r"\(b\) is missing"),
        (listed({}, ["All dimensions in feet"]), "unit of S1!B.* is ambiguous.*S1!A19"),
        ([["Symbol", "Value (ft)"], *listed()], "S1!B4 is in 'ft'"),
        ([["Accounts", 5]], "no inputs were found"),
    ],
)
def test_what_is_in_doubt_is_named_with_its_cell(rows, words):
    with pytest.raises(InputError, match=words):
        imported(rows)


def test_loads_that_the_layout_lacks_are_pointed_out():
    assert "NOT IMPORTED: 'Surcharge (kPa)' in S1!A19" in imported(listed({}, ["Surcharge (kPa)", 10])).assumption


def test_an_automatic_pivot_and_a_slope_as_a_ratio():
    section = imported(listed({"Zp": ["Zp", "automatic"], "α": ["α", "2H:1V"]})).section
    assert section.wall.pivot_depth is None
    assert section.berm.slope_angle == pytest.approx(26.5650512)


def test_merged_cells_in_a_macro_workbook(tmp_path):
    path = save(tmp_path / "wall.xlsm", [[label, *[None] * 11, value] for label, value in listed()])
    book = openpyxl.load_workbook(path)
    for row in range(1, 19):
        book.active.merge_cells(f"A{row}:L{row}")
    book.save(path)
    result = read_workbook(path)
    assert result.section == SECTION
    assert {source.path: source.address for source in result.sources}["wall", "embedment"] == "S1!M5"


def test_a_formula_gives_its_stored_value_or_is_named(tmp_path):
    def with_stored(*value):
        with xlsxwriter.Workbook(tmp_path / "stored.xlsx") as book:
            sheet = book.add_worksheet("S1")
            for index, row in enumerate(listed()):
                sheet.write_row(index, 0, row)
            sheet.write_formula("B12", "=2*4", None, *value)
        return tmp_path / "stored.xlsx"

    assert load(with_stored(8)) == SECTION
    for path in (with_stored(), save(tmp_path / "bare.xlsx", listed({"c": ["c'", "=2*4"]}))):
        with pytest.raises(InputError, match="S1!B12 holds a formula with no stored value"):
            load(path)
    with pytest.raises(InputError, match="S1!B12 holds the error #REF!"):
        load(with_stored("#REF!"))


def test_the_command_line_takes_a_workbook(tmp_path, capsys):
    assert main(["export", str(save(tmp_path / "wall.xlsx", listed())), str(tmp_path / "wall.berm")]) in (0, 1)
    assert load(tmp_path / "wall.berm") == SECTION
    assert main(["check", str(save(tmp_path / "wall.xlsx", listed({"d": None})))]) == 2
    assert "embedment (d) is missing" in capsys.readouterr().err


def test_only_the_wedges_off_the_critical_plane_are_marked():
    section = edited(SECTION, {("analysis", "node_spacing"): 0.5, ("wall", "pivot_depth"): 11})
    nodes = critical_wedges(section)
    angles, forces = [round(node.angle, 1) for node in nodes], [round(node.force, 1) for node in nodes]
    angles[3] += 20
    angles[-1] -= 15
    angles[5] = 85
    forces[8] *= 1.2
    table = [["F (kN/m)", *forces], ["θ (°)", *angles]]
    for rows in (table, list(zip(*table, strict=True))):
        result = imported(listed({"h*": ["h*", 0.5], "Zp": ["Zp", 11]}), rows)
        wedges = compare_wedges(result.section, result.sheets)
        assert [wedge.ours for wedge in wedges] == list(nodes)
        assert [wedge.number for wedge in wedges if wedge.remark.startswith(MISSED)] == [4, 6, len(nodes)]
        assert wedges[8].remark == "the force differs"
    assert compare_wedges(SECTION, imported(listed()).sheets) == []
