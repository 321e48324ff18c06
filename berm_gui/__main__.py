"""`python -m berm_gui` is the `bermwall` command."""

import sys

from berm_gui.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
