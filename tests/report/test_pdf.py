"""The PDF itself."""

import io
import shutil

import pytest
from pypdf import PdfReader

from berm_gui.bundled import RESOURCES
from berm_gui.report.blocks import Table, fixed
from berm_gui.report.calc_sheet import pdf_bytes
from berm_gui.report.parts.inputs import inputs
from berm_gui.report.title_block import PRESENTATION_KEYS, inputs_hash
from berm_gui.text.wording import verdict_text
from berm_gui.version import __version__
from solvers.model.parsing import edited, values_of
from solvers.model.problems import InputError
from solvers.verdict.analysis import check
from tests.report.samples import MARKUP, STAGED, WORDY
from tests.sections import NAMED

SAND = NAMED["dry-sand"]


def pages(section, folder=None):
    return PdfReader(io.BytesIO(pdf_bytes(section, check(section), folder))).pages


def squeezed(text):
    return "".join(text.split())


def texts(found):
    return [squeezed(page.extract_text()) for page in found]


def test_every_page_has_the_title_block_and_long_tables_repeat_their_headers():
    names = {"title": "Quay", "job_number": "J-17", "author": "AB", "checker": "CD", "date": "3 May", "revision": "P2"}
    section = edited(NAMED["smethurst-powrie"], {(key,): value for key, value in names.items()})
    found = pages(section)
    assert [round(size) for size in found[0].mediabox[2:]] == [595, 842]
    assert not any(page.images for page in found)
    printed = texts(found)
    for number, text in enumerate(printed, 1):
        for wanted in (*names.values(), f"Page {number} of {len(found)}", __version__, inputs_hash(section)):
            assert squeezed(wanted) in text
    result = check(section)
    with_header = [text for text in printed if "Angleθ,°" in text]
    assert len(with_header) > 1 and len(result.methods["mcw"].nodes) >= 120
    for node in result.methods["mcw"].nodes:
        assert any(f"{node.depth:.3f}{node.state}{fixed(node.angle)}{node.force:.2f}" in text for text in with_header)
    assert printed[0].index(squeezed(verdict_text(result))) < printed[0].index(squeezed(result.warnings[0].message))


def test_users_text_stays_text_on_letter_paper():
    found = pages(WORDY)
    assert [round(size) for size in found[0].mediabox[2:]] == [612, 792]
    whole = "".join(texts(found))
    assert squeezed(f"= Heading - item {MARKUP}") in whole
    assert "x" * 400 in whole and "wraps.END" in whole and "ZoëÅngström-Łukasz" in whole


def test_several_cases_are_summarised_and_design_values_are_named():
    whole = "".join(texts(pages(STAGED)))
    result = check(STAGED)
    assert all(squeezed(case.situation.label) in whole for case in result.cases)
    assert squeezed(f"design values ({result.situation.label})") in whole


def test_every_given_input_is_printed_once_with_its_unit():
    printed = [
        (row[0], row[-1])
        for block in inputs(STAGED, None)
        if isinstance(block, Table)
        for row in block.rows
        for cell in row[2:-1]
        if cell != "–"
    ]
    given = [
        (declared.label, declared.unit)
        for path, declared, value in values_of(STAGED)
        if value is not None and path[0] not in PRESENTATION_KEYS
    ]
    assert sorted(printed) == sorted(given)


def test_the_hash_follows_the_inputs_and_not_the_signatures():
    assert inputs_hash(edited(SAND, {("checker",): "CD", ("paper",): "Letter"})) == inputs_hash(SAND)
    assert inputs_hash(edited(SAND, {("wall", "embedment"): 5.0000001})) != inputs_hash(SAND)


def test_the_logo_moves_with_the_project_and_is_named_when_it_is_missing_or_broken(tmp_path):
    section = edited(SAND, {("logo",): "art\\logo.png"})
    (tmp_path / "old/art").mkdir(parents=True)
    shutil.copy(RESOURCES / "icons/bermwall.png", tmp_path / "old/art/logo.png")
    moved = (tmp_path / "old").rename(tmp_path / "new")
    assert all(page.images for page in pages(section, moved))
    with pytest.raises(InputError, match=r"logo .*logo\.png: cannot be read"):
        pages(section, tmp_path)
    with pytest.raises(InputError, match="save the project first"):
        pages(section)
    (moved / "art/logo.png").write_bytes((moved / "art/logo.png").read_bytes()[:100])
    with pytest.raises(InputError, match="damaged"):
        pages(section, moved)
