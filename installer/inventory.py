"""Run by the environment's own Python: prints its packages, or fails if the environment is damaged."""

import csv
import os
import sys
from importlib import metadata, util


def main() -> int:
    if sys.hexversion < 0x030B0000 or sys.prefix == sys.base_prefix or util.find_spec("pip") is None:
        return 1
    for package in metadata.distributions():
        folder = str(package.locate_file(""))
        # pip writes the record last, so a package without one was interrupted.
        files = [row[0] for row in csv.reader((package.read_text("RECORD") or "").splitlines()) if row]
        # pathlib would take several times as long over these thousands of files, at every launch.
        if not files or not all(name.endswith(".pyc") or os.path.exists(f"{folder}/{name}") for name in files):  # noqa: PTH110
            return 1
        print(f"{package.name}=={package.version}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
