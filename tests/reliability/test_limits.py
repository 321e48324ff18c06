"""Every limit that the manual states is refused in words, quickly and in little memory."""

import multiprocessing
import sys
import zipfile
from concurrent.futures import ProcessPoolExecutor

import pytest

from berm_gui.files.project import inputs_data, parse_inputs, read_project, write_project
from solvers.abutment.inputs import MOST_READINGS
from tests import laboratory_files
from tests.abutments import SMOOTH
from tests.fixtures.recording import FOLDER
from tests.reliability import capped

SECTION, ABUTMENT, STAGED = (
    (FOLDER / f"{name}.berm").read_text(encoding="utf-8") for name in ("one-soil", "push", "finite-elements")
)
HEADINGS = "Axial strain (%),Deviator stress (kPa),Cell pressure (kPa)\n"
CHECK, LABORATORY = "check a.berm", "abutment push.berm --triaxial a.csv"
LAYER = (
    "[[layers]]\ntop_depth = {}\nunit_weight = 19\nundrained_strength = 50\nyoungs_modulus = 1e4\npermeability = 1e-8\n"
)
TEST = "[[triaxial_tests]]\ncell_pressure = 50\npoints = [\n{}]\n"


def vast(path):
    with path.open("wb") as file:
        file.truncate(3_000_000_000)


def archive(parts, chunk, repeats):
    def write(path):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
            for number in range(parts):
                with packed.open(f"{number}.xml", "w") as part:
                    part.writelines([chunk] * repeats)

    return write


def readings(count):
    return HEADINGS + "".join(f"{index / 5000:.4f},{index},100\n" for index in range(count))


def tables(count):
    return "\n".join(laboratory_files.plain(50 + index) for index in range(count))


# The command, the text of its file or a function that writes it, and words of the refusal.
LIMITS = {
    "project size": (CHECK, vast, "at most 5 MB"),
    "values": (CHECK, SECTION + f"a = [{'1,' * 2_000_000}]", "far more keys and values"),
    "nesting": (CHECK, SECTION + "a = " + "[" * 100_000, "nested far too deeply"),
    "text": (CHECK, f'title = "{"a" * 201}"\n' + SECTION, "at most 200 characters"),
    "notes": (CHECK, f'notes = "{"a" * 1_000_000}"\n' + SECTION, "at most 30,000 characters"),
    "layers": (CHECK, SECTION + "".join(map(LAYER.format, range(1, 51))), "1 to 50"),
    **{
        rows: (CHECK, SECTION + f"[[{rows}]]\n" * 5000, "0 to 20")
        for rows in ("surcharges", "line_loads", "props", "stages")
    },
    "outline": (CHECK, SECTION.replace("[berm]", f"[berm]\npoints = {[[0, 1]] * 51}"), "2 to 50 pairs"),
    "nodes": (CHECK, SECTION.replace("node_spacing = 0.25", "node_spacing = 1e-5"), "5,000"),
    "one axis": ("sweep a.berm --vary wall.embedment=6:7:1e-12", SECTION, "20,000"),
    "two axes": ("sweep a.berm --vary wall.embedment=6:7:1e-4 --vary berm.height=1:2:1e-4", SECTION, "20,000"),
    "elements": (
        "fe a.berm --mesh fine",
        STAGED.replace("bench_width = 2.0", "bench_width = 500.0")
        + "".join(LAYER.format(7 + index / 2) for index in range(48)),
        "12,000 finite elements",
    ),
    "tests": ("abutment a.berm", ABUTMENT + TEST.format("[0, 0], [0.1, 9]") * 21, "0 to 20"),
    "stored readings": ("abutment a.berm", ABUTMENT + TEST.format("[0.1, 9],\n" * 20_001), "2 to 20,000"),
    "all stored readings": ("abutment a.berm", ABUTMENT + TEST.format("[1,9],\n" * 700_000), "far more keys"),
    "strain steps": ("abutment a.berm", ABUTMENT.replace("steps = 40", "steps = 1000000000"), "4 to 200"),
    "workbook size": ("check a.xlsx", vast, "at most 20 MB"),
    "unpacked size": ("check a.xlsx", archive(1, bytes(1_000_000), 201), "at most 200 MB"),
    "workbook cells": ("check a.xlsx", archive(1, b"<c/>" * 100_000, 100), "too many cells"),
    "workbook parts": ("check a.xlsx", archive(5001, b"", 1), "too large"),
    "laboratory size": (LABORATORY, vast, "at most 10 MB"),
    "lines": (LABORATORY, "1,2\n" * 2_000_000, "100,000 lines"),
    "line length": (LABORATORY, "1," * 4_000_000, "10,000 characters"),
    "cells": (LABORATORY, ("1," * 99 + "1\n") * 40_000, "1,000,000 cells"),
    "columns": (LABORATORY, ("1," * 200 + "1\n") * 10, "200 columns"),
    "tables": (LABORATORY, "\n".join(f"Cell pressure: {50 + n} kPa\n{tables(1)}" for n in range(51)), "50 tables"),
    "readings": (LABORATORY, readings(20_001), "3 to 20,000"),
    "imported tests": (LABORATORY, tables(21), "20"),
}


@pytest.fixture(scope="module")
def capped_process():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        yield pool


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
@pytest.mark.parametrize("limit", LIMITS)
def test_a_limit_is_refused_under_a_cap_on_memory_and_time(limit, tmp_path, capped_process):
    command, content, words = LIMITS[limit]
    places = {"push.berm": FOLDER} | dict.fromkeys(["a.berm", "a.xlsx", "a.csv"], tmp_path)
    path = tmp_path / next(word for word in command.split() if word.startswith("a."))
    if callable(content):
        content(path)
    else:
        path.write_text(content, encoding="utf-8")
    arguments = [str(places[word] / word) if word in places else word for word in command.split()]
    status, errors = capped_process.submit(capped.run, arguments).result()
    path.unlink()
    refusal = errors.splitlines()[-1].replace(str(tmp_path), "")
    assert status == 2 and words in refusal and "internal error" not in refusal and len(refusal) < 1000


def test_a_project_with_the_most_readings_opens_again(tmp_path):
    points = [[index / 300_000, index / 7] for index in range(MOST_READINGS)]
    project = parse_inputs(SMOOTH | {"triaxial_tests": [{"cell_pressure": 50, "points": points}]})
    write_project(tmp_path / "a.berm", project)
    assert inputs_data(read_project(tmp_path / "a.berm")) == inputs_data(project)
