"""`python -m berm_gui` is the `bermwall` command, and the frozen app starts here."""

import os
import sys

if __name__ == "__main__":
    # numpy and scipy each bring a pool of threads, which on small matrices only fight for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from berm_gui.cli.main import main

    sys.exit(main())
