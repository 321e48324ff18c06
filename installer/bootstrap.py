"""Set bermwall up in .venv and run it.

python installer/bootstrap.py                 open the window, or with no screen check the example
python installer/bootstrap.py test [ARG...]   run the tests; further arguments go to pytest
python installer/bootstrap.py build           build the standalone app in dist
python installer/bootstrap.py ARG...          run bermwall ARG...
"""

# Any Python, however old, has to get as far as the message below: keep new syntax out of this file.
import os
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.stderr.write("bermwall needs Python 3.11 or later, and this is Python " + sys.version.split()[0] + ". ")
        sys.stderr.write("Install a later one from https://www.python.org/downloads/ and run this again with it.\n")
        sys.exit(2)

    sys.path[0] = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))  # noqa: PTH120
    from installer.launch import main

    sys.exit(main(sys.argv[1:]))
