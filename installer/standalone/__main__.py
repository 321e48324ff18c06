"""Build the standalone app for this system, check it, and pack it."""

import argparse
import sys
from pathlib import Path

from installer.launch import CHECKOUT
from installer.standalone import freezing, packing
from installer.steps import SetupError, say


def main() -> int:
    parser = argparse.ArgumentParser(prog="python installer/bootstrap.py build", description=__doc__)
    parser.add_argument("--output", metavar="DIR", type=Path, default=CHECKOUT / "dist", help="default: dist")
    output = parser.parse_args().output.resolve()
    try:
        app = freezing.freeze(output)
        made = [app, *packing.pack(app)]
    except (SetupError, OSError) as error:
        say(f"Build failed: {error}")
        return 2
    for path in made:
        print(f"{freezing.size(path) / 1e6:6.1f} MB  {path}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
