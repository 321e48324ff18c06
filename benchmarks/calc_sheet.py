"""The time from a section to its calc sheet. Run as `python -m benchmarks.calc_sheet`."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.timing import seconds, show
from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.files.exporting import exported
from solvers.model.parsing import edited

_TARGET = 2.0


def main() -> int:
    basement = load(OPENING_EXAMPLE)
    stages = [{"name": "First dig", "excavation_depth": 3.0}, {"name": "Formation"}, {"name": "No berm", "berm": False}]
    sections = {
        "the opening example": basement,
        "120 nodes": load(OPENING_EXAMPLE.with_name("smethurst-powrie.berm")),
        "three stages under DA1": edited(basement, {("stages",): stages, ("design", "approach"): "DA1"}),
    }
    works = {f"check and sheet, {name}": partial(exported, each, ".pdf", None) for name, each in sections.items()}
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "berm_gui", "export", str(OPENING_EXAMPLE), str(Path(folder, "sheet.pdf"))]
        whole = partial(subprocess.run, command, check=True, capture_output=True)
        times = seconds(*works.values(), whole, rounds=3)
    met = [
        show(name, f"{time:.2f} s", f"under {_TARGET:g} s", met=time < _TARGET)
        for name, time in zip([*works, "bermwall export, with Python's start"], times, strict=True)
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
