"""The time of `bermwall export` to PDF, start and check included. Run as `python -m benchmarks.calc_sheet`."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.timing import seconds, show
from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.files.project import write_project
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
    met = []
    with tempfile.TemporaryDirectory() as folder:
        project, sheet = Path(folder, "wall.berm"), Path(folder, "wall.pdf")
        # A new process each time, since Typst remembers what it has set and would flatter a second run.
        command = [sys.executable, "-m", "berm_gui", "export", str(project), str(sheet)]
        for name, section in sections.items():
            write_project(project, section)
            sheet.unlink(missing_ok=True)
            (time,) = seconds(partial(subprocess.run, command, capture_output=True), rounds=3)
            done = sheet.exists()
            figure = f"{time:.2f} s" if done else "no sheet"
            met.append(show(f"bermwall export, {name}", figure, f"under {_TARGET:g} s", met=done and time < _TARGET))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
