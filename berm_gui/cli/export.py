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
from solvers.model.rules import has_statics
from solvers.model.section import Section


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
    from berm_gui.exporting import ending_of, exported
    from berm_gui.text.curved_notice import curved_notice
    from berm_gui.text.wording import verdict_text

    source: Path = options.file
    out: Path = options.out
    ending, project = ending_of(out), read_any_project(source)
    if out.exists() and out.samefile(source):
        raise InputError(f"{out}: this is the file being read, so give OUT another name")
    if options.wanted_studies and ending != ".pdf":
        raise InputError("--with adds to a calc sheet, so OUT must end in .pdf")
    runs = [_study(text, source, options.studies) for text in options.wanted_studies]
    studies = [run() for run in runs]
    blocks = [block for study in studies for block in study.sheet()]
    content, result, warnings = exported(project, ending, source.parent, blocks)
    write_atomically(out, content)
    lines = [f"Wrote {out}", *([verdict_text(result)] if result else [])]
    if result and (notice := curved_notice(result)):
        lines.append(notice.text)
    lines += [f"Warning. {warning.message}" for warning in warnings]
    passed = None if result is None else result.passed
    if studies and isinstance(project, Section) and not has_statics(project):
        passed = all(study.passed for study in studies)
        lines.append("With several props there is no check. " + ("The studies pass." if passed else "A study fails."))
    return Outcome(lines, {"written": str(out), "passed": passed}, passed is not False)


COMMAND = Command("Write a calc sheet, a workbook, a table or a project file.", _add_arguments, _run)
