import pytest

from berm_gui.window.forms.columns import columns_of
from berm_gui.window.forms.lists import SECTION_LISTS
from berm_gui.window.forms.pasting import PasteError, paste, read_cells
from solvers.model.section import Section

COLUMNS = {inputs.path[-1]: columns_of(inputs, Section) for inputs in SECTION_LISTS}
OLD = [{"name": "Old", "top_depth": 0.0, "unit_weight": 20.0, "friction_angle": 30.0, "cohesion": 3.0}]
TWO = [
    {"name": "Sand", "top_depth": 0, "unit_weight": 18.5, "friction_angle": 32},
    {"name": "Clay", "top_depth": 2.5, "unit_weight": 20, "undrained_strength": 60},
]


def pasted(text, rows=OLD, at=(0, 0), kind="layers"):
    shown = sum(not column.declared.advanced for column in COLUMNS[kind])
    return paste(read_cells(text), rows, COLUMNS[kind], shown, at)


@pytest.mark.parametrize(
    "text",
    [
        "Sand\t0\t18.5\t\t32\t\t\nClay\t2.5\t20\t\t\t\t60\n",
        "\ufeffSand\t0\t18,5\t\t32\r\nClay \t2,5\t20\u00a0\t\t\t\t60\r\n\t\t\r\n",
        "su (kPa)\tName\tγ (kN/m³)\tTop, m\tφ' [°]\n\tSand\t18.5\t0\t32\n\n60\tClay\t20\t2.5\t",
        "name\ttop_depth\tunit_weight\tfriction_angle\tundrained_strength\nSand\t0\t18.5\t32\nClay\t2.5\t20\t\t60",
        "Stratum\tDepth\tGamma\tPHI\tCu\n\tm\tkN/m3\tdeg\tkN/m2\nSand\t0\t18.5\t32\nClay\t2.5\t20\t\t60",
        "Site 4\n\nName\tTop\tGamma\tPhi\tCu\nSand\t0\t18.5\t32\nClay\t2.5\t20\t\t60",
        "Name;Top;Gamma;Phi;Cu\nSand;0;18,5;32;\nClay;2,5;20;;60",
        "Name,Top,Gamma,Phi,Cu\nSand,0,18.5,32,\nClay,2.5,20,,60",
        'Name\t"Top\nz, m"\tγ kN/m3\tφ′\tsu\n"Sand"\t0\t18.5\t32\nClay\t2.5\t20\t\t60',
    ],
)
def test_one_table_in_many_forms(text):
    assert pasted(text).rows == TWO


def test_a_bad_cell_is_kept_as_text():
    assert pasted("#N/A\t1,500", at=(0, 4)).rows == [OLD[0] | {"friction_angle": "#N/A", "cohesion": "1,500"}]


def test_some_columns_change_only_themselves_and_an_unknown_one_is_named():
    result = pasted("E (kPa)\tSPT N\n2e4\t15")
    assert result.rows == [OLD[0] | {"youngs_modulus": 20000}]
    assert "SPT N" in result.remark


def test_a_stray_quotation_mark_swallows_no_row():
    assert [row["name"] for row in pasted('"Blue clay\nSand\nChalk').rows] == ['"Blue clay', "Sand", "Chalk"]


def test_a_name_is_not_taken_for_a_heading():
    assert [row["name"] for row in pasted("Soil\nRock").rows] == ["Soil", "Rock"]
    stages = pasted("Berm\t\tyes\nProp\t\tFALSE", [], kind="stages").rows
    assert stages == [{"name": "Berm", "berm": True}, {"name": "Prop", "berm": False}]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("", "no cells"),
        ("Top\tsu (MPa)\n0\t0.06", "Undrained strength is in kPa"),
        ("Top (mOD)\tγ\n12\t20", "Top is in m"),
        ("su\tcu\n1\t2", "both mean"),
        ("Top\tγ", "no rows"),
        ("\t".join("1" * 20), "20 columns"),
        ("a\n" * 501, "501 rows"),
        ("Drainage\nwet", "row 1, Drainage"),
    ],
)
def test_a_paste_that_would_mislead_is_refused(text, reason):
    with pytest.raises(PasteError, match=reason):
        pasted(text)
