"""The built app's size, and the time until its window shows. Needs an X screen and xdotool."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import show
from installer.standalone.freezing import MOST_BYTES, executable, size


def seconds_to_window(app: Path) -> float:
    with tempfile.TemporaryDirectory() as home:
        variables = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
        start = time.perf_counter()
        with subprocess.Popen([executable(app)], env=variables | {"HOME": home}) as program:
            search = ["xdotool", "search", "--onlyvisible", "--pid", str(program.pid)]
            while subprocess.run(search, capture_output=True).returncode:
                if program.poll() is not None:
                    raise SystemExit("The app ended without showing its window.")
                time.sleep(0.05)
            seconds = time.perf_counter() - start
            program.terminate()
    return seconds


def main() -> int:
    app = Path(sys.argv[1] if len(sys.argv) > 1 else "dist/bermwall").resolve()
    seconds = statistics.median(seconds_to_window(app) for _ in range(5))
    small = show("size of the app", f"{size(app) / 1e6:.1f} MB", "under 300 MB", met=size(app) < MOST_BYTES)
    quick = show("start to window", f"{seconds:.2f} s", "under 3 s", met=seconds < 3)
    return 0 if small and quick else 1


if __name__ == "__main__":
    sys.exit(main())
