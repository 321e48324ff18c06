"""`bermwall soil-test FILE [--soil NAME] [--cell-pressure KPA...] [--triaxial TEST...] [--save OUT.berm]`."""

import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from berm_gui.cli import console
from berm_gui.cli.command import Command, Outcome
from berm_gui.cli.laboratory import add_triaxial_arguments, save_project
from berm_gui.cli.reading import read_any_project
from berm_gui.files.project import Project
from solvers.abutment.inputs import TriaxialTest
from solvers.abutment.parsing import parse_abutment
from solvers.model.parsing import parse_section, put
from solvers.model.problems import InputError, path_text
from solvers.model.section import Section

if TYPE_CHECKING:
    from solvers.soil_test.study import SoilTest, Trial


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a workbook")
    parser.add_argument(
        "--soil", metavar="NAME", help="a soil's name, or its key as in layers[2]; by default the first"
    )
    parser.add_argument(
        "--cell-pressure",
        nargs="+",
        action="extend",
        type=float,
        default=[],
        metavar="KPA",
        help="besides those of the tests; with no tests, by default 50 100 200",
    )
    add_triaxial_arguments(parser)
    parser.add_argument("--save", type=Path, metavar="OUT.berm", help="write the project with the fit applied")


def _run(options: Namespace) -> Outcome:
    from berm_gui.studies.soil_test import soil_test_blocks
    from solvers.soil_test.soils import soil_named, stored_tests
    from solvers.soil_test.study import run_soil_test

    project = read_any_project(options.file)
    path = soil_named(project, options.soil)
    result = run_soil_test(project, path, _imported(options) or stored_tests(project, path), options.cell_pressure)
    if options.save:
        save_project(options.save, _with_fit(project, result))
    data = {
        "soil": path_text(path),
        "given": _trial_data(result.given) if result.given else None,
        "fitted": _trial_data(result.fitted) if result.fitted else None,
        "changes": result.changes.values if result.changes else None,
        "warnings": [{"code": warning.code, "message": warning.message} for warning in result.warnings],
    }
    return Outcome(list(_lines(result)), data, sheet=lambda: soil_test_blocks(result))


def _imported(options: Namespace) -> list[TriaxialTest]:
    from berm_gui.files.laboratory.kinds import TRIAXIAL, stored
    from berm_gui.files.laboratory.unattended import Replies, read_curves

    if not options.triaxial:
        if options.read_as:
            raise InputError("--read-as needs --triaxial")
        return []
    replies = Replies(options.read_as)
    curves = read_curves(options.triaxial, TRIAXIAL, replies, console.note)
    replies.refuse_unused()
    return [TriaxialTest.model_validate(stored(curve)) for curve in curves]


def _with_fit(project: Project, result: "SoilTest") -> Project:
    if not result.changes:
        raise InputError(" ".join(["--save needs a fit to triaxial tests.", *(w.message for w in result.warnings)]))
    data = project.model_dump(mode="json", exclude_none=True)
    for path, value in result.edits.items():
        put(data, path, value)
    return parse_section(data) if isinstance(project, Section) else parse_abutment(data)


def _trial_data(trial: "Trial") -> dict[str, Any]:
    tests = [
        {
            "cell_pressure": test.cell_pressure,
            "strength": test.strength,
            "secant_modulus": test.secant_modulus,
            "unloading_modulus": test.path.unloading_modulus,
            "error": test.error,
            "axial_strain": test.path.strain.tolist(),
            "volumetric_strain": test.path.volumetric_strain.tolist(),
            "deviator_stress": test.path.deviator.tolist(),
        }
        for test in trial.triaxial
    ]
    oedometer = {
        "modulus": trial.oedometer_modulus,
        "k0": trial.k0,
        "vertical_strain": trial.oedometer.strain.tolist(),
        "vertical_stress": trial.oedometer.axial.tolist(),
        "horizontal_stress": trial.oedometer.radial.tolist(),
    }
    return {"error": trial.error, "triaxial": tests, "oedometer": oedometer}


def _lines(result: "SoilTest") -> Iterator[str]:
    from berm_gui.studies import soil_test as words

    yield from (words.headline(result), "", *_table([words.PARAMETER_HEADINGS, *words.parameter_rows(result)]))
    for name, trial in words.trials(result).items():
        yield from ("", name, *_table([words.TEST_HEADINGS, *words.triaxial_rows(trial)]), words.oedometer_text(trial))
    if result.changes and not result.applied:
        yield from ("", "Notes", *(f"- {note}" for note in result.changes.notes))
    yield from ("", "Warnings" if result.warnings else "No warnings.")
    for warning in result.warnings:
        yield from textwrap.wrap(f"- {warning.message} [{warning.code}]", 100, subsequent_indent="  ")


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in rows]


COMMAND = Command(
    "Run triaxial and oedometer tests on a soil, and fit it to real ones.", _add_arguments, _run, study=True
)
