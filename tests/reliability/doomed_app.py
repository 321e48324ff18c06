"""The real app, which edits a project and then waits to be killed: python -m ... FILE TABLE KEY saving|working"""

import os
import sys
import time
from pathlib import Path

from PySide6.QtCore import QTimer

from berm_gui.window import app, recovery
from tests.window import sample_jobs

TYPED = 2.25


def main(path, table, key, moment):
    def hang(_):
        print("ready", flush=True)
        time.sleep(600)

    def go_on(window):
        if not list(Path(os.environ["XDG_DATA_HOME"]).rglob("*.json")):
            QTimer.singleShot(50, lambda: go_on(window))
        elif moment == "saving":
            os.fsync = hang
            window.files.save()
        else:
            window.exports.runner.progressed.connect(lambda: print("ready", flush=True))
            window.exports.runner.submit(sample_jobs.deaf_with_a_pool)

    def edit(keeper):
        keeper.parent().document.edit_once({(table, key): TYPED}, "Edit")
        go_on(keeper.parent())

    # The offer is the first thing that happens in a window that is up.
    recovery.Recovery.offer = edit
    app.run(Path(path))


if __name__ == "__main__":
    main(*sys.argv[1:])
