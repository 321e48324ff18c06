"""BE21 pushed to failure on two cores, and Romstad's load tests. Run as follows, on Linux:

python -m benchmarks.push [failure] [measured]
"""

import os
import resource
import sys
import time

from benchmarks.timing import show
from solvers.abutment.capacity import capacity
from solvers.push.analysis import analyse_push
from solvers.validation.be21 import be21
from solvers.validation.romstad_pushes import ROMSTAD


def failure() -> bool:
    met = []
    coulomb, spiral = capacity(be21(False), "coulomb").total, capacity(be21(False), "log_spiral").total
    for name, project, reference, within in (
        ("associated", be21(False, associated=True), spiral, 0.05),
        ("Mohr-Coulomb", be21(False), coulomb, 0.1),
        ("Hardening Soil", be21(True), coulomb, 0.1),
    ):
        start = time.perf_counter()
        result, taken = analyse_push(project), time.perf_counter() - start
        met.append(show(f"BE21, {name}, medium mesh", f"{taken:.1f} s", "under 60 s", met=taken < 60))
        close = result.capacity is not None and abs(result.capacity / reference - 1) <= within
        found = "none" if result.capacity is None else f"{result.capacity:.1f} kN"
        met.append(show("Capacity", found, f"within {within:.0%} of {reference:.1f} kN", met=close))
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return show("Peak memory", f"{memory:.0f} MB", "under 1 GB", met=memory < 1024) and all(met)


def measured() -> bool:
    met = []
    for case in ROMSTAD:
        result = analyse_push(case.project)
        force = result.curve[-1].force
        found = f"{force:.0f} kN, {force / case.force - 1:+.0%} on the measured {case.force:.0f} kN"
        met.append(show(case.name, found, f"reaches {1000 * case.deflection:g} mm", met=not result.stopped_early))
    return all(met)


if __name__ == "__main__":
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    passed = [part() for part in (failure, measured) if part.__name__ in sys.argv[1:] or not sys.argv[1:]]
    sys.exit(0 if all(passed) else 1)
