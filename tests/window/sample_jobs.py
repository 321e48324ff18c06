"""Jobs for the tests, apart from them so that the worker need not import Qt."""

import multiprocessing
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor

from berm_gui.processes import end_with_parent
from berm_gui.window.worker import report


def touch(path):
    path.touch()
    return path.name


def endless():
    while True:
        report(0.5, os.getpid())
        time.sleep(0.01)


def deaf():
    report(0.0)
    time.sleep(600)


def pooled():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), end_with_parent) as pool:
        return list(pool.map(abs, [-1, -2]))


def has_qt():
    return "PySide6" in sys.modules


def deaf_with_a_pool():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), end_with_parent) as pool:
        pool.submit(abs, -1).result()
        pool.submit(time.sleep, 600)
        deaf()
