"""`bermwall export FILE OUT`."""

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from berm_gui.cli.command import Command, Outcome, Parser
from berm_gui.cli.reading import read_any_project
from berm_gui.files.disk import write_atomically
from solvers.model.problems import InputError


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a workbook")
    parser.add_argument("out", metavar="OUT", type=Path, help="ends in .pdf, .xlsx, .csv or .berm")
    parser.add_argument(
        "--with",
        dest="wanted_studies",
        metavar="STUDY",
        action="append",
        default=[],
        help='a command and its options, to run and put on the calc sheet, as in "design --find embedment"; '
        "may be repeated",
    )


def _study(text: str, source: Path, studies: Mapping[str, Command]) -> Callable[[], Outcome]:
    try:
        name, *arguments = shlex.split(text) or [""]
    except ValueError as error:
        raise InputError(f"--with {text} cannot be read: {str(error).lower()}") from None
    if name not in studies:
        raise InputError(f"--with {name} is not a study: the studies are {', '.join(studies)}")
    parser = Parser(prog=f"bermwall {name}", allow_abbrev=False, add_help=False)
    studies[name].add_arguments(parser)
    return partial(
        studies[name].run,
        parser.parse_args([str(source.absolute()), *arguments] if studies[name].reads_file else arguments),
    )


def _run(options: Namespace) -> Outcome:
    from berm_gui.curved_notice import curved_notice
    from berm_gui.files.exporting import ending_of, exported
    from berm_gui.wording import verdict_text

    source: Path = options.file
    out: Path = options.out
    ending, project = ending_of(out), read_any_project(source)
    if out.exists() and out.samefile(source):
        raise InputError(f"{out}: this is the file being read, so give OUT another name")
    if options.wanted_studies and ending != ".pdf":
        raise InputError("--with adds to a calc sheet, so OUT must end in .pdf")
    runs = [_study(text, source, options.studies) for text in options.wanted_studies]
    blocks = [block for run in runs for block in run().sheet()]
    content, result, warnings = exported(project, ending, source.parent, blocks)
    write_atomically(out, content)
    lines = [f"Wrote {out}", *([verdict_text(result)] if result else [])]
    if result and (notice := curved_notice(result)):
        lines.append(notice.text)
    lines += [f"Warning. {warning.message}" for warning in warnings]
    return Outcome(lines, {"written": str(out), "passed": result and result.passed}, result is None or result.passed)


COMMAND = Command("Write a calc sheet, a workbook, a table or a project file.", _add_arguments, _run)
