import csv
import io

import pytest

from berm_gui.files.csv_export import csv_bytes
from berm_gui.files.csv_table import Table, table_csv
from solvers import check
from solvers.model.parsing import edited
from tests.sections import NAMED


def read(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2 m dig", "@home", "\t=1", "\r=1", "  =1", "＝1"])
def test_text_that_looks_like_a_formula_is_marked_as_text(text):
    assert read(table_csv(Table([text], [[text]]))) == [{f"'{text}": f"'{text}"}]


def test_other_text_and_numbers_are_unchanged():
    text = 'φ′, "north";\nwall'
    data = table_csv(Table(["text", "number", "nothing"], [[text, -0.1 - 0.2, None]]))
    assert data.startswith(b"\xef\xbb\xbf")
    assert read(data) == [{"text": text, "number": "-0.30000000000000004", "nothing": ""}]


def test_every_wedge_of_every_case_is_listed_and_its_moments_add_up():
    section = edited(NAMED["dry-sand"], {("design", "approach"): "DA1", ("stages",): [{"name": "=Dig"}]})
    result = check(section)
    rows = read(csv_bytes(section, result))
    assert {(row["Stage"], row["Basis"]) for row in rows} == {("'=Dig", "design")}
    for case in result.cases:
        own, method = [row for row in rows if row["Combination"] == case.combination], case.methods["mcw"]
        assert [float(row["Force (kN/m)"]) for row in own] == [node.force for node in method.nodes]
        for state in ("passive", "active"):
            total = sum(float(row["Moment (kNm/m)"]) for row in own if row["State"] == state)
            assert total == pytest.approx(getattr(method.moments, f"front_{state}"))
