"""`bermwall export FILE OUT`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from berm_gui.cli.command import Command, Outcome
from berm_gui.files.disk import write_atomically
from berm_gui.files.loading import load
from solvers.model.problems import InputError


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a workbook")
    parser.add_argument("out", metavar="OUT", type=Path, help="ends in .pdf, .xlsx, .csv or .berm")


def _run(options: Namespace) -> Outcome:
    from berm_gui.files.exporting import ending_of, exported
    from berm_gui.wording import verdict_text

    source: Path = options.file
    out: Path = options.out
    ending, section = ending_of(out), load(source)
    if out.exists() and out.samefile(source):
        raise InputError(f"{out}: this is the file being read, so give OUT another name")
    content, result = exported(section, ending, source.parent)
    write_atomically(out, content)
    lines = [f"Wrote {out}", *([verdict_text(result)] if result else [])]
    return Outcome(lines, {"written": str(out), "passed": result and result.passed}, result is None or result.passed)


COMMAND = Command("Write a calc sheet, a workbook, a table or a project file.", _add_arguments, _run)
