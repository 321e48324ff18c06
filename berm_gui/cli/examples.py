"""`bermwall examples DIR`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from berm_gui.bundled import all_example_paths
from berm_gui.cli.command import Command, Outcome
from berm_gui.files.disk import SaveError, write_atomically


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="made if it does not exist")


def _run(options: Namespace) -> Outcome:
    folder: Path = options.folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(f"{folder}: cannot be used as a folder ({error.strerror})") from None
    copied, kept = [], []
    for example in all_example_paths():
        target, content = folder / example.name, example.read_bytes()
        if target.exists() and (not target.is_file() or target.read_bytes() != content):
            kept.append(str(target))
        else:
            if not target.exists():
                write_atomically(target, content)
            copied.append(str(target))
    notes = [f"{path} was kept, since it differs from the example. Move it away to get a new copy." for path in kept]
    return Outcome(copied + notes, {"copied": copied, "kept": kept})


COMMAND = Command("Copy the bundled examples to a folder. A changed file is never overwritten.", _add_arguments, _run)
