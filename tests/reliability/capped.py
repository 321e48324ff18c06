"""Running a command with little memory and little time, in a process kept for the purpose."""

import contextlib
import io
import math
import time

from berm_gui.cli.main import main

_MEGABYTES = 800
_CPU_SECONDS = 8


def run(arguments):
    """The exit status and standard error. The system ends a command that takes too long."""
    import resource

    caps = {
        resource.RLIMIT_AS: _MEGABYTES * 1_000_000,
        resource.RLIMIT_CPU: math.ceil(time.process_time()) + _CPU_SECONDS,
        resource.RLIMIT_CORE: 0,
    }
    for kind, cap in caps.items():
        resource.setrlimit(kind, (cap, resource.getrlimit(kind)[1]))
    with contextlib.redirect_stderr(io.StringIO()) as errors:
        return main(arguments), errors.getvalue()
