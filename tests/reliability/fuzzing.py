"""Damaged files through each reader. For a long run: python -m tests.reliability.fuzzing READER CPU_SECONDS"""

import io
import itertools
import random
import re
import sys
import tempfile
import time
import traceback
import warnings
import zipfile
from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np

from berm_gui.files.laboratory.kinds import TRIAXIAL
from berm_gui.files.laboratory.unattended import Replies, read_curves
from berm_gui.files.loading import load_with_assumption
from berm_gui.files.project import parse_project, project_text
from solvers.model.problems import InputError
from tests import laboratory_files, workbooks
from tests.fixtures.recording import FOLDER

_ODD = [
    *("", " ", "0", "-0.0", "-1", "1", "0.5", "90", "1e308", "-1e308", "1e999", "1e-320", "nan", "inf", "9" * 400),
    *("1,5", "1.000,5", "1 000", "5%", "٣", "²", "½", "0x10", "1_0", "true", "2026-12-21", "12:30:00", "#N/A", "=1+1"),
    *('""', '"', '"dry"', '"abutment"', "[]", "[[]]", "[1]", "[[0,0],[0,0]]", "[{}]", "{}", "{a=1}", '"\\u0000"'),
    *("\0", "\r", "\n", "\t", ";", ",", "\ufeff", "\u2028", "İ", "kPa", "MPa", "(%)", "mm", "σ3", "φ′", "x" * 3000),
]
_NUMBER = re.compile(r"-?\d+(\.\d+)?")
_VALUE = re.compile(r"(?<== ).+")
_WORD = re.compile(r"[^\W\d]+")
_XML_VALUE = re.compile(r'(?<=>)[^<>]+(?=<)|(?<==")[^"]*(?=")')
_XML_ELEMENT = re.compile(r"<(c|row|si|sheet|definedName)\b[^>]*?(/>|>.*?</\1>)")


def _swapped(rng, text, pattern):
    """One match gives way to an odd value, or to another match."""
    if not (found := list(pattern.finditer(text))):
        return text
    match = rng.choice(found)
    return text[: match.start()] + rng.choice([rng.choice(_ODD), rng.choice(found)[0]]) + text[match.end() :]


def _damaged_text(rng, text):
    for _ in range(rng.choice([1, 1, 2, 5])):
        lines = text.split("\n")
        first, second, place = rng.randrange(len(lines)), rng.randrange(len(lines)), rng.randint(0, len(text))
        text = rng.choice(
            [
                *(_swapped(rng, text, pattern) for pattern in (_NUMBER, _NUMBER, _VALUE, _WORD)),
                "\n".join(lines[:first] + lines[first + rng.choice([1, 1, 4]) :]),
                "\n".join([*lines[:first], lines[second], *lines[first:]]),
                text[:place] + rng.choice(_ODD) + text[place:],
                text[:place],
            ]
        )
    return _damaged_bytes(rng, text.encode(rng.choice(["utf-8"] * 7 + ["utf-8-sig", "utf-16", "cp1252"]), "replace"))


def _damaged_bytes(rng, content):
    if not content or rng.random() < 0.9:
        return content
    place = rng.randrange(len(content))
    return content[:place] + rng.randbytes(rng.randrange(3)) + content[place + 1 :]


def _damaged_workbook(rng, content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with_cells = [name for name in parts if re.search(r"sheet\d+\.xml$|sharedStrings", name)]
    for _ in range(rng.choice([1, 2, 6])):
        name = rng.choice(with_cells if rng.random() < 0.85 else list(parts))
        pattern = rng.choice([_XML_VALUE, _XML_VALUE, _XML_ELEMENT, re.compile(r"(?<=<[vt]>)[^<]+")])
        parts[name] = _swapped(rng, parts[name].decode(errors="replace"), pattern).encode()
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part)
    return _damaged_bytes(rng, packed.getvalue())


@cache
def _projects(abutments):
    texts = [path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("*.berm"))]
    return [text for text in texts if ('kind = "abutment"' in text) == abutments]


def _read_project(path, content):
    path.write_bytes(content)
    project, _ = load_with_assumption(path)
    assert parse_project(project_text(project)) == project, "it opens, but does not survive saving"


def _section(rng, folder):
    _read_project(folder / "a.berm", _damaged_text(rng, rng.choice(_projects(False))))


def _abutment(rng, folder):
    _read_project(folder / "a.berm", _damaged_text(rng, rng.choice(_projects(True))))


def _workbook(rng, folder):
    source = FOLDER / rng.choice(["one-soil.xlsx", "layers-and-stages.xlsx"])
    if rng.random() < 0.8:
        source = workbooks.save(folder / "typed.xlsx", *workbooks.random_layout(rng))
    _read_project(folder / "a.xlsx", _damaged_workbook(rng, source.read_bytes()))


def _triaxial(rng, folder):
    rows = laboratory_files.rows
    text = rng.choice(
        [
            laboratory_files.plain(),
            laboratory_files.plain(50) + "\n" + laboratory_files.plain(200),
            laboratory_files.plain(50) + rows("{e},{q},{c}", 200),
            "Cell pressure: 100 kPa\neps1;q;epsv\n[%];[MPa];[%]\n" + rows("{e};{Q};{v}", comma=True),
            "eps1 q p\n[%] [kPa] [kPa]\n" + rows("{e} {q} {p}"),
            "Test\tAxial strain (-)\tσ1 (kPa)\tσ3 (kPa)\n" + rows("A\t{f}\t{a}\t{c}") + rows("B\t{f}\t{a}\t{c}", 50),
        ]
    )
    (path := folder / "a.csv").write_bytes(_damaged_text(rng, text))
    for curve in read_curves([path], TRIAXIAL, Replies([]), lambda _: None):
        assert np.isfinite([*curve.x, *curve.y, curve.cell_pressure]).all(), "a reading is not finite"
        assert len(curve.x) == len(curve.y) >= 3 and curve.cell_pressure > 0


READERS = {"section": _section, "abutment": _abutment, "workbook": _workbook, "triaxial": _triaxial}


def outcome(reader, seed, folder):
    """Anything but a sound reading, or a short refusal that names the file, is raised."""
    try:
        with warnings.catch_warnings(action="error", category=RuntimeWarning):
            READERS[reader](random.Random(seed), folder)
    except InputError as error:
        assert str(error).startswith(str(folder)), f"the refusal names no file: {error}"
        assert len(str(error).encode()) < 6000, f"the refusal is too long to read: {str(error)[:300]}"
        return "refused"
    return "read"


def main(reader, seconds):
    outcomes, faults = Counter(), set()
    with tempfile.TemporaryDirectory() as folder:
        for seed in itertools.takewhile(lambda _: time.process_time() < float(seconds), itertools.count()):
            try:
                outcomes[outcome(reader, seed, Path(folder))] += 1
            except Exception as error:
                outcomes["fault"] += 1
                if (place := traceback.extract_tb(error.__traceback__)[-1][:2]) not in faults:
                    faults.add(place)
                    print(f"seed {seed}", traceback.format_exc(-3, chain=False)[-1500:], flush=True)
    print(reader, dict(outcomes))
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
