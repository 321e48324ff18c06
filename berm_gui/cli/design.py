"""`bermwall design FILE --find DIMENSION`."""

import textwrap
from argparse import ArgumentParser, Namespace
from pathlib import Path

from berm_gui.cli.command import Command, Outcome
from berm_gui.cli.reading import read_section
from solvers.studies.design import DIMENSIONS, least_passing


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a workbook")
    parser.add_argument("--find", choices=DIMENSIONS, default="embedment", help="what to size; by default embedment")


def _run(options: Namespace) -> Outcome:
    section = read_section(options.file)

    from berm_gui.cli.check_data import check_data
    from berm_gui.cli.summary import summary_lines
    from berm_gui.studies.design import checks_caption, design_blocks, explanation, headline, with_curved

    answer = least_passing(section, options.find)
    deciding = None
    if answer.deciding is not None:
        case = answer.result.cases[answer.deciding.case]
        deciding = {"check": answer.deciding.name, "stage": case.stage, "combination": case.combination}
    data = {
        "find": answer.dimension,
        "value": answer.value,
        "passed": answer.value is not None,
        "message": " ".join([headline(answer), *explanation(answer)]),
        "decided_by": deciding,
        "searched": list(answer.searched),
        "checked_at": answer.checked_at,
        "check": check_data(answer.result),
    }
    lines = [
        section.title or str(options.file),
        headline(answer),
        *textwrap.wrap(" ".join(explanation(answer)), 100),
        *("", checks_caption(answer)),
        *summary_lines(answer.result),
    ]
    return Outcome(lines, data, answer.value is not None, lambda: design_blocks(with_curved(answer)))


COMMAND = Command("Find the least embedment, berm height or bench width that passes.", _add_arguments, _run, study=True)
