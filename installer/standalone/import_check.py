"""Frozen beside the app, run once and deleted: imports the modules listed on standard input."""

import importlib
import sys

if __name__ == "__main__":
    for name in sys.stdin.read().split():
        importlib.import_module(name)
