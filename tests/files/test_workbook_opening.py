import random
import zipfile

import pytest

from berm_gui import load
from solvers.model.problems import InputError
from tests.workbooks import SECTION, listed, save

COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def path(tmp_path):
    return save(tmp_path / "wall.xlsx", listed())


def rewrite(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[SHEET]
    parts[SHEET] = parts[SHEET].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"hberm,7", "not an Excel workbook"),
        (b"PK\x03\x04 and no more", "damaged"),
        (COMPOUND, r"old \.xls"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        (bytes(20_000_001), "at most 20 MB"),
    ],
    ids=range(6),
)
def test_refusals_name_the_file_and_the_cause(path, content, words):
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"wall.xlsx: .*{words}"):
        load(path)


def test_too_large_when_unpacked(path):
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("big", "w") as part:
        for _ in range(201):
            part.write(bytes(1_000_000))
    with pytest.raises(InputError, match="at most 200 MB"):
        load(path)


def test_too_many_cells(path):
    with pytest.raises(InputError, match="too many cells"):
        load(rewrite(path, b"</sheetData>", b"<row>" + b"<c/>" * 3_000_000 + b"</row></sheetData>"))


def test_entities_are_not_expanded(path):
    with pytest.raises(InputError, match="damaged"):
        load(rewrite(path, b"<worksheet", b'<!DOCTYPE worksheet [<!ENTITY a "b">]><worksheet'))


def test_a_far_cell_and_a_vast_merged_range_cost_nothing(path):
    far = b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    merged = b'<mergeCells><mergeCell ref="A30:XFD1048575"/></mergeCells>'
    assert load(rewrite(path, b"</sheetData>", far + merged)) == SECTION


def test_a_workbook_is_known_without_its_ending(path):
    assert load(path.rename(path.with_suffix(""))) == SECTION


def test_damage_never_gives_another_section(path):
    rng, whole = random.Random(1), path.read_bytes()
    refused = 0
    for _ in range(60):
        content = bytearray(whole)
        content[rng.randrange(len(content))] ^= 0xFF
        path.write_bytes(content)
        try:
            assert load(path) == SECTION
        except InputError:
            refused += 1
    assert refused > 30
